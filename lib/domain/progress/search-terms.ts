import { EMPTY_PLAN, type Judged, judged } from "../edit/draft";
import { contextOf, sum } from "../evaluate/context";
import { evaluateFuel, evaluateRoute } from "../evaluate/fuel";
import { receivedOf } from "../evaluate/load";
import { minuteOfDay } from "../model/calendar";
import { MINUTES_IN_DAY } from "../model/clock";
import { groupBy } from "../model/collections";
import { resolveTruck } from "../model/defaults";
import type { FuelProblem, Order } from "../model/fuel";
import type { FuelPlan, Route } from "../model/fuel-plan";
import type { Site } from "../model/site";
import { accountsOf } from "./accounts";
import { boardOf } from "./board";
import { carrierReports } from "./carrier-jobs";
import { freeFrom } from "./expected-times";
import type { DayRecord } from "./fact";
import { ledgerOf } from "./ledger";
import { isUnderWay } from "./progress";
import { runningOf } from "./running";
import { trimmed } from "./trim";
import { withRecord } from "./with-record";

// A search is given a narrower day than the one by which its plan is judged, so that shortfall which has been carried
// over, or is too small to send, is not planned and still shows.

/** Each order less what has been carried over, and less a rest that is too small to send. */
export function ordersToSend(orders: Order[], record: DayRecord): Order[] {
  const { smallestDrop } = record;
  const carried = new Map(record.carried.map(({ order, litres }) => [order, litres]));
  const drops = groupBy(
    runningOf(record).flatMap((trip) => trip.drops.flat()),
    ({ order }) => order,
  );
  const byCarrier = new Map(carrierReports(record).map(({ order, litres }) => [order, litres]));
  return orders.flatMap((given) => {
    const brought = byCarrier.get(given.id);
    // What a carrier has brought is paid for, so no truck can do it for less. One that did not come is not asked again.
    if (brought && !drops.has(given.id)) return { ...given, outsourcePrice: 0 };
    const order = brought === 0 ? { ...given, outsourcePrice: undefined } : given;
    const onTheRoad = sum(drops.get(order.id) ?? [], receivedOf);
    if (!drops.has(order.id) && !carried.has(order.id)) return order;
    const rest = order.litres - (carried.get(order.id) ?? 0) - onTheRoad;
    const least = Math.max(1, smallestDrop, (order.minLitres ?? 0) - onTheRoad);
    const litres = Math.min(order.litres, onTheRoad + (rest < least ? 0 : rest));
    if (litres === 0 && !drops.has(order.id)) return [];
    const minLitres = Math.min(litres, Math.max(order.minLitres ?? 0, onTheRoad + smallestDrop));
    // A carrier's price was for the whole order.
    const outsourcePrice = litres < order.litres ? undefined : order.outsourcePrice;
    return { ...order, litres, minLitres: minLitres || undefined, outsourcePrice };
  });
}

/** Each allocation less what was lifted for stops that were then called off, which no plan shows any more. */
function sitesToLiftAt({ sites }: FuelProblem, record: DayRecord): Site[] {
  const ledger = ledgerOf(record);
  const unshown = runningOf(record).flatMap((trip) => {
    const { terminal = trip.frozen.truck.terminal } = trip.frozen.route.trips[0];
    const drops = trip.inPlan?.stops.flatMap((stop) => stop.drops) ?? [];
    return accountsOf(ledger, trip, []).map(({ product, lifted }) => {
      const shown = sum(drops, ({ order, litres }) => (trip.orders.get(order)?.product === product ? litres : 0));
      return { terminal, product, shown, litres: lifted - shown >= 1 ? lifted - shown : 0 };
    });
  });
  return sites.map((site) => {
    const own = unshown.filter(({ terminal }) => terminal === site.id);
    if (!site.supply || !own.some(({ litres }) => litres > 0)) return site;
    const supply = site.supply.map((offer) => {
      if (offer.litres === undefined) return offer;
      const total = (part: "litres" | "shown") => sum(own, (each) => (each.product === offer.product ? each[part] : 0));
      // Less than the recorded trips show would leave the search no plan that keeps the allocation.
      return { ...offer, litres: Math.max(Math.min(offer.litres, total("shown")), offer.litres - total("litres")) };
    });
    return { ...site, supply };
  });
}

/** A locked day as locked trips, whose times may move. */
function loosened({ locked, ...route }: Route): Route {
  return locked ? { ...route, trips: route.trips.map((trip) => (trip.left ? trip : { ...trip, locked })) } : route;
}

/** How much later a truck that has left would be home than at its next trip's terminal, where the board expects it. */
function furtherToHome(problem: FuelProblem, route: Route): number {
  const gone = route.trips.findLastIndex((trip) => trip.left) + 1;
  if (gone === 0 || route.trips[gone]?.terminal === undefined) return 0;
  const home = evaluateRoute(problem, { ...route, trips: route.trips.slice(0, gone) });
  return home.end - evaluateRoute(problem, route).trips[gone - 1].end;
}

/** The time now, in a day's minutes, once that day has begun. */
export function timeNowOn(day: string, timeZone: string): number | undefined {
  const now = minuteOfDay(day, timeZone);
  return now < 0 ? undefined : Math.min(now, 2 * MINUTES_IN_DAY);
}

/**
 * The plan as a hand edit must see it at `now`. On a day under way, a route that is timed again loads neither in the
 * past nor before its truck is expected back. An edit to a day that is over says what was done, and is not held.
 */
