"use client";

import { useMutation } from "@tanstack/react-query";
import { Trash2 } from "lucide-react";
import { useState } from "react";
import { TextField } from "@/components/records/fields";
import { useForm } from "@/components/records/use-form";
import { Button, Dialog, FieldGroup, messageOf, Notice } from "@/components/ui";
import { ApiError, call, newKey } from "@/lib/client/api";
import { refresh } from "@/lib/client/reads";
import { type Change, useSaveChanges } from "@/lib/client/save-changes";
import type { TimeWindow } from "@/lib/domain/model/fuel";
import { type OrderRecord, type OrderTerms, orderTermsSchema, termsOf } from "@/lib/domain/model/order-book";
import { TermsFields } from "./terms-fields";
import { useReference } from "./use-reference";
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
  const [key] = useState(newKey);
  const reference = useReference(order?.reference, async () => order?.id ?? "");
  const onSuccess = () => refresh("orders").then(onClose);
  const save = useSaveChanges({
    record: order,
    opened: form.opened,
    send: ({ whole, onto }: Change<OrderTerms, OrderRecord | undefined>) =>
      onto
        ? call("PUT /api/orders/{id}", { id: onto.id, body: { ...termsOf(whole), revision: onto.revision } })
        : call(
            "POST /api/orders",
            { body: { ...place, ...whole, reference: reference.field.value, urgent: true } },
            { key },
          ),
    onSuccess,
  });
  const remove = useMutation({
    mutationFn: ({ id, revision }: OrderRecord) => call("DELETE /api/orders/{id}", { id, query: { revision } }),
    onSuccess,
  });
  const theirs = theirsIn(remove.error);
  const error = remove.error ?? save.error;

  function submit() {
    const terms = form.check();
    remove.reset();
    if (terms && order) reference.saveThen(() => save.mutate(terms));
    else if (terms) save.mutate(terms);
  }

  return (
    <Dialog
      title={`${order ? "Further" : "Urgent"} order for ${title}`}
      description="It comes on top of the order in the grid."
      onClose={onClose}
      onSubmit={submit}
      footer={
        <>
          {order && (
            <Button variant="ghost" icon={Trash2} className="mr-auto" onClick={() => remove.mutate(theirs ?? order)}>
              Remove
            </Button>
          )}
          <Button onClick={onClose}>Cancel</Button>
          <Button type="submit" variant="primary" busy={save.isPending || reference.isPending}>
            {save.label}
          </Button>
        </>
      }
    >
      <TermsFields form={form} usual={usual} focus="litres" />
      <FieldGroup>
        <TextField {...reference.field} />
      </FieldGroup>
      {error && (
        <Notice tone="bad">
          {messageOf(error)} {theirs && `It is now: ${describeTerms(theirs)}.`}
        </Notice>
      )}
    </Dialog>
  );
}
