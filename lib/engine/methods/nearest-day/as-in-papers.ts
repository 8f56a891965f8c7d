// What a method accepts but cannot do, because its paper never met it.
import { contextOf, sum } from "../../../domain/evaluate/context";
import type { FuelProblem } from "../../../domain/model/fuel";
import { LIMITS } from "../../../domain/model/limits";
import { countText } from "../../../domain/model/words";
import { customersOf } from "../common/customers";
import { eachTruck, leftOutText, type Simplified, stationsOf, trimmed } from "./edits";

const LIN_STATIONS = 8;

/** `fuzzy-ga` starts from random chromosomes, and on a larger day hardly any is feasible. */
export function atLinsSize(day: FuelProblem): Simplified | undefined {
  if (stationsOf(day) <= LIN_STATIONS) return undefined;
  const fewer = trimmed(day, "orders", (each) => stationsOf(each) <= LIN_STATIONS);
  const why = `Only ${LIN_STATIONS} stations are kept, as many as the paper has: with more, the method seldom finds a plan.`;
  return { day: fewer, says: `${why} ${leftOutText(day, fewer)}` };
}

/** `pareto-annealing` knows no limit on tours, and may need those of its start. The day's trucks must be alike. */
export function withToursToSpare(day: FuelProblem): Simplified | undefined {
  if (day.trucks.length === 0) return undefined;
  const [{ compartments, maxTrips = 1 }] = day.trucks;
  const tours = sum(customersOf(contextOf(day), "station"), ({ orders }) =>
    Math.ceil(sum(orders, ({ litres }) => Math.ceil(litres / compartments[0].litres)) / compartments.length),
  );
  const needed = Math.min(LIMITS.loads, Math.ceil(tours / day.trucks.length));
  if (maxTrips === 0 || maxTrips >= needed) return undefined;
  return {
    day: eachTruck(day, () => ({ maxTrips: needed })),
    says: `A truck may make ${countText(needed, "trip")}, since the paper has no limit on them.`,
  };
}
