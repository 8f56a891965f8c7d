"use client";

import { Copy } from "lucide-react";
import { FieldInputs } from "@/components/records/field-inputs";
import { TextField } from "@/components/records/fields";
import { inputOf, RecordDialog } from "@/components/records/record-dialog";
import { bound, type Draft, useForm } from "@/components/records/use-form";
import { Button, Field, FieldGroup, Select } from "@/components/ui";
import {
  type ProductRecord,
  type TerminalRecord,
  type TruckInput,
  type TruckRecord,
  truckInputSchema,
} from "@/lib/domain/model/company";
import { TRUCK_FIELDS } from "@/lib/domain/model/truck-fields";
import { CompartmentFields } from "./compartment-fields";
import { OperatingFields } from "./truck-fields";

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
            <TextField label="Name" {...bound(form, "name")} />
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
          <OperatingFields form={form} />
          <FieldInputs form={form} fields={TRUCK_FIELDS} group="service" />
        </div>
      </div>
    </RecordDialog>
  );
}
