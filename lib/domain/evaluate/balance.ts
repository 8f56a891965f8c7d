import type { Truck } from "../model/fuel";
import type { Trip } from "../model/fuel-plan";
import { type Context, sum, TOLERANCE } from "./context";
import type { Fault } from "./fault";
import { litresOf } from "./load";

/**
 * Judges the load as it is driven, leg by leg: no compartment in its surge band, and each axle within its limits.
 * A fault that lasts for several legs is told once. Returns the kilograms on each axle, for each leg.
 */
export function judgeBalance(context: Context, truck: Truck, trip: Trip, fault: Fault): number[][] {
  const { compartments, axles = [] } = truck;
  if (axles.length === 0 && !compartments.some(({ avoid }) => avoid)) return [];
  const told = new Set<unknown>();
  const isNew = (part: unknown) => !told.has(part) && told.add(part);

  const legs = [trip.terminal ?? truck.terminal, ...trip.stops.map(({ station }) => station)].map((site, leg) => {
    const [litres, kg] = [compartments.map(() => 0), compartments.map(() => 0)];
    for (const drop of trip.stops.slice(leg).flatMap((stop) => stop.drops)) {
      litres[drop.compartment] += litresOf(drop);
      kg[drop.compartment] += litresOf(drop) * context.kgPerLitre(context.orders.get(drop.order)?.product ?? "");
    }
    const [origin, place] = [context.siteName(site), leg > 0 ? { stop: leg - 1, station: site } : {}];

    compartments.forEach(({ avoid: band }, compartment) => {
      const inside = litres[compartment];
      if (band && inside > band[0] + TOLERANCE && inside < band[1] - TOLERANCE && isNew(compartment))
        fault({ code: "surge", compartment, litres: inside, band, origin }, { ...place, compartment });
    });
    return axles.map((axle, index) => {
      const load = axle.emptyKg + sum([...axle.shares.entries()], ([compartment, share]) => share * kg[compartment]);
      const limit = Math.min(axle.maxKg, Math.max(axle.minKg ?? 0, load));
      if (Math.abs(load - limit) > TOLERANCE && isNew(axle))
        fault({ code: "axle", axle: axle.name ? `“${axle.name}”` : index + 1, kg: load, limit, origin }, place);
      return load;
    });
  });
  return axles.length > 0 ? legs : [];
}
