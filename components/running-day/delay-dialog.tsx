"use client";

import { useState } from "react";
import { Button, Dialog, Field, FieldGroup, Input, messageOf, Notice, NumberInput, Select } from "@/components/ui";
import { useReport } from "./report";
import { type RunningDay, useNow } from "./use-board";

export function DelayDialog({ day, onClose, ...props }: { day: RunningDay; truck?: string; onClose(): void }) {
  const { labels, board } = day;
  const trucks = [...new Set(board.map(({ truck }) => truck))];
  const at = useNow(day);
  const sending = useReport(day, onClose);
  const [truck, setTruck] = useState(props.truck ?? trucks[0] ?? "");
  const [minutes, setMinutes] = useState<number>();
  const [note, setNote] = useState("");
  const facts = [{ kind: "delayed" as const, truck, at, minutes: minutes ?? 0, note: note.trim() || undefined }];
  return (
    <Dialog
      title="A truck is delayed"
      description="Its expected times move by this much more, until its next report of a time."
      onClose={onClose}
      onSubmit={() => sending.mutate({ label: `The delay of ${labels.truck(truck)}`, facts })}
      footer={
        <>
          <Button onClick={onClose}>Cancel</Button>
          <Button type="submit" variant="primary" busy={sending.isPending} disabled={!truck}>
            Save
          </Button>
        </>
      }
    >
      <FieldGroup>
        <Field label="Truck">
          <Select
            options={trucks.map((value) => ({ value, label: labels.truck(value) }))}
            value={truck}
            onChange={setTruck}
          />
        </Field>
        <Field label="Delayed by">
          <NumberInput required autoFocus whole min={1} max={1440} unit="min" value={minutes} onChange={setMinutes} />
        </Field>
      </FieldGroup>
      <Field label="Why" hint="Optional.">
        <Input maxLength={200} value={note} onChange={({ target }) => setNote(target.value)} />
      </Field>
      {sending.isError && <Notice tone="bad">{messageOf(sending.error)}</Notice>}
    </Dialog>
  );
}
