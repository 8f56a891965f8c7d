"use client";

import type { ReactNode } from "react";
import { FieldInputs } from "@/components/records/field-inputs";
import { Optional, TickList } from "@/components/records/more-fields";
import { bound, type Form } from "@/components/records/use-form";
import { WeekFields } from "@/components/records/week-fields";
import { FieldGroup } from "@/components/ui";
import { useTerminals } from "@/lib/client/company";
import type { ProductRecord, TruckInput } from "@/lib/domain/model/company";
import { TRUCK_FIELDS } from "@/lib/domain/model/truck-fields";
import { AxleFields } from "./axle-fields";
import { CompartmentList } from "./compartment-fields";
import { SafeLoadFields } from "./safe-load-fields";

type Props = { form: Form<TruckInput>; products: ProductRecord[]; children: ReactNode; withService?: boolean };

/** What a truck may carry, when it may work and what it costs. The children say which truck it is. */
export function TruckFields({ form, products, children, withService }: Props) {
  const racks = useTerminals().data?.filter(({ yard }) => !yard) ?? [];
  const inputs = (group: string) => <FieldInputs form={form} fields={TRUCK_FIELDS} group={group} />;
  return (
    <div className="grid gap-x-8 gap-y-4 md:grid-cols-[2fr_3fr]">
      <div className="flex min-w-0 flex-col gap-4">
        {children}
        <div className="flex flex-col gap-2">
          <CompartmentList form={form} products={products} />
          {inputs("tank")}
        </div>
      </div>
      <div className="flex min-w-0 flex-col gap-4">
        <FieldGroup>{inputs("load")}</FieldGroup>
        <FieldGroup legend="Working day, from first loading to last return" columns={4}>
          {inputs("day")}
        </FieldGroup>
        <FieldGroup legend="Costs" columns={4}>
          {inputs("cost")}
        </FieldGroup>
        {racks.length > 1 && (
          <TickList
            label="May load at"
            hint="With none ticked: its own terminal, or from a yard, any."
            records={racks}
            {...bound(form, "loadsAt")}
          />
        )}
        {withService && inputs("service")}
      </div>
      <div className="col-span-full flex min-w-0 flex-col gap-2">
        {withService && <WeekFields form={form} of="shift" />}
        {withService && (
          <Optional title="Size on the road" isUsed={form.draft.size !== undefined}>
            <FieldGroup columns={4}>{inputs("size")}</FieldGroup>
            <p className="text-muted text-xs">
              With a map or Valhalla, routes keep off roads that the fleet's heaviest, tallest or longest truck may not
              use.
            </p>
          </Optional>
        )}
        <SafeLoadFields form={form} products={products} />
        <AxleFields form={form} products={products} />
      </div>
    </div>
  );
}
