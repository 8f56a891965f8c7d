import { z } from "zod";
import type { ToSave, TruckInput, TruckRecord } from "../model/company";
import { differencesOf, isVisible, labelOfPath, valueText } from "../model/differences";
import type { Truck } from "../model/fuel";
import { truckKind } from "../model/truck-kind";
import { buildOf } from "./catalogue";
import { changeFleet, freeName } from "./change-fleet";
import type { Change } from "./scenario";

export const adoptionSchema = z.object({
  added: z.array(z.string()),
  changed: z.array(z.string()),
  retired: z.array(z.string()).describe("These are taken out of service, not removed"),
  details: z
    .array(z.object({ truck: z.string(), field: z.string(), before: z.string().optional(), after: z.string() }))
    .describe("Old and new values, in words. A new truck has no old ones"),
  token: z.string().describe("Send it back to adopt exactly this"),
});

export type Adoption = z.infer<typeof adoptionSchema>;

/** The trucks to save so that the live fleet becomes a scenario's. Nothing is removed, so it can all be put back. */
export function trucksToAdopt(records: TruckRecord[], changes: Change[]) {
  const live = records.filter(({ inService }) => inService);
  const liveById = new Map(live.map((truck) => [truck.id, truck]));
  const fleet = changeFleet(live, changes);
  const input = (truck: Truck): ToSave<TruckInput> => ({
    ...buildOf(truck),
    terminal: truck.terminal,
    week: liveById.get(truck.id)?.week,
    size: liveById.get(truck.id)?.size,
  });
  const names = records.map(({ name }) => name);
  const added: ToSave<TruckInput>[] = [];
  const changed: ToSave<TruckInput>[] = [];
  for (const truck of fleet) {
    const before = liveById.get(truck.id);
    if (!before) {
      const name = freeName(input(truck).name, names);
      names.push(name);
      added.push({ ...input(truck), name });
    } else if (truckKind(before) !== truckKind(truck)) {
      changed.push({ ...input(truck), id: truck.id });
    }
  }
  const kept = new Set(fleet.map(({ id }) => id));
  const retired = live
    .filter(({ id }) => !kept.has(id))
    .map((truck) => ({ ...input(truck), id: truck.id, inService: false }));
  return { added, changed, retired };
}

/** Each value that adoption would change. `named` are the terminals and products that trucks refer to. */
export function detailsOf(
  records: TruckRecord[],
  { added, changed }: ReturnType<typeof trucksToAdopt>,
  named: { id: string; name: string }[],
): Adoption["details"] {
  const names = new Map<unknown, string>(named.map(({ id, name }) => [id, name]));
  const withNames = (truck: ToSave<TruckInput>) => ({
    ...truck,
    inService: undefined,
    terminal: names.get(truck.terminal),
    compartments: truck.compartments.map((compartment) => ({
      ...compartment,
      product: names.get(compartment.product),
    })),
  });
  return [...changed, ...added].flatMap((truck) => {
    const old = records.find(({ id }) => id === truck.id);
    const { terminal, compartments } = withNames(truck);
    const differences = old
      ? differencesOf(withNames(old), withNames(truck))
      : differencesOf({}, { terminal, compartments });
    return differences.filter(isVisible).map(({ path, before, after }) => ({
      truck: truck.name,
      field: labelOfPath(path),
      before: old && valueText(path, before),
      after: valueText(path, after),
    }));
  });
}
