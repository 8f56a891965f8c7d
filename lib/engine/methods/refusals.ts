import { contextOf, sum } from "../../domain/evaluate/context";
import type { FuelProblem } from "../../domain/model/fuel";
import type { FuelPlan } from "../../domain/model/fuel-plan";
import { InputError } from "../../domain/model/input-error";
import { truckKind } from "../../domain/model/truck-kind";
import { figure, listText } from "../../domain/model/words";
import type { SearchOptions } from "../search/search";
import { RULES, type RuleName, unknownFields } from "./rules";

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

export const supports = (method: FuelMethod, rule: RuleName) => SUPPORTED[method].split(/\s+/).includes(rule);

/** All in a problem that a method cannot handle, in words. Empty when it applies. */
export function unhandledBy(method: FuelMethod, problem: FuelProblem): string[] {
  const context = contextOf(problem);
  const rules = (Object.keys(RULES) as RuleName[]).filter(
    (rule) => !supports(method, rule) && RULES[rule].isIn(problem, context),
  );
  const excesses = sizesOf(method, problem).filter(({ count, most }) => count > most);
  return [
    ...rules.map((rule) => RULES[rule].name),
    ...unknownFields(problem).map(({ name }) => name),
    ...excesses.map(({ most, of }) => `more than ${figure(most)} ${of}`),
  ];
}

interface Size {
  count: number;
  most: number;
  of: string;
  /** The list that it grows with. */
  list: "orders" | "trucks";
}

export function sizesOf(method: FuelMethod, { orders, trucks, keepTogether }: FuelProblem): Size[] {
  const byOrder = method === "layered-ea" || (method === "exact" && keepTogether !== "station");
  const stations = new Set(orders.map(({ station }) => station)).size;
  const sizes: Size[] = [
    {
      count: byOrder ? orders.length : stations,
      most: MOST_STOPS[method],
      of: byOrder ? "orders" : "stations",
      list: "orders",
    },
  ];
  if (method === "fuzzy-ga") sizes.push({ count: trucks.length, most: 100, of: "trucks", list: "trucks" });
  if (method === "exact") {
    const count = new Set(trucks.map((truck) => truckKind(truck))).size;
    sizes.push({ count, most: 20, of: "kinds of truck", list: "trucks" });
  }
  if (method === "pareto-annealing") {
    const compartment = trucks[0]?.compartments[0].litres ?? Infinity;
    const count = sum(orders, ({ litres }) => litres / compartment);
    sizes.push({ count, most: 100_000, of: "compartment loads", list: "orders" });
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
