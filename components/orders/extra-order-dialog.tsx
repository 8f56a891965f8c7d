"use client";

import { useMutation, useQueryClient } from "@tanstack/react-query";
import { Trash2 } from "lucide-react";
import { useForm } from "@/components/records/use-form";
import { Button, Dialog, messageOf, Notice } from "@/components/ui";
import { ApiError, api } from "@/lib/client/api";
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
  const queries = useQueryClient();
  const form = useForm(orderTermsSchema, order ? termsOf(order) : { priority: "critical" });
  const save = useMutation({
    mutationFn({ terms, revision }: { terms: OrderTerms | null; revision?: number }) {
      if (!order) return api.post("/api/orders", { ...place, ...terms, urgent: true });
      const address = `/api/orders/${order.id}`;
      return terms ? api.put(address, { ...terms, revision }) : api.delete(address, { query: { revision } });
    },
    async onSuccess() {
      await queries.invalidateQueries({ queryKey: ["orders"] });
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
