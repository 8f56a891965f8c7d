"use client";

import { FieldInputs } from "@/components/records/field-inputs";
import { describeWindow, focusIf, NumberField, WindowFields } from "@/components/records/fields";
import { bound, type Form } from "@/components/records/use-form";
import { Button, FieldGroup } from "@/components/ui";
import type { TimeWindow } from "@/lib/domain/model/fuel";
import type { OrderTerms } from "@/lib/domain/model/order-book";
import { ORDER_FIELDS } from "@/lib/domain/model/order-fields";
import { UNITS, unitLabel } from "@/lib/domain/model/words";
import type { OrderField } from "./types";

export function TermsFields({ form, usual, focus }: { form: Form<OrderTerms>; usual?: TimeWindow; focus: OrderField }) {
  const { draft, change, errorAt } = form;
  return (
    <>
      <FieldGroup columns={3}>
        <NumberField
          label={unitLabel("Litres")}
          unit={UNITS.litres}
          min={0}
          {...focusIf(focus === "litres")}
          {...bound(form, "litres")}
        />
        <FieldInputs
          form={form}
          fields={ORDER_FIELDS}
          group="amount"
          focus={focus === "minimum" ? "minLitres" : undefined}
        />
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
        <FieldInputs form={form} fields={ORDER_FIELDS} group="carriage" />
      </FieldGroup>
    </>
  );
}

function usualWindowText(usual: TimeWindow | undefined, hasOwn: boolean): string {
  if (usual?.earliest === undefined && usual?.latest === undefined) return "The station has no usual window.";
  return hasOwn ? `The station's usual window is ${describeWindow(usual)}.` : "It follows the station's usual window.";
}
