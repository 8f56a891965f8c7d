"use client";

import type { Form } from "@/components/records/use-form";
import { Field, FieldGroup, Select } from "@/components/ui";
import { formatDay, formatNumber, formatTime } from "@/lib/client/format";
import { CONVENTION_CHOICES, type Conventions, METRIC, writtenIn } from "@/lib/domain/model/units";

const NAMES: Record<string, string> = {
  litres: "Litres",
  "us-gallons": "US gallons",
  "imperial-gallons": "Imperial gallons",
  kilometres: "Kilometres and metres",
  miles: "Miles and feet",
  kilograms: "Kilograms",
  pounds: "Pounds",
};

/** A style is offered as an example of itself. */
const BOXES: { key: keyof Conventions; label: string; example?(): string }[] = [
  { key: "volumeUnit", label: "Volume" },
  { key: "distanceUnit", label: "Distance" },
  { key: "weightUnit", label: "Weight" },
  { key: "clockStyle", label: "Clock", example: () => formatTime(17 * 60 + 30) },
  { key: "dateStyle", label: "Dates", example: () => formatDay("2026-12-21", { year: true }) },
  { key: "numberStyle", label: "Numbers", example: () => formatNumber(12_345.6, 1) },
];

export function UnitsFields({ form: { draft, change } }: { form: Form<Conventions> }) {
  return (
    <FieldGroup>
      {BOXES.map(({ key, label, example }) => (
        <Field key={key} label={label}>
          <Select
            options={CONVENTION_CHOICES[key].map((value) => ({
              value,
              label: example ? writtenIn({ ...METRIC, [key]: value }, example) : NAMES[value],
            }))}
            value={draft[key] ?? METRIC[key]}
            onChange={(value) => change({ [key]: value })}
          />
        </Field>
      ))}
    </FieldGroup>
  );
}
