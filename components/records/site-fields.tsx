"use client";

import { Plus, X } from "lucide-react";
import { Button, FieldGroup, IconButton } from "@/components/ui";
import { formatWindow } from "@/lib/client/format";
import type { StationInput } from "@/lib/domain/model/company";
import type { Period } from "@/lib/domain/model/site";
import { endsTooEarly, NumberField, TagsField, TextField, TimeField } from "./fields";
import type { Form } from "./use-form";

// The fields that stations, terminals and haulage sites share.

type SiteForm = Form<Omit<StationInput, "window">>;

const USUAL_HOURS: Period = [6 * 60, 22 * 60];

export const describeHours = (open?: Period[]) => open?.map((hours) => formatWindow(...hours)).join(", ");

export function AddressField({ form: { draft, change, errorAt } }: { form: SiteForm }) {
  return (
    <TextField
      label="Address"
      value={draft.address}
      error={errorAt("address")}
      onChange={(address) => change({ address })}
    />
  );
}

export function StopTimeField({ form: { draft, change, errorAt }, label }: { form: SiteForm; label: string }) {
  return (
    <NumberField
      label={label}
      unit="min"
      placeholder="0"
      min={0}
      value={draft.stopMinutes}
      error={errorAt("stopMinutes")}
      onChange={(stopMinutes) => change({ stopMinutes })}
    />
  );
}

export function NameFields({ form }: { form: SiteForm }) {
  const { draft, change, errorAt } = form;
  return (
    <div className="grid grid-cols-[2fr_1fr] gap-3">
      <TextField label="Name" value={draft.name} error={errorAt("name")} onChange={(name) => change({ name })} />
      <TextField label="Code" value={draft.code} error={errorAt("code")} onChange={(code) => change({ code })} />
      <div className="col-span-2">
        <AddressField form={form} />
      </div>
    </div>
  );
}

export function HandlingFields({ form, legend }: { form: SiteForm; legend: "Loading" | "Unloading" }) {
  const { draft, change, errorAt } = form;
  return (
    <FieldGroup legend={legend} columns={3}>
      <StopTimeField form={form} label="Time per visit" />
      <NumberField
        label="Pump rate"
        unit="L/min"
        placeholder="No limit"
        min={0}
        value={draft.litresPerMinute}
        error={errorAt("litresPerMinute")}
        onChange={(litresPerMinute) => change({ litresPerMinute })}
      />
      <TagsField
        label="Trucks need tags"
        value={draft.requires}
        error={errorAt("requires")}
        onChange={(requires) => change({ requires })}
      />
    </FieldGroup>
  );
}

export function OpeningHoursFields({ form: { draft, change, errorAt } }: { form: SiteForm }) {
  const open = (draft.open ?? []).map((hours): Partial<Period> => hours ?? []);
  return (
    <FieldGroup legend="Opening hours" columns={1}>
      {open.map(([from, until], index) => (
        <div key={index} className="grid grid-cols-[1fr_1fr_auto] items-start gap-3">
          <TimeField
            label="Opens"
            value={from}
            error={errorAt(`open.${index}.0`)}
            onChange={(minute) => change({ open: open.with(index, [minute, until]) })}
          />
          <TimeField
            label="Closes"
            value={until}
            error={errorAt(`open.${index}.1`) ?? (errorAt(`open.${index}`) && endsTooEarly(from, until))}
            onChange={(minute) => change({ open: open.with(index, [from, minute]) })}
          />
          <IconButton
            icon={X}
            label="Remove these hours"
            className="mt-5"
            onClick={() => change({ open: open.toSpliced(index, 1) })}
          />
        </div>
      ))}
      <div className="flex items-center gap-3">
        <Button
          size="sm"
          icon={Plus}
          onClick={() => change({ open: [...open, open.length === 0 ? USUAL_HOURS : [undefined, undefined]] })}
        >
          Add hours
        </Button>
        {open.length === 0 && <span className="text-muted text-xs">Always open</span>}
      </div>
    </FieldGroup>
  );
}
