import { contextOf, sum } from "../../domain/evaluate/context";
import type { FuelProblem } from "../../domain/model/fuel";
import type { FuelPlan } from "../../domain/model/fuel-plan";
import { InputError } from "../../domain/model/input-error";
import { figure, listText } from "../../domain/model/words";
import type { SearchOptions } from "../search/search";
import { RULES, type RuleName, truckKind } from "./rules";

export const FUEL_METHODS = ["exact", "layered-ea", "multi-operator-ga", "pareto-annealing", "fuzzy-ga"] as const;
export type FuelMethod = (typeof FUEL_METHODS)[number];

const BEYOND_ALL_PAPERS: RuleName[] = ["rests", "openingHours", "releaseTimes", "outsourcing", "missingRoads"];

const UNHANDLED: Record<FuelMethod, RuleName[]> = {
  "layered-ea": ["mixedLoads", "unmetered", "windows", "oneVisit", "oversizeOrders", ...BEYOND_ALL_PAPERS],
  "multi-operator-ga": [
    "mixedFleet",
    "flexibleCompartments",
    "singleProduct",
    "unmetered",
    "severalTrips",
    "windows",
    "access",
    "oversizeStations",
    ...BEYOND_ALL_PAPERS,
  ],
  "pareto-annealing": [
    "wholeOrders",
    "mixedFleet",
    "unlikeCompartments",
    "singleProduct",
    "payload",
    "workingLimits",
    "windows",
    "minimumDrops",
    "access",
    ...BEYOND_ALL_PAPERS,
  ],
  "fuzzy-ga": [
    "flexibleCompartments",
    "singleProduct",
    "unmetered",
    "severalTrips",
    "shortage",
    "oversizeStations",
    ...BEYOND_ALL_PAPERS,
  ],
  exact: ["severalTrips", "freeSplitting", "oversizeOrders", "rests", "softDueTimes", "timedOrdersApart"],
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
  const rules = UNHANDLED[method].map((name) => RULES[name]).filter((rule) => rule.isIn(problem, context));
  const excesses = sizesOf(method, problem).filter(({ count, most }) => count > most);
  return [...rules.map(({ name }) => name), ...excesses.map(({ most, of }) => `more than ${figure(most)} ${of}`)];
}

function sizesOf(method: FuelMethod, { orders, trucks, keepTogether }: FuelProblem) {
  const byOrder = method === "layered-ea" || (method === "exact" && keepTogether !== "station");
  const stations = new Set(orders.map(({ station }) => station)).size;
  const sizes = [
    { count: byOrder ? orders.length : stations, most: MOST_STOPS[method], of: byOrder ? "orders" : "stations" },
  ];
  if (method === "fuzzy-ga") sizes.push({ count: trucks.length, most: 100, of: "trucks" });
  if (method === "exact") sizes.push({ count: new Set(trucks.map(truckKind)).size, most: 20, of: "kinds of truck" });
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
