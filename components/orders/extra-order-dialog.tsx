"use client";

import { useMutation } from "@tanstack/react-query";
import { Trash2 } from "lucide-react";
import { useForm } from "@/components/records/use-form";
import { Button, Dialog, messageOf, Notice } from "@/components/ui";
import { ApiError, call } from "@/lib/client/api";
import { refresh } from "@/lib/client/reads";
import type { TimeWindow } from "@/lib/domain/model/fuel";
import { type OrderRecord, type OrderTerms, orderTermsSchema, termsOf } from "@/lib/domain/model/order-book";
import { TermsFields } from "./terms-fields";
import { describeTerms } from "./words";

interface ExtraOrderProps {
  title: string;
  place: Pick<OrderRecord, "day" | "station" | "product">;
  /** None adds an urgent one. */
  order?: OrderRecord;
  usual?: TimeWindow;
  onClose(): void;
}

const theirsIn = (error: unknown) =>
  error instanceof ApiError ? (error.details as { current?: OrderRecord } | undefined)?.current : undefined;

/** An order beside the one in the grid's cell. */
export function ExtraOrderDialog({ title, place, order, usual, onClose }: ExtraOrderProps) {
  const form = useForm(orderTermsSchema, order ? termsOf(order) : { priority: "critical" });
  const save = useMutation({
    async mutationFn({ terms, revision }: { terms: OrderTerms | null; revision?: number }) {
      const id = order?.id ?? "";
      if (!terms) await call("DELETE /api/orders/{id}", { id, query: { revision } });
      else if (order) await call("PUT /api/orders/{id}", { id, body: { ...terms, revision } });
      else await call("POST /api/orders", { body: { ...place, ...terms, urgent: true } });
    },
    async onSuccess() {
      await refresh("orders");
      onClose();
    },
  });
  const theirs = theirsIn(save.error);

  function submit(terms: OrderTerms | null | undefined) {
    if (terms !== undefined) save.mutate({ terms, revision: (theirs ?? order)?.revision });
  }

  return (
    <Dialog
      title={`${order ? "Further" : "Urgent"} order for ${title}`}
      description="It comes on top of the order in the grid."
      onClose={onClose}
      onSubmit={() => submit(form.check())}
      footer={
        <>
          {order && (
            <Button variant="ghost" icon={Trash2} className="mr-auto" onClick={() => submit(null)}>
              Remove
            </Button>
          )}
          <Button onClick={onClose}>Cancel</Button>
          <Button type="submit" variant="primary" busy={save.isPending}>
            {theirs ? "Save mine anyway" : "Save"}
          </Button>
        </>
      }
    >
      <TermsFields form={form} usual={usual} focus="litres" />
      {save.error && (
        <Notice tone="bad">
          {messageOf(save.error)} {theirs && `It is now: ${describeTerms(theirs)}.`}
        </Notice>
      )}
    </Dialog>
  );
}
