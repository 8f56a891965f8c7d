"use client";

import { CompartmentFields } from "@/components/fleet/compartment-fields";
import { OperatingFields } from "@/components/fleet/truck-fields";
import { TextField } from "@/components/records/fields";
import { bound, type Form } from "@/components/records/use-form";
import { useProducts } from "@/lib/client/company";
import type { TruckBuild } from "@/lib/domain/scenarios/scenario";

/** Everything about a truck that is not in the fleet yet. */
export function BuildFields({ form }: { form: Form<TruckBuild> }) {
  const products = useProducts().data ?? [];
  return (
    <div className="grid gap-x-8 gap-y-4 md:grid-cols-[2fr_3fr]">
      <div className="flex min-w-0 flex-col gap-4">
        <TextField label="Truck's name" {...bound(form, "name")} />
        <CompartmentFields form={form} products={products} />
      </div>
      <div className="flex min-w-0 flex-col gap-4">
        <OperatingFields form={form} />
      </div>
    </div>
  );
}
