"use client";

import { useMutation } from "@tanstack/react-query";
import { useState } from "react";
import { NumberField, TextField } from "@/components/records/fields";
import { bound, useForm } from "@/components/records/use-form";
import { Button, Dialog, Field, FieldGroup, Input, messageOf, Notice, Select, toast } from "@/components/ui";
import { call, newKey } from "@/lib/client/api";
import { refresh } from "@/lib/client/reads";
import { type OwnOrders, REACH, type RequestInput, requestInputSchema } from "@/lib/domain/customers/own-orders";
import { addDays } from "@/lib/domain/model/calendar";
import { QUANTITIES } from "@/lib/domain/model/numbers";

export const labelOf = ({ name, code }: { name: string; code?: string }) =>
  code && !name.includes(code) ? `${name} · ${code}` : name;

/** A customer asks for an order. */
export function RequestDialog({ own, token, onClose }: { own: OwnOrders; token: string; onClose(): void }) {
  const only = (choices: { id: string }[]) => (choices.length === 1 ? choices[0].id : undefined);
  const form = useForm(requestInputSchema, {
    day: addDays(own.today, 1),
    station: only(own.stations),
    product: only(own.products),
  });
  const [key] = useState(newKey);
  const send = useMutation({
    mutationFn: (body: RequestInput) => call("POST /api/customer/requests", { body }, { token, key }),
    async onSuccess() {
      await refresh("customer");
      toast.success("Sent. The answer will show on this page.");
      onClose();
    },
  });
  function submit() {
    const request = form.check();
    if (request) send.mutate(request);
  }
  const choice = (label: string, field: "station" | "product", choices: OwnOrders["stations"]) => (
    <Field label={label} error={form.errorAt(field)}>
      <Select
        options={[
          { value: "", label: "Choose…" },
          ...choices.map((each) => ({ value: each.id, label: labelOf(each) })),
        ]}
        value={form.draft[field] ?? ""}
        onChange={(id) => form.change({ [field]: id || undefined })}
      />
    </Field>
  );
  const footer = (
    <>
      <Button onClick={onClose}>Cancel</Button>
      <Button type="submit" variant="primary" busy={send.isPending}>
        Send the request
      </Button>
    </>
  );
  return (
    <Dialog
      title="Request an order"
      description="It becomes an order once we accept it."
      onClose={onClose}
      onSubmit={submit}
      footer={footer}
    >
      <FieldGroup>
        {choice("Station", "station", own.stations)}
        {choice("Product", "product", own.products)}
        <NumberField label="Amount" quantity={QUANTITIES.load} min={0} {...bound(form, "litres")} />
        <Field label="Day" error={form.errorAt("day")}>
          <Input
            type="date"
            min={own.today}
            max={addDays(own.today, REACH.request)}
            value={form.draft.day ?? ""}
            onChange={({ target }) => form.change({ day: target.value || undefined })}
          />
        </Field>
        <TextField label="Your reference" hint="Optional, such as a PO number." {...bound(form, "reference")} />
        <TextField label="Note" hint="Optional." {...bound(form, "note")} />
      </FieldGroup>
      {send.isError && <Notice tone="bad">{messageOf(send.error)}</Notice>}
    </Dialog>
  );
}
