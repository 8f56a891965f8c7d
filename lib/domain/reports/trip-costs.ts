import { type Judged, judged } from "../edit/draft";
import { contextOf, sum } from "../evaluate/context";
import { runningCostOf } from "../evaluate/figures";
import type { TripReport } from "../evaluate/report";
import type { FuelProblem, Truck } from "../model/fuel";
import type { Route, Trip } from "../model/fuel-plan";
import type { Version } from "../model/saved-plan";

export type FleetCosts = Map<string, Truck["cost"]>;

/**
 * How to get the costs that were really paid. Goals may have repriced a problem's trucks, and a version then keeps only
 * its true total. That total is shared out by the costs that the fleet has now.
 */
export function pricingOf(version: Version<"fuel"> | undefined, fleet: FleetCosts) {
  const atFleetCosts = (problem: FuelProblem): FuelProblem => ({
    ...problem,
    trucks: problem.trucks.map((truck) => ({ ...truck, cost: fleet.get(truck.id) ?? truck.cost })),
  });
  if (!version) return { priced: atFleetCosts, scale: 1 };
  const asSolved = judged(version.problem, version.plan);
  const { costParts } = asSolved.evaluation;
  const paid = version.figures.fuel?.runningCost ?? runningCostOf(costParts);
  if (Math.abs(paid - runningCostOf(costParts)) < 0.01)
    return { priced: (problem: FuelProblem) => problem, scale: 1, planned: asSolved };
  const planned = judged(atFleetCosts(version.problem), version.plan);
  const ofTrucks = runningCostOf(planned.evaluation.costParts) - costParts.outsourcing;
  return { priced: atFleetCosts, scale: ofTrucks > 0 ? (paid - costParts.outsourcing) / ofTrucks : 1, planned };
}

export interface CostedTrip {
  route: Route;
  trip: Trip;
  report: TripReport;
  cost: number;
  costPerMinute: number;
}

/** A trip bears its own distance, and its part of the day's hours and fixed cost by how long it takes. */
export function costedTrips({ problem, plan, evaluation }: Judged, scale: number): CostedTrip[] {
  const routes = plan.routes.filter(({ truck }) => contextOf(problem).trucks.has(truck));
  const minutesOf = ({ start, end }: TripReport) => end - start;
  const fixed = new Map<string, { cost: number; trips: TripReport[] }>();
  for (const { truck, costParts, trips } of evaluation.routes) {
    const own = fixed.get(truck.id);
    fixed.set(truck.id, { cost: (own?.cost ?? 0) + costParts.fixed, trips: [...(own?.trips ?? []), ...trips] });
  }
  return evaluation.routes.flatMap(({ truck, trips, costParts, start, end }, index) => {
    const ofTruck = fixed.get(truck.id) ?? { cost: 0, trips };
    return trips.map((report, at) => {
      const cost =
        costParts.distance * shareIn(trips, report, ({ km }) => km) +
        costParts.trips / trips.length +
        costParts.hours * shareIn(trips, report, minutesOf) +
        ofTruck.cost * shareIn(ofTruck.trips, report, minutesOf);
      const costPerMinute = end > start ? (scale * costParts.hours) / (end - start) : 0;
      return { route: routes[index], trip: routes[index].trips[at], report, cost: cost * scale, costPerMinute };
    });
  });
}

/** One item's share of all by weight, or an equal share if none weighs anything. */
export function shareIn<Item>(all: Item[], item: Item, weightOf: (item: Item) => number): number {
  const whole = sum(all, weightOf);
  return whole > 0 ? weightOf(item) / whole : 1 / all.length;
}
