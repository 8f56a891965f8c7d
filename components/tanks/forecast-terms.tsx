"use client";

import { useMutation } from "@tanstack/react-query";
import { Plus, Trash2, TrendingUp } from "lucide-react";
import { useState } from "react";
import { useToday } from "@/components/shell";
import {
  Button,
  Dialog,
  ErrorState,
  Field,
  IconButton,
  Input,
  LoadingState,
  messageOf,
  Notice,
  NumberInput,
  Select,
} from "@/components/ui";
import { type Answer, call } from "@/lib/client/api";
import { refresh, useAll, useRead } from "@/lib/client/reads";
import { useMay } from "@/lib/client/session";
import { type ForecastTerms, SERVICE_LEVELS, type Uplift } from "@/lib/domain/forecast/records";
import { addDays } from "@/lib/domain/model/calendar";
import { stationLabels } from "@/lib/domain/model/station-labels";

type Row = Omit<Uplift, "percent"> & { key: number; percent?: number };

const LEVELS = Object.keys(SERVICE_LEVELS).map((value) => ({
  value,
  label: value === "50" ? "50%: no margins" : `${value}%`,
}));

function TermsForm({ terms, onClose }: { terms: Answer<"GET /api/forecasts/terms">; onClose(): void }) {
  const [today, mayChange] = [useToday(), useMay("fleet")];
  const [{ revision }] = useState(terms);
  const [serviceLevel, setServiceLevel] = useState(terms.serviceLevel);
  const [rows, setRows] = useState<Row[]>(terms.uplifts.map((uplift, key) => ({ ...uplift, key })));
  const stations = [...stationLabels(useAll("GET /api/stations").data ?? [])].map(([value, label]) => ({
    value,
    label,
  }));
  const products = (useAll("GET /api/products").data ?? []).map(({ id, name }) => ({ value: id, label: name }));
  const save = useMutation({
    mutationFn() {
      const uplifts = rows.map(({ key: _key, percent = 0, ...row }) => ({ ...row, percent }));
      return call("PUT /api/forecasts/terms", { query: { revision }, body: { serviceLevel, uplifts } });
    },
    onSuccess() {
      onClose();
      return refresh("forecasts");
    },
  });
  const add = () => setRows([...rows, { key: (rows.at(-1)?.key ?? 0) + 1, from: today, to: addDays(today, 1) }]);
  return (
    <Dialog
      size="lg"
      title="Forecast"
      description="Sales are learned from readings, deliveries and imported sales. Holidays come from the calendar."
      onClose={onClose}
      onSubmit={() => save.mutate()}
      footer={
        <>
          <Button onClick={onClose}>Cancel</Button>
          <Button type="submit" variant="primary" busy={save.isPending} disabled={!mayChange}>
            Save
          </Button>
        </>
      }
    >
      {!mayChange && <Notice>Only a manager can change these.</Notice>}
      <Field
        label="Service level"
        hint="How often the week's margins, above the reserve and below the safe fill, are to be enough."
      >
        <Select
          className="max-w-48"
          options={LEVELS}
          value={String(serviceLevel)}
          onChange={(level) => setServiceLevel(Number(level) as ForecastTerms["serviceLevel"])}
        />
      </Field>
      {rows.map((row) => {
        const change = (fields: Partial<Row>) =>
          setRows(rows.map((each) => (each === row ? { ...row, ...fields } : each)));
        return (
          <div
            key={row.key}
            className="grid grid-cols-2 items-end gap-2 sm:grid-cols-[7.5rem_repeat(4,minmax(0,1fr))_auto]"
          >
            <Field label="Sales change by">
              <NumberInput
                required
                unit="%"
                min={-100}
                max={500}
                value={row.percent}
                onChange={(percent) => change({ percent })}
              />
            </Field>
            <Field label="From">
              <Input required type="date" value={row.from} onChange={({ target }) => change({ from: target.value })} />
            </Field>
            <Field label="Until">
              <Input
                required
                type="date"
                min={row.from}
                value={row.to}
                onChange={({ target }) => change({ to: target.value })}
              />
            </Field>
            <Field label="Station">
              <Select
                options={[{ value: "", label: "All" }, ...stations]}
                value={row.station ?? ""}
                onChange={(id) => change({ station: id || undefined })}
              />
            </Field>
            <Field label="Product">
              <Select
                options={[{ value: "", label: "All" }, ...products]}
                value={row.product ?? ""}
                onChange={(id) => change({ product: id || undefined })}
              />
            </Field>
            <IconButton
              icon={Trash2}
              label="Remove this change"
              onClick={() => setRows(rows.filter((each) => each !== row))}
            />
          </div>
        );
      })}
      <Button icon={Plus} className="w-fit" disabled={!mayChange} onClick={add}>
        Expect a change in sales
      </Button>
      {save.error && <Notice tone="bad">{messageOf(save.error)}</Notice>}
    </Dialog>
  );
}

function TermsDialog({ onClose }: { onClose(): void }) {
  const { data, error, refetch } = useRead("GET /api/forecasts/terms", {}, { gcTime: 0 });
  if (data) return <TermsForm terms={data} onClose={onClose} />;
  return (
    <Dialog size="lg" title="Forecast" onClose={onClose}>
      {error ? <ErrorState error={error} onRetry={refetch} /> : <LoadingState />}
    </Dialog>
  );
}

/** The service level, and changes in sales that a manager expects. */
export function ForecastTermsButton() {
  const [isOpen, setOpen] = useState(false);
  return (
    <>
      <Button icon={TrendingUp} onClick={() => setOpen(true)}>
        Forecast
      </Button>
      {isOpen && <TermsDialog onClose={() => setOpen(false)} />}
    </>
  );
}
