import { contextOf, sum } from "../../domain/evaluate/context";
import type { FuelProblem } from "../../domain/model/fuel";
import type { FuelPlan } from "../../domain/model/fuel-plan";
import { InputError } from "../../domain/model/input-error";
import { truckKind } from "../../domain/model/truck-kind";
import { figure, listText } from "../../domain/model/words";
import type { SearchOptions } from "../search/search";
import { RULES, unknownFields } from "./rules";

export const FUEL_METHODS = ["exact", "layered-ea", "multi-operator-ga", "pareto-annealing", "fuzzy-ga"] as const;
export type FuelMethod = (typeof FUEL_METHODS)[number];

/** The names in `RULES` that each method keeps. It refuses all others. */
export const SUPPORTED: Record<FuelMethod, string> = {
  "layered-ea": `mixedFleet flexibleCompartments unlikeCompartments singleProduct payload severalTrips
    workingLimits softDueTimes minimumDrops access wholeOrders freeSplitting timedOrdersApart
    oversizeStations shortage`,
  "multi-operator-ga": `mixedLoads unlikeCompartments payload workingLimits softDueTimes minimumDrops oneVisit
    wholeOrders freeSplitting timedOrdersApart oversizeOrders shortage`,
  "pareto-annealing": `mixedLoads flexibleCompartments unmetered severalTrips softDueTimes oneVisit freeSplitting
    timedOrdersApart oversizeOrders oversizeStations shortage`,
  "fuzzy-ga": `mixedFleet mixedLoads unlikeCompartments payload workingLimits windows softDueTimes minimumDrops
    access oneVisit wholeOrders freeSplitting timedOrdersApart oversizeOrders`,
  exact: `mixedFleet mixedLoads flexibleCompartments unlikeCompartments singleProduct unmetered payload
    workingLimits windows openingHours releaseTimes minimumDrops outsourcing access missingRoads
    oneVisit wholeOrders oversizeStations shortage`,
};

/** Beyond these a method's tables no longer fit in memory, or one of its steps outlasts any budget. */
const MOST_STOPS: Record<FuelMethod, number> = {
  "layered-ea": 1000,
  "multi-operator-ga": 2000,
  "pareto-annealing": 2000,
  "fuzzy-ga": 100,
  exact: 60,
};

/** All in a problem that a method cannot handle, in words. Empty when it applies. */
export function unhandledBy(method: FuelMethod, problem: FuelProblem): string[] {
  const context = contextOf(problem);
  const supported = SUPPORTED[method].split(/\s+/);
  const rules = Object.entries(RULES).filter(([key, rule]) => !supported.includes(key) && rule.isIn(problem, context));
  const excesses = sizesOf(method, problem).filter(({ count, most }) => count > most);
  return [
    ...rules.map(([, { name }]) => name),
    ...unknownFields(problem),
    ...excesses.map(({ most, of }) => `more than ${figure(most)} ${of}`),
  ];
}

function sizesOf(method: FuelMethod, { orders, trucks, keepTogether }: FuelProblem) {
  const byOrder = method === "layered-ea" || (method === "exact" && keepTogether !== "station");
  const stations = new Set(orders.map(({ station }) => station)).size;
  const sizes = [
    { count: byOrder ? orders.length : stations, most: MOST_STOPS[method], of: byOrder ? "orders" : "stations" },
  ];
  if (method === "fuzzy-ga") sizes.push({ count: trucks.length, most: 100, of: "trucks" });
  if (method === "exact")
    sizes.push({ count: new Set(trucks.map((truck) => truckKind(truck))).size, most: 20, of: "kinds of truck" });
  if (method === "pareto-annealing") {
    const compartment = trucks[0]?.compartments[0].litres ?? Infinity;
    sizes.push({ count: sum(orders, ({ litres }) => litres / compartment), most: 100_000, of: "compartment loads" });
  }
  return sizes;
}

/** Throws an `InputError` that names all that the method cannot handle, in the problem or in what is asked of it. */
export function refuseUnhandled(method: FuelMethod, problem: FuelProblem, options: SearchOptions<FuelPlan>): void {
  const { start, notBefore = start?.notBefore, atMost } = options;
  const found = unhandledBy(method, problem);
  if (start && method !== "exact") found.push("a plan to start from");
  else if (start && hasLocks(start)) found.push("locks");
  if (notBefore !== undefined) found.push("planning from a time of day");
  if (atMost) found.push("a limit on trucks or trips");
  if (found.length > 0)
    throw new InputError(`${method} cannot handle ${listText(found, Infinity)}. Use the default method.`);
}

function hasLocks({ routes, lockedOrders = [] }: FuelPlan): boolean {
  return (
    lockedOrders.length > 0 ||
    routes.some((route) => route.locked || route.trips.some((trip) => trip.locked || trip.left))
  );
}
