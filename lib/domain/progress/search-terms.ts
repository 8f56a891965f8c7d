import { EMPTY_PLAN, judged } from "../edit/draft";
import { contextOf, sum } from "../evaluate/context";
import { evaluateFuel } from "../evaluate/fuel";
import { receivedOf } from "../evaluate/load";
import { minuteOfDay } from "../model/calendar";
import { MINUTES_IN_DAY } from "../model/clock";
import { groupBy } from "../model/collections";
import { resolveTruck } from "../model/defaults";
import type { FuelProblem, Order } from "../model/fuel";
import type { FuelPlan, Route } from "../model/fuel-plan";
import { boardOf } from "./board";
import { freeFrom } from "./expected-times";
import type { DayRecord } from "./fact";
import { ledgerOf } from "./ledger";
import { isUnderWay } from "./progress";
import { runningOf } from "./running";
import { trimmed } from "./trim";
import { withRecord } from "./with-record";

// A search is given a narrower day than the one by which its plan is judged, so that shortfall which has been carried
// over, or is too small to send, is not planned and still shows.

/** Each order less what has been carried over, with the company's smallest drop as its minimum. */
export function ordersToSend(orders: Order[], record: DayRecord): Order[] {
  const { smallestDrop } = record;
  const carried = new Map(record.carried.map(({ order, litres }) => [order, litres]));
  const drops = groupBy(
    runningOf(record).flatMap((trip) => trip.drops.flat()),
    ({ order }) => order,
  );
  return orders.flatMap((order) => {
    const onTheRoad = sum(drops.get(order.id) ?? [], receivedOf);
    const isRemainder = drops.has(order.id) || carried.has(order.id);
    const rest = order.litres - (carried.get(order.id) ?? 0) - onTheRoad;
    const least = Math.max(1, smallestDrop, (order.minLitres ?? 0) - onTheRoad);
    const litres = !isRemainder ? order.litres : Math.min(order.litres, onTheRoad + (rest < least ? 0 : rest));
    if (litres === 0 && isRemainder && !drops.has(order.id)) return [];
    const minLitres = Math.min(litres, Math.max(order.minLitres ?? 0, onTheRoad + smallestDrop));
    // A carrier's price was for the whole order.
    const outsourcePrice = litres < order.litres ? undefined : order.outsourcePrice;
    return { ...order, litres, minLitres: minLitres || undefined, outsourcePrice };
  });
}

/** A locked day as locked trips, whose times may move. */
function loosened({ locked, ...route }: Route): Route {
  return locked ? { ...route, trips: route.trips.map((trip) => (trip.left ? trip : { ...trip, locked })) } : route;
}

/** The time now, in a day's minutes, once that day has begun. */
export function timeNowOn(day: string, timeZone: string): number | undefined {
  const now = minuteOfDay(day, timeZone);
  return now < 0 ? undefined : Math.min(now, 2 * MINUTES_IN_DAY);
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
    const trips = route.trips.map((trip) =>
      trip.left ? { ...trip, backAt: free } : { ...trip, start: Math.max(trip.start, free) },
    );
    const isHeldUp = route.trips.some((trip) => !trip.left && trip.start < Math.max(notBefore ?? 0, free));
    return isHeldUp || tooSmall.some(({ truck }) => truck === route.truck)
      ? loosened({ ...route, trips })
      : { ...route, trips };
  });
  const hasLeft = new Set(routes.filter(({ trips }) => trips.some((trip) => trip.left)).map(({ truck }) => truck));
  const trucks = problem.trucks.map((truck) => {
    const [from, to] = resolveTruck(truck).shift;
    const free = freeAt(truck.id);
    if (hasLeft.has(truck.id) || free <= from) return truck;
    return free >= to
      ? { ...truck, maxTrips: 0 }
      : { ...truck, shift: [free, Math.min(to, LATEST)] as [number, number] };
  });
  return { problem: { ...problem, trucks }, start: { ...overlaid.plan, routes, notBefore }, notBefore };
}

/** Stands for no end to a shift, as a file cannot hold Infinity. */
const LATEST = 1e6;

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