export function editableAt(view: Judged, record: DayRecord, now?: number): Judged {
  if (!isUnderWay(view.plan, record)) return view;
  const board = boardOf(view, record);
  const end = board.reduce((latest, { expectedBack }) => Math.max(latest, expectedBack), MINUTES_IN_DAY);
  if (now !== undefined && now >= end) return view;
  const backAt = new Map(board.flatMap((trip) => (trip.state === "planned" ? [] : [[trip.truck, trip.expectedBack]])));
  const freeAt = (truck: string) => Math.max(now ?? 0, backAt.get(truck) ?? 0, freeFrom(ledgerOf(record), truck));
  return { ...view, freeAt };
}

export interface SearchTerms {
  problem: FuelProblem;
  start?: FuelPlan;
  notBefore?: number;
}

/**
 * What to ask of a search for the day `live`. On a day under way it keeps every recorded trip, and loads no truck
 * before `now`, nor before that truck is expected back.
 */
export function searchTerms(
  live: FuelProblem,
  from: FuelPlan | undefined,
  record: DayRecord,
  now?: number,
): SearchTerms {
  const overlaid = withRecord({ problem: live, plan: from ?? EMPTY_PLAN }, record);
  const problem = { ...overlaid.problem, orders: ordersToSend(overlaid.problem.orders, record) };
  if (!isUnderWay(overlaid.plan, record)) return { problem, start: from };

  const notBefore = now ?? overlaid.plan.notBefore;
  const view = judged(overlaid.problem, overlaid.plan);
  // The rest of a split order may now be below its minimum, and a locked day could not give it up.
  const tooSmall = view.evaluation.broken.filter(({ rule }) => rule === "minimum");
  const recorded = boardOf(view, record).filter(({ state }) => state !== "planned");
  const backAt = new Map(recorded.map(({ truck, expectedBack }) => [truck, expectedBack]));
  const freeAt = (truck: string) => Math.max(backAt.get(truck) ?? 0, freeFrom(ledgerOf(record), truck));
  const routes = overlaid.plan.routes.map((route) => {
    const free = freeAt(route.truck);
    const homeAt = Math.max(
      (backAt.get(route.truck) ?? 0) + furtherToHome(overlaid.problem, route),
      freeFrom(ledgerOf(record), route.truck),
    );
    const trips = route.trips.map((trip) =>
      trip.left ? { ...trip, backAt: homeAt } : { ...trip, start: Math.max(trip.start, free) },
    );
    const isHeldUp = route.trips.some((trip) => !trip.left && trip.start < Math.max(notBefore ?? 0, free));
    return isHeldUp || tooSmall.some(({ truck }) => truck === route.truck)
      ? loosened({ ...route, trips })
      : { ...route, trips };
  });
  const plannedBack = new Map(
    view.evaluation.routes.flatMap(({ truck, trips }, index) =>
      trips.filter((_, at) => view.plan.routes[index].trips[at]?.left).map(({ end }) => [truck.id, end] as const),
    ),
  );
  const trucks = problem.trucks.map((truck) => {
    const [from, to] = resolveTruck(truck).shift;
    const free = freeAt(truck.id);
    // `backAt` holds a route that has begun. The shift holds a truck that has not, and a late truck's next driver.
    const back = plannedBack.get(truck.id);
    if (free <= from || (back !== undefined && (!problem.drivers || free < back + 1))) return truck;
    return free >= to
      ? { ...truck, maxTrips: 0 }
      : { ...truck, shift: [free, Math.min(to, LATEST)] as [number, number] };
  });
  return {
    problem: { ...problem, trucks, sites: sitesToLiftAt(problem, record) },
    start: { ...overlaid.plan, routes, notBefore },
    notBefore,
  };
}

/** Stands for no end to a shift, as a file cannot hold Infinity. */
const LATEST = 1e6;

/** The day with the smallest drop as every order's minimum, so that no remedy sends less. */
export function withSmallestDrop(problem: FuelProblem, smallestDrop: number): FuelProblem {
  const leastOf = ({ litres, minLitres = 0 }: Order) =>
    Math.max(minLitres, Math.min(litres, smallestDrop)) || undefined;
  return { ...problem, orders: problem.orders.map((order) => ({ ...order, minLitres: leastOf(order) })) };
}

/** The plan without the stops that bring less than the smallest drop, unless that is all that was ordered. */
export function withoutTokenStops(problem: FuelProblem, plan: FuelPlan, smallestDrop: number): FuelPlan {
  const { orders } = contextOf(problem);
  const routes = plan.routes.flatMap((route) => {
    const trips = route.trips.flatMap((trip) => {
      if (trip.left || trip.locked || route.locked) return trip;
      const lean = trimmed(trip, (drop, { drops }) => {
        const litresFor = (order: string) => sum(drops, (each) => (each.order === order ? each.litres : 0));
        const isWorthIt =
          sum(drops, ({ litres }) => litres) >= smallestDrop ||
          drops.some(({ order }) => litresFor(order) >= (orders.get(order)?.litres ?? 0) - 1);
        return isWorthIt ? drop.litres : 0;
      });
      return lean ?? [];
    });
    return trips.length > 0 ? { ...route, trips } : [];
  });
  const stopsOf = (all: Route[]) => sum(all, ({ trips }) => sum(trips, ({ stops }) => stops.length));
  if (stopsOf(routes) === stopsOf(plan.routes)) return plan;
  const { broken, summary } = evaluateFuel(problem, { ...plan, routes });
  return broken.length === 0 ? { ...plan, routes, summary } : plan;
}
