"use client";

import { TruckFields } from "@/components/fleet/truck-fields";
import { TextField } from "@/components/records/fields";
import { bound, type Form } from "@/components/records/use-form";
import { useProducts } from "@/lib/client/company";
import type { TruckBuild } from "@/lib/domain/scenarios/scenario";

/** Everything about a truck that is not in the fleet yet. */
export function BuildFields({ form }: { form: Form<TruckBuild> }) {
  const products = useProducts().data ?? [];
  return (
    <TruckFields form={form} products={products}>
      <TextField label="Truck's name" {...bound(form, "name")} />
    </TruckFields>
  );
}
