"use client";

import { useMutation } from "@tanstack/react-query";
import { useMemo, useState } from "react";
import { usePlanStore } from "@/components/plan/store";
import {
  Button,
  Dialog,
  Field,
  FieldGroup,
  messageOf,
  Notice,
  NumberInput,
  Select,
  TimeInput,
  toast,
} from "@/components/ui";
import { call, newKey } from "@/lib/client/api";
import { useProducts, useStations } from "@/lib/client/company";
import type { Priority } from "@/lib/domain/model/fuel";
import { stationLabels } from "@/lib/domain/model/station-labels";
import { UNITS, unitLabel } from "@/lib/domain/model/words";
import { openDayDialog } from "./dialogs";

const PRIORITIES: { value: Priority; label: string }[] = [
  { value: "critical", label: "Critical" },
  { value: "high", label: "High" },
  { value: "normal", label: "Normal" },
];

export function UrgentDialog({ onClose }: { onClose(): void }) {
  const day = usePlanStore((state) => state.day);
  const [stations, products] = [useStations(), useProducts()];
  const stationOptions = useMemo(() => {
    const options = [...stationLabels(stations.data ?? [])].map(([value, label]) => ({ value, label }));
    return [{ value: "", label: "Choose…" }, ...options.sort((a, b) => a.label.localeCompare(b.label))];
  }, [stations.data]);
  const productOptions = [
    { value: "", label: "Choose…" },
    ...(products.data ?? []).map(({ id, name }) => ({ value: id, label: name })),
  ];
  const [station, setStation] = useState("");
  const [product, setProduct] = useState("");
  const [litres, setLitres] = useState<number>();
  const [latest, setLatest] = useState<number>();
  const [priority, setPriority] = useState<Priority>("critical");

  const [key] = useState(newKey);
  const add = useMutation({
    // It has its own window even when that is any time: the station's usual one may well have closed.
    mutationFn: (litres: number) =>
      call(
        "POST /api/orders",
        { body: { day, station, product, litres, priority, window: { latest }, urgent: true } },
        { key },
      ),
    onSuccess() {
      toast.success("The urgent order is saved.");
      openDayDialog({ kind: "replan" });
    },
  });
  const error = add.error ?? stations.error ?? products.error;
  return (
    <Dialog
      title="Urgent order"
      description="It comes on top of anything that the station has already ordered for this day."
      onClose={onClose}
      onSubmit={() => add.mutate(litres as number)}
      footer={
        <>
          <Button onClick={onClose}>Cancel</Button>
          <Button type="submit" variant="primary" busy={add.isPending}>
            Add it and re-plan…
          </Button>
        </>
      }
    >
      <FieldGroup>
        <Field label="Station">
          <Select required options={stationOptions} value={station} onChange={setStation} />
        </Field>
        <Field label="Product">
          <Select required options={productOptions} value={product} onChange={setProduct} />
        </Field>
      </FieldGroup>
      <FieldGroup columns={3}>
        <Field label={unitLabel("Litres")}>
          <NumberInput required min={1} unit={UNITS.litres} value={litres} onChange={setLitres} />
        </Field>
        <Field label="Needed by" hint="Empty for any time.">
          <TimeInput value={latest} onChange={setLatest} />
        </Field>
        <Field label="Priority">
          <Select options={PRIORITIES} value={priority} onChange={(chosen: Priority) => setPriority(chosen)} />
        </Field>
      </FieldGroup>
      {error && <Notice tone="bad">{messageOf(error)}</Notice>}
    </Dialog>
  );
}
