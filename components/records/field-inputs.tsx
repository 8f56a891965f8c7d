"use client";

import { useCompany } from "@/components/shell";
import { Checkbox, Field, Select } from "@/components/ui";
import { changeAt, type Fields, ownFields, valueAt } from "@/lib/domain/model/fields";
import { type Priority, prioritySchema } from "@/lib/domain/model/fuel";
import { QUANTITIES, type Quantity, writeNumber } from "@/lib/domain/model/numbers";
import { UNITS, unitLabel } from "@/lib/domain/model/words";
import { endsTooEarly, focusIf, NumberField, TagsField, TimeField } from "./fields";
import type { Draft, Form } from "./use-form";

const PRIORITIES = prioritySchema.options.map((value) => ({ value, label: value[0].toUpperCase() + value.slice(1) }));

type Props<Value> = { form: Form<Value>; fields: Fields; group: string; focus?: string };

/** The boxes of one group of a table of fields. `focus` is the key of the one in which typing starts. */
export function FieldInputs<Value extends object>({
  form: { draft, change, errorAt },
  fields,
  group,
  focus,
}: Props<Value>) {
  const { currency } = useCompany();
  const units: Record<string, string> = {
    volume: UNITS.litres,
    weight: UNITS.kg,
    distance: UNITS.km,
    length: UNITS.metres,
    duration: "min",
    money: currency,
  };
  const shown = ownFields(fields).flatMap(({ form, ...field }) => (form?.group === group ? { ...field, ...form } : []));
  return shown
    .sort((a, b) => (a.order ?? 0) - (b.order ?? 0))
    .map(({ key, kind, path, usual, label: metricLabel, hint, quantity: named, unit = units[kind], blank }) => {
      const label = unitLabel(metricLabel);
      const value = valueAt(draft, path);
      const onChange = (typed: unknown) => change(changeAt(draft, path, typed) as Draft<Value>);
      const box = { label, hint, error: errorAt(path), onChange };
      switch (kind) {
        case "yesNo":
          return <Checkbox key={key} label={label} hint={hint} checked={Boolean(value ?? usual)} onChange={onChange} />;
        case "list":
          return <TagsField key={key} {...box} value={value as string[]} />;
        case "priority":
          return (
            <Field key={key} label={label}>
              <Select options={PRIORITIES} value={(value ?? usual) as Priority} onChange={onChange} />
            </Field>
          );
        case "time": {
          const [period, end] = path.split(".");
          if (end === "1")
            box.error ??= errorAt(period) && endsTooEarly(valueAt(draft, `${period}.0`) as number, value as number);
          return <TimeField key={key} {...box} value={value as number} />;
        }
        default: {
          const quantity: Quantity | undefined = named && QUANTITIES[named];
          const number = {
            unit: unit ?? quantity?.unit,
            quantity,
            placeholder: blank ?? (typeof usual === "number" ? writeNumber(usual, quantity) : undefined),
            min: 0,
            whole: kind === "count",
            ...focusIf(focus === key),
          };
          return <NumberField key={key} {...box} {...number} value={value as number} />;
        }
      }
    });
}
