"use client";

import { describeWindow, focusIf, NumberField, TimeField, WindowFields } from "@/components/records/fields";
import type { Form } from "@/components/records/use-form";
import { useCompany } from "@/components/shell";
import { Button, Field, FieldGroup, Select } from "@/components/ui";
import { prioritySchema, type TimeWindow } from "@/lib/domain/model/fuel";
import type { OrderTerms } from "@/lib/domain/model/order-book";
import type { OrderField } from "./types";
import { PRIORITY_WORDS } from "./words";

const PRIORITIES = prioritySchema.options.map((value) => ({ value, label: PRIORITY_WORDS[value] }));

export function TermsFields({ form, usual, focus }: { form: Form<OrderTerms>; usual?: TimeWindow; focus: OrderField }) {
  const { draft, change, errorAt } = form;
  const { currency } = useCompany();
  const figure = (field: "litres" | "minLitres" | "readyAt" | "outsourcePrice") => ({
    value: draft[field],
    error: errorAt(field),
    onChange: (value?: number) => change({ [field]: value }),
  });
  return (
    <>
      <FieldGroup columns={3}>
        <NumberField label="Litres" unit="L" min={0} {...focusIf(focus === "litres")} {...figure("litres")} />
        <NumberField
          label="Minimum drop"
          unit="L"
          placeholder="None"
          min={0}
          {...focusIf(focus === "minimum")}
          {...figure("minLitres")}
        />
        <Field label="Priority">
          <Select
            options={PRIORITIES}
            value={draft.priority ?? "normal"}
            onChange={(priority) => change({ priority })}
          />
        </Field>
      </FieldGroup>
      <FieldGroup legend="Window" columns={1}>
        <WindowFields
          autoFocus={focus === "window"}
          value={draft.window ?? usual}
          errorAt={errorAt}
          onChange={(window) => change({ window })}
        />
        <div className="flex h-6 items-center justify-between gap-2 text-muted text-xs">
          {usualWindowText(usual, draft.window !== undefined)}
          {draft.window && (
            <Button size="sm" onClick={() => change({ window: undefined })}>
              Use that
            </Button>
          )}
        </div>
      </FieldGroup>
      <FieldGroup>
        <TimeField label="Ready to load at" hint="Blank: from the start of the day." {...figure("readyAt")} />
        <NumberField
          label="A carrier's price"
          unit={currency}
          hint="Blank: only our own trucks may take it."
          min={0}
          {...figure("outsourcePrice")}
        />
      </FieldGroup>
    </>
  );
}

function usualWindowText(usual: TimeWindow | undefined, hasOwn: boolean): string {
  if (usual?.earliest === undefined && usual?.latest === undefined) return "The station has no usual window.";
  return hasOwn ? `The station's usual window is ${describeWindow(usual)}.` : "It follows the station's usual window.";
}
