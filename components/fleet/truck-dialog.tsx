"use client";

import { Copy } from "lucide-react";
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
import { TruckFields } from "./truck-fields";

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
      <TruckFields form={form} products={products} withService>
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
      </TruckFields>
    </RecordDialog>
  );
}
