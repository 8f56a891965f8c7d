import { type Chassis, withAxles } from "../model/chassis";
import { gather, ownFields, valueAt } from "../model/fields";
import type { Truck } from "../model/fuel";
import { TRUCK_FIELDS } from "../model/truck-fields";
import { truckKind } from "../model/truck-kind";
import type { TruckBuild } from "./scenario";

const BUILD_FIELDS = Object.fromEntries(
  ownFields(TRUCK_FIELDS)
    .filter(({ stored, path }) => stored !== "inService" && stored !== "week" && !path.startsWith("size."))
    .map((field) => [field.key, field]),
);

/** What a truck is, apart from which one it is and where it stands. */
export function buildOf(truck: Omit<Truck, "id" | "terminal"> & { id?: string; chassis?: Chassis }): TruckBuild {
  return {
    name: truck.name ?? truck.id ?? "",
    compartments: truck.compartments.map((compartment) => ({ ...compartment })),
    ...gather(BUILD_FIELDS, ({ path, usual }) => valueAt(truck, path) ?? usual),
    ...(truck.loadsAt && { loadsAt: truck.loadsAt }),
    ...(truck.chassis && { chassis: truck.chassis }),
    tags: truck.tags?.toSorted() ?? [],
  };
}

/** Equal for trucks that can do the same work at the same cost, wherever they stand. */
export const buildKey = (truck: Parameters<typeof buildOf>[0]) =>
  truckKind({ axles: truck.axles, ...withAxles({ id: "", terminal: "", ...buildOf(truck) }) });

/** One entry for each different truck of a fleet. */
export function buildsIn(trucks: Parameters<typeof buildOf>[0][]): TruckBuild[] {
  const builds = new Map<string, TruckBuild>();
  for (const truck of trucks) if (!builds.has(buildKey(truck))) builds.set(buildKey(truck), buildOf(truck));
  return [...builds.values()];
}
