import { evaluateRoute } from "../../../domain/evaluate/fuel";
import { receivedOf } from "../../../domain/evaluate/load";
import type { Drop, FuelPlan, Route } from "../../../domain/model/fuel-plan";
import { InputError } from "../../../domain/model/input-error";
import { LOADING_FIELDS, truckKind } from "../../../domain/model/truck-kind";
import type { FuelDay } from "../../../domain/routing/day";
import type { Demand } from "../../../domain/routing/demand";
import { progressAfter } from "../../../domain/routing/progress";
import type { SearchOptions } from "../../search/search";
import type { FleetTerms } from "../day/fleet";

/** The part of an earlier plan that stays exactly as it is: trips that have left, and locked days. */
export interface Commitments {
  /** By truck index. */
  routes: Map<number, Route>;
  cost: number;
  terms: FleetTerms;
}

/** Whether some truck that may visit an order's station can carry it whole. If none can, it may be split. */
function fitsWhole(day: FuelDay): (demand: Demand) => boolean {
  const kinds = new Map(day.problem.trucks.map((truck) => [truckKind(truck, [...LOADING_FIELDS, "tags"]), truck]));
  const types = [...kinds.values()].map((truck) => day.typeOf(truck, 0));
  return ({ litres, kgPerLitre, product, place }) =>
    types.some(
      ({ tanker, mayEnter }) =>
        mayEnter?.[place.index] !== 0 &&
        litres * kgPerLitre <= tanker.payloadKg &&
        litres <= tanker.volumeFor(product) + 1e-9,
    );
}

/** The trips of a route that stay. A locked day that no longer keeps the rules cannot, so its trips are only locked. */
function settledPart(day: FuelDay, route: Route, notBefore: number): Route {
  const left = route.trips.findLastIndex((trip) => trip.left) + 1;
  if (route.locked && route.trips.slice(left).every((trip) => trip.start >= notBefore)) {
    const drops = route.trips.flatMap((trip) => trip.stops).flatMap((stop) => stop.drops);
    const litresOf = (order: string) =>
      drops.reduce((total, drop) => total + (drop.order === order ? drop.litres : 0), 0);
    const stillOrdered = drops.every(({ order }) => litresOf(order) <= (day.demandOf(order)?.litres ?? 0) + 1e-4);
    if (stillOrdered && evaluateRoute(day.problem, route).broken.length === 0) return route;
  }
  return { truck: route.truck, trips: route.trips.slice(0, left) };
}

/** Whether a driver reported less of an order than was planned at a stop, however its fractions of a litre were rounded. */
function cameUpShort(drops: Drop[], order: string): boolean {
  const reported = drops.filter((drop) => drop.order === order && drop.actualLitres !== undefined);
  return (
    reported.reduce(
      (missing, { litres, actualLitres = 0 }) => missing + Math.floor(litres) - Math.round(actualLitres),
      0,
    ) > 0
  );
}

/** Reads what the starting plan settles, and marks the day's orders with what that leaves open to each. */
export function commit(day: FuelDay, { start, notBefore, atMost }: SearchOptions<FuelPlan>): Commitments {
  const { problem, keepTogether } = day;
  const terms: FleetTerms = {
    notBefore: notBefore ?? start?.notBefore ?? 0,
    progress: new Map(),
    unavailable: new Set(),
    spokenFor: new Set(),
    mostTrucks: atMost?.trucks ?? Infinity,
    mostTrips: atMost?.trips ?? Infinity,
  };

  const fits = keepTogether === "order" ? fitsWhole(day) : () => keepTogether === "station";
  for (const demand of day.demands) demand.splittable = !fits(demand);
  for (const lock of start?.lockedOrders ?? []) {
    const [demand, truck] = [day.demandOf(lock.order), day.truckIndex.get(lock.truck)];
    if (demand && truck !== undefined) demand.truck = truck;
  }

  const routes = new Map<number, Route>();
  let cost = 0;
  for (const route of start?.routes ?? []) {
    const truck = day.truckIndex.get(route.truck);
    if (truck === undefined && route.trips.some((trip) => trip.left)) {
      throw new InputError(
        `A trip of truck ${route.truck} has left, but the truck is not among the day's trucks. ` +
          "Put it back, or mark the trip as not left, so that its load is not sent twice.",
      );
    }
    if (truck === undefined || routes.has(truck)) continue;
    if (route.locked || route.trips.some((trip) => trip.locked)) terms.spokenFor.add(truck);
    const settled = settledPart(day, route, terms.notBefore);
    const progress = progressAfter(problem, problem.trucks[truck], settled.trips);
    if (!progress) continue;
    routes.set(truck, settled);
    cost += evaluateRoute(problem, settled).cost;
    terms.progress.set(truck, progress);
    if (settled.locked) terms.unavailable.add(truck);
    terms.mostTrucks -= 1;
    terms.mostTrips -= settled.trips.length;
  }

  const stops = [...routes.values()].flatMap((route) => route.trips).flatMap((trip) => trip.stops);
  // A stop that its driver reported short does not use up the one visit that an order or a station may have.
  const visited = new Set<string>();
  for (const { station, drops } of stops) {
    if (!drops.some(({ order }) => cameUpShort(drops, order))) visited.add(station);
    for (const drop of drops) {
      const demand = day.demandOf(drop.order);
      if (!demand) continue;
      demand.committedLitres = Math.min(demand.litres, demand.committedLitres + receivedOf(drop));
      demand.closed ||= !demand.splittable && !cameUpShort(drops, drop.order);
      // A carrier takes only whole orders, and none that one of our trucks has called for.
      demand.outsourcePrice = Infinity;
    }
  }
  if (day.oneVisitPerStation) {
    for (const demand of day.demands) demand.closed ||= visited.has(demand.order.station);
  }
  return { routes, cost, terms };
}
