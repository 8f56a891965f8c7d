import { mayDrive } from "../../../domain/evaluate/context";
import { evaluateRoute } from "../../../domain/evaluate/fuel";
import { receivedOf } from "../../../domain/evaluate/load";
import type { Tanker } from "../../../domain/loading/tanker";
import { TOLERANCE } from "../../../domain/loading/tolerance";
import { resolveTruck } from "../../../domain/model/defaults";
import type { Drop, FuelPlan, Route } from "../../../domain/model/fuel-plan";
import { InputError } from "../../../domain/model/input-error";
import { Bays } from "../../../domain/routing/bays";
import { clash, reservationOf } from "../../../domain/routing/booking";
import type { FuelDay } from "../../../domain/routing/day";
import type { Offer } from "../../../domain/routing/day-site";
import type { Demand } from "../../../domain/routing/demand";
import { progressAfter } from "../../../domain/routing/progress";
import type { SearchOptions } from "../../search/search";
import { type Begun, type FleetTerms, NO_DRIVER, type Pair } from "../day/fleet";

export interface Settled extends Begun {
  /** As it is if nothing is added to it, and the route of the earlier plan that it is the first part of. */
  route: Route;
  source: Route;
}

/** The part of an earlier plan that stays exactly as it is: trips that have left, and locked days. */
export interface Commitments {
  routes: Settled[];
  cost: number;
  terms: FleetTerms;
}

/** Whether some truck that may visit an order's station can carry it whole. If none can, it may be split. */
function fitsWhole(day: FuelDay): (demand: Demand) => boolean {
  const { trucks, drivers } = day.problem;
  const crews = new Map<string, { tanker: Tanker; mayEnter: Uint8Array | null }>();
  for (const truck of trucks) {
    const tanker = day.tankerOf(truck);
    const passes = drivers?.filter((driver) => mayDrive(driver, truck)).map(({ tags = [] }) => tags) ?? [[]];
    for (const pass of new Map(passes.map((tags) => [tags.join("\n"), tags])).values()) {
      const tags = [...(truck.tags ?? []), ...pass];
      crews.set(JSON.stringify([tanker.id, tags]), { tanker, mayEnter: day.accessOf(tags) });
    }
  }
  const kinds = [...crews.values()];
  return ({ litres, kgPerLitre, product, place }) =>
    kinds.some(
      ({ tanker, mayEnter }) =>
        mayEnter?.[place.index] !== 0 &&
        litres * kgPerLitre <= tanker.payloadKg &&
        litres <= tanker.volumeFor(product) + 1e-9,
    );
}

export function pairOf(day: FuelDay, { truck, driver = "" }: Route): Pair {
  return { truck: day.truckIndex.get(truck) ?? -1, driver: day.driverIndex.get(driver) ?? NO_DRIVER };
}

function settle(day: FuelDay, source: Route, part: Route): Settled {
  const { trucks, drivers } = day.problem;
  const pair = pairOf(day, source);
  const { route, progress } = progressAfter(day.problem, part);
  const mayGoOn = !drivers || (pair.driver !== NO_DRIVER && mayDrive(drivers[pair.driver], trucks[pair.truck]));
  const report = evaluateRoute(day.problem, route);
  const reservation = reservationOf(day, report);
  progress.mustGoOn =
    report.broken.some(({ rule }) => rule === "no-road") ||
    (report.broken.length > 0 && evaluateRoute(day.problem, source).broken.length === 0);
  return { ...pair, source, route, progress, reservation, closed: Boolean(part.locked) || !mayGoOn };
}

/** What the routes lift of each offer. */
function liftedBy(day: FuelDay, settled: Settled[]): Map<Offer, number> {
  const lifted = new Map<Offer, number>();
  for (const { route, truck } of settled) {
    for (const { terminal = day.problem.trucks[truck].terminal, stops } of route.trips) {
      for (const { order, litres } of stops.flatMap((stop) => stop.drops)) {
        const offer = day.placeOf(terminal)?.offers?.[day.demandOf(order)?.product ?? -1];
        if (offer) lifted.set(offer, (lifted.get(offer) ?? 0) + litres);
      }
    }
  }
  return lifted;
}

