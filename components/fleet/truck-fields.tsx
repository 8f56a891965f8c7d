"use client";

import { endsTooEarly, NumberField, TagsField, TimeField } from "@/components/records/fields";
import type { Form } from "@/components/records/use-form";
import { useCompany } from "@/components/shell";
import { FieldGroup } from "@/components/ui";
import type { TruckInput } from "@/lib/domain/model/company";
import { DEFAULT_TRUCK_COST } from "@/lib/domain/model/fuel";

/** What a truck may carry, when it may work and what it costs. */
export function OperatingFields({ form }: { form: Form<TruckInput> }) {
  const { draft, change, errorAt } = form;
  return (
    <>
      <FieldGroup>
        <NumberField
          label="Payload"
          unit="kg"
          placeholder="No limit"
          min={0}
          value={draft.payloadKg}
          error={errorAt("payloadKg")}
          onChange={(payloadKg) => change({ payloadKg })}
        />
        <TagsField
          label="Tags"
          hint="For sites that need them, between commas."
          value={draft.tags}
          error={errorAt("tags")}
          onChange={(tags) => change({ tags })}
        />
      </FieldGroup>
      <WorkingDayFields form={form} />
      <CostFields form={form} />
    </>
  );
}

const isBlank = (...values: (number | undefined)[]) => values.every((value) => value === undefined);

function WorkingDayFields({ form: { draft, change, errorAt } }: { form: Form<TruckInput> }) {
  const [start, end] = draft.shift ?? [];
  const { afterDrivingMinutes, minutes } = draft.rest ?? {};
  const setShift = (from?: number, until?: number) =>
    change({ shift: isBlank(from, until) ? undefined : [from, until] });
  const setRest = (afterDrivingMinutes?: number, minutes?: number) =>
    change({ rest: isBlank(afterDrivingMinutes, minutes) ? undefined : { afterDrivingMinutes, minutes } });
  const limit = (field: "maxTrips" | "maxMinutes" | "maxKm") => ({
    min: 0,
    value: draft[field],
    error: errorAt(field),
    onChange: (value?: number) => change({ [field]: value }),
  });
  return (
    <FieldGroup legend="Working day, from first loading to last return" columns={4}>
      <TimeField
        label="Shift starts"
        value={start}
        error={errorAt("shift.0")}
        onChange={(from) => setShift(from, end)}
      />
      <TimeField
        label="Shift ends"
        value={end}
        error={errorAt("shift.1") ?? (errorAt("shift") && endsTooEarly(start, end))}
        onChange={(until) => setShift(start, until)}
      />
      <NumberField label="Max time" unit="min" placeholder="No limit" {...limit("maxMinutes")} />
      <NumberField label="Max distance" unit="km" placeholder="No limit" {...limit("maxKm")} />
      <NumberField label="Max trips" whole placeholder="1" {...limit("maxTrips")} />
      <NumberField
        label="Rest after driving"
        unit="min"
        placeholder="No rests"
        min={0}
        value={afterDrivingMinutes}
        error={errorAt("rest.afterDrivingMinutes")}
        onChange={(driving) => setRest(driving, minutes)}
      />
      <NumberField
        label="Rest for"
        unit="min"
        min={0}
        value={minutes}
        error={errorAt("rest.minutes")}
        onChange={(resting) => setRest(afterDrivingMinutes, resting)}
      />
    </FieldGroup>
  );
}

const COSTS = [
  ["fixed", "Per day used"],
  ["perKm", "Per km"],
  ["perHour", "Per hour"],
  ["perTrip", "Per trip"],
] as const;

function CostFields({ form: { draft, change, errorAt } }: { form: Form<TruckInput> }) {
  const { currency } = useCompany();
  return (
    <FieldGroup legend="Costs" columns={4}>
      {COSTS.map(([field, label]) => (
        <NumberField
          key={field}
          label={label}
          unit={currency}
          placeholder={String(DEFAULT_TRUCK_COST[field])}
          min={0}
          value={draft.cost?.[field]}
          error={errorAt(`cost.${field}`)}
          onChange={(amount) => change({ cost: { ...draft.cost, [field]: amount } })}
        />
      ))}
    </FieldGroup>
  );
}
