"use client";

import { FieldInputs } from "@/components/records/field-inputs";
import type { Form } from "@/components/records/use-form";
import { FieldGroup } from "@/components/ui";
import type { TruckInput } from "@/lib/domain/model/company";
import { TRUCK_FIELDS } from "@/lib/domain/model/truck-fields";

/** What a truck may carry, when it may work and what it costs. */
export function OperatingFields({ form }: { form: Form<TruckInput> }) {
  const inputs = (group: string) => <FieldInputs form={form} fields={TRUCK_FIELDS} group={group} />;
  return (
    <>
      <FieldGroup>{inputs("load")}</FieldGroup>
      <FieldGroup legend="Working day, from first loading to last return" columns={4}>
        {inputs("day")}
      </FieldGroup>
      <FieldGroup legend="Costs" columns={4}>
        {inputs("cost")}
      </FieldGroup>
    </>
  );
}
