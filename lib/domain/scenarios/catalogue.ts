import { DEFAULT_TRUCK_COST, type Truck } from "../model/fuel";
import type { TruckBuild } from "./scenario";

/** What a truck is, apart from which one it is and where it stands. */
export function buildOf(truck: Omit<Truck, "id" | "terminal"> & { id?: string }): TruckBuild {
  const { compartments, metered = true, singleProduct = false, maxTrips = 1, tags = [] } = truck;
  const { payloadKg, shift, maxMinutes, maxKm, rest } = truck;
  return {
    name: truck.name ?? truck.id ?? "",
    compartments: compartments.map(({ litres, product }) => ({ litres, product })),
    ...{ metered, singleProduct, payloadKg, shift, maxMinutes, maxKm, maxTrips },
    rest: rest && { afterDrivingMinutes: rest.afterDrivingMinutes, minutes: rest.minutes },
    tags: tags.toSorted(),
    cost: { ...DEFAULT_TRUCK_COST, ...truck.cost },
  };
}

/** Equal for trucks that can do the same work at the same cost. */
export const buildKey = (truck: Parameters<typeof buildOf>[0]) => JSON.stringify({ ...buildOf(truck), name: "" });

/** One entry for each different truck of a fleet. */
export function buildsIn(trucks: Parameters<typeof buildOf>[0][]): TruckBuild[] {
  const builds = new Map<string, TruckBuild>();
  for (const truck of trucks) if (!builds.has(buildKey(truck))) builds.set(buildKey(truck), buildOf(truck));
  return [...builds.values()];
}
