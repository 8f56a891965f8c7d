"use client";

import { Plus, X } from "lucide-react";
import type { ReactNode } from "react";
import { Button, FieldGroup, IconButton } from "@/components/ui";
import { formatWindow } from "@/lib/client/format";
import type { StationInput } from "@/lib/domain/model/company";
import type { Period } from "@/lib/domain/model/site";
import { SITE_FIELDS } from "@/lib/domain/model/site-fields";
import { FieldInputs } from "./field-inputs";
import { endsTooEarly, TextField, TimeField } from "./fields";
import { bound, type Form } from "./use-form";

// The fields that stations, terminals and haulage sites share.

type SiteForm = Form<Omit<StationInput, "window">>;

const USUAL_HOURS: Period = [6 * 60, 22 * 60];

export const describeHours = (open?: Period[]) => open?.map((hours) => formatWindow(...hours)).join(", ");

export function NameFields({ form }: { form: SiteForm }) {
  return (
    <div className="grid grid-cols-[2fr_1fr] gap-3">
      <TextField label="Name" {...bound(form, "name")} />
      <TextField label="Code" {...bound(form, "code")} />
      <div className="col-span-2">
        <TextField label="Address" {...bound(form, "address")} />
      </div>
    </div>
  );
}

export function HandlingFields({
  form,
  legend,
  children,
}: {
  form: SiteForm;
  legend: "Loading" | "Unloading";
  children?: ReactNode;
}) {
  return (
    <FieldGroup legend={legend} columns={3}>
      <FieldInputs form={form} fields={SITE_FIELDS} group="handling" />
      {children}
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