/** Whether a locked route can stay whole beside others. If not, its trips are only locked. */
function mayStay(day: FuelDay, one: Settled, others: Settled[], notBefore: number): boolean {
  const { route, reservation } = one;
  const open = route.trips.slice(route.trips.findLastIndex((trip) => trip.left) + 1);
  const drops = route.trips.flatMap((trip) => trip.stops).flatMap((stop) => stop.drops);
  const litresOf = (order: string) =>
    drops.reduce((total, drop) => total + (drop.order === order ? drop.litres : 0), 0);
  const stillOrdered = drops.every(({ order }) => litresOf(order) <= (day.demandOf(order)?.litres ?? 0) + 1e-4);
  if (
    !stillOrdered ||
    open.some((trip) => trip.start < notBefore) ||
    evaluateRoute(day.problem, route).broken.length > 0
  )
    return false;

  const bays = new Bays();
  for (const other of others) bays.add(0, other.reservation.loadings);
  const turns = others.filter(({ truck }) => truck === one.truck);
  const { maxKm, maxTrips } = resolveTruck(day.problem.trucks[one.truck]);
  const used = (key: "km" | "trips") => turns.reduce((total, { progress }) => total + progress[key], one.progress[key]);
  const lifted = day.offers.length > 0 ? liftedBy(day, others) : new Map<Offer, number>();
  return (
    reservation.loadings.every((loading) => bays.isFree(loading, 1)) &&
    !turns.some((other) => clash(other.reservation, reservation)) &&
    used("km") <= maxKm + 1e-4 &&
    used("trips") <= maxTrips &&
    [...liftedBy(day, [one])].every(([offer, litres]) => litres + (lifted.get(offer) ?? 0) <= offer.litres + 1e-4)
  );
}

/** The trips that have left, and then each locked route that can stay beside what is settled so far. */
function settledParts(day: FuelDay, routes: Route[], notBefore: number): Settled[] {
  const settled = new Map<Route, Settled>();
  for (const route of routes) {
    const { locked: _, ...rest } = route;
    const trips = route.trips.slice(0, route.trips.findLastIndex((trip) => trip.left) + 1);
    if (trips.length > 0) settled.set(route, settle(day, route, { ...rest, trips }));
  }
  for (const route of routes.filter(({ locked, trips }) => locked && trips.length > 0)) {
    const whole = settle(day, route, route);
    const others = [...settled.values()].filter(({ source }) => source !== route);
    if (mayStay(day, whole, others, notBefore)) settled.set(route, whole);
  }
  return [...settled.values()];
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
    begun: [],
    pairs: [],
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

  const given = new Map<number | Route, Route>();
  for (const route of start?.routes ?? []) {
    const pair = pairOf(day, route);
    if (pair.truck < 0 && route.trips.some((trip) => trip.left)) {
      throw new InputError(
        `A trip of truck ${route.truck} has left, but the truck is not among the day's trucks. ` +
          "Put it back, or mark the trip as not left, so that its load is not sent twice.",
      );
    }
    // A driver has one route, and so has a truck that comes with its driver.
    const key = !problem.drivers ? pair.truck : pair.driver === NO_DRIVER ? route : pair.driver;
    if (pair.truck < 0 || given.get(key)?.trips.some((trip) => trip.left)) continue;
    given.set(key, route);
    terms.pairs.push(pair);
    if (route.locked || route.trips.some((trip) => trip.locked)) terms.spokenFor.add(pair.truck);
  }

  const routes = settledParts(day, [...given.values()], terms.notBefore);
  const paid = new Set<number>();
  let cost = 0;
  for (const { truck, route } of routes) {
    cost += evaluateRoute(problem, route).cost - (paid.has(truck) ? resolveTruck(problem.trucks[truck]).cost.fixed : 0);
    paid.add(truck);
    terms.mostTrips -= route.trips.length;
  }
  terms.begun = routes;
  terms.mostTrucks -= paid.size;
  for (const [offer, litres] of liftedBy(day, routes))
    offer.litres = offer.litres - litres < TOLERANCE ? 0 : offer.litres - litres;

  const stops = routes.flatMap(({ route }) => route.trips).flatMap((trip) => trip.stops);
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
