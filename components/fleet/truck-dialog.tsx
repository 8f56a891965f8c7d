"use client";

import { Copy } from "lucide-react";
import { endsTooEarly, NumberField, TagsField, TextField, TimeField } from "@/components/records/fields";
import { inputOf, RecordDialog } from "@/components/records/record-dialog";
import { type Draft, type Form, useForm } from "@/components/records/use-form";
import { useCompany } from "@/components/shell";
import { Button, Checkbox, Field, FieldGroup, Select } from "@/components/ui";
import {
  type ProductRecord,
  type TerminalRecord,
  type TruckInput,
  type TruckRecord,
  truckInputSchema,
} from "@/lib/model/company";
import { DEFAULT_TRUCK_COST } from "@/lib/model/fuel";
import { CompartmentFields } from "./compartment-fields";

/** With neither, the truck is a new one. */
export type TruckToEdit = { truck?: TruckRecord; copyOf?: Draft<TruckInput> };

interface TruckDialogProps extends TruckToEdit {
  terminals: TerminalRecord[];
  products: ProductRecord[];
  onCopy(truck: Draft<TruckInput>): void;
  onClose(): void;
}

export function TruckDialog({ truck, copyOf, terminals, products, onCopy, onClose }: TruckDialogProps) {
  const blank = { terminal: terminals[0]?.id, compartments: [{}] };
  const form = useForm(truckInputSchema, truck ? inputOf(truck) : { ...blank, ...copyOf, name: undefined });
  const { draft, change, errorAt } = form;
  const copy = truck && (
    <Button variant="ghost" icon={Copy} onClick={() => onCopy(draft)}>
      Add another like it
    </Button>
  );
  return (
    <RecordDialog kind="truck" permission="fleet" size="xl" record={truck} form={form} actions={copy} onClose={onClose}>
      <div className="grid gap-x-8 gap-y-4 md:grid-cols-[2fr_3fr]">
        <div className="flex min-w-0 flex-col gap-4">
          <FieldGroup>
            <TextField label="Name" value={draft.name} error={errorAt("name")} onChange={(name) => change({ name })} />
            <Field label="Terminal" error={errorAt("terminal")}>
              <Select
                options={terminals.map(({ id, name }) => ({ value: id, label: name }))}
                value={draft.terminal ?? ""}
                onChange={(terminal) => change({ terminal })}
              />
            </Field>
          </FieldGroup>
          <CompartmentFields form={form} products={products} />
        </div>
        <div className="flex min-w-0 flex-col gap-4">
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
          <Checkbox
            label="In service"
            hint="A truck that is out of service is left out of new plans."
            checked={draft.inService ?? true}
            onChange={(inService) => change({ inService })}
          />
        </div>
      </div>
    </RecordDialog>
  );
}

const isBlank = (...values: (number | undefined)[]) => values.every((value) => value === undefined);

export function WorkingDayFields({ form: { draft, change, errorAt } }: { form: Form<TruckInput> }) {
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

export function CostFields({ form: { draft, change, errorAt } }: { form: Form<TruckInput> }) {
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
