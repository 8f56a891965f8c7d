"use client";

import { ChevronRight } from "lucide-react";
import { type ReactNode, useState } from "react";
import { Checkbox, Field, Input, Select } from "@/components/ui";

type Labels = { label: string; error?: string; hint?: string };
type Named = { id: string; name: string };

/** A part of a form that most companies never need. It starts open where it is in use. */
export function Optional({ title, isUsed, children }: { title: string; isUsed: boolean; children: ReactNode }) {
  const [startsOpen] = useState(isUsed);
  return (
    <details open={startsOpen} className="group min-w-0 border-t pt-2">
      <summary className="flex cursor-pointer list-none items-center gap-1 font-semibold text-muted text-xs hover:text-ink">
        <ChevronRight aria-hidden className="size-3.5 group-open:rotate-90" />
        {title}
      </summary>
      <div className="flex flex-col gap-3 pt-3">{children}</div>
    </details>
  );
}

type ValueProps<Value> = Labels & { value: Value | undefined; onChange(value: Value | undefined): void };

export function DateField({ value = "", onChange, ...labels }: ValueProps<string>) {
  return (
    <Field {...labels}>
      <Input type="date" value={value} onChange={({ target }) => onChange(target.value || undefined)} />
    </Field>
  );
}

export function RecordField({ records, value = "", onChange, ...labels }: ValueProps<string> & { records: Named[] }) {
  const options = [{ value: "", label: "Choose…" }, ...records.map(({ id, name }) => ({ value: id, label: name }))];
  return (
    <Field {...labels}>
      <Select options={options} value={value} onChange={(id) => onChange(id || undefined)} />
    </Field>
  );
}

/** Any number of a few records. With none ticked there is no value. */
export function TickList<Id extends string>({
  label,
  hint,
  error,
  records,
  value = [],
  onChange,
}: Labels & {
  value?: (Id | undefined)[];
  onChange(ids: Id[] | undefined): void;
  records: { id: Id; name: string }[];
}) {
  function tick(ticked: Id, isOn: boolean) {
    const ids = records.map(({ id }) => id).filter((id) => (id === ticked ? isOn : value.includes(id)));
    onChange(ids.length > 0 ? ids : undefined);
  }
  return (
    <fieldset className="min-w-0">
      <legend className="mb-1 font-medium text-xs">{label}</legend>
      <div className="flex max-h-32 flex-wrap gap-x-4 gap-y-1 overflow-y-auto">
        {records.map(({ id, name }) => (
          <Checkbox key={id} label={name} checked={value.includes(id)} onChange={(isOn) => tick(id, isOn)} />
        ))}
      </div>
      <Fault error={error} />
      {hint && !error && <p className="mt-1 text-muted text-xs">{hint}</p>}
    </fieldset>
  );
}

export const Fault = ({ error }: { error?: string }) =>
  error && (
    <p role="alert" className="col-span-full text-bad text-xs">
      {error}
    </p>
  );
