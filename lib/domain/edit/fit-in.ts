import { contextOf } from "../evaluate/context";
import type { FuelProblem } from "../model/fuel";
import type { FuelPlan } from "../model/fuel-plan";
import type { Change } from "./changes";
import { Draft, type Judged, judged, routeOf } from "./draft";
import { bestPlaces } from "./places";

/** With more orders than this to place, the optimiser is the better tool, and it does not hold the page up. */
const MOST_PLACED_ONE_BY_ONE = 12;

const idsOf = (changes: Change[], subject: Change["subject"]) =>
  new Set(changes.filter((change) => change.subject === subject).map((change) => change.id));

/** The same stops in the same order, less what was cancelled, with new quantities, packed and timed for the new day. */
function carriedOver(before: Judged, live: FuelProblem, changes: Change[]): FuelPlan {
  const [then, now] = [contextOf(before.problem), contextOf(live)];
  const [orders, trucks, sites] = [idsOf(changes, "order"), idsOf(changes, "truck"), idsOf(changes, "site")];
  const touchesAll = changes.some(({ subject, id }) => subject === "day" && id !== "prices");
  const reports = new Map(before.evaluation.orders.map((report) => [report.order.id, report]));
  const plan = {
    ...before.plan,
    routes: before.plan.routes.filter((route) => now.trucks.has(route.truck)),
    outsourced: before.plan.outsourced.filter((id) => now.orders.get(id)?.outsourcePrice !== undefined),
    lockedOrders: before.plan.lockedOrders?.filter((lock) => now.orders.has(lock.order) && now.trucks.has(lock.truck)),
  };
  const draft = new Draft(live, plan);
  for (const { truck, driver, trips } of plan.routes) {
    const stops = trips.flatMap((trip) => trip.stops);
    const isTouched =
      trucks.has(truck) ||
      sites.has(now.trucks.get(truck)?.terminal ?? "") ||
      trips.some(({ terminal = "" }) => sites.has(terminal)) ||
      stops.some((stop) => sites.has(stop.station) || stop.drops.some((drop) => orders.has(drop.order)));
    if (!touchesAll && !isTouched) continue;
    draft.refill({ truck, driver }, ({ order: id, litres }) => {
      const [was, is] = [then.orders.get(id), now.orders.get(id)];
      if (!was || !is || was.station !== is.station) return 0;
      const wasMetInOneStop = reports.get(id)?.short === 0 && reports.get(id)?.visits.length === 1;
      return wasMetInOneStop ? is.litres : Math.min(litres, is.litres);
    });
  }
  return draft.toPlan();
}

/**
 * Fits changes in without moving any stop that is already planned: each new order goes to its cheapest place. Gives
 * nothing if that would break a rule or leave more short than need be, which is then work for the optimiser.
 */
export function fitInPlace(before: Judged, live: FuelProblem, changes: Change[]): Judged | undefined {
  let current = judged(live, carriedOver(before, live, changes));
  if (current.evaluation.broken.length > 0) return undefined;

  const wasShort = new Map(before.evaluation.orders.map(({ order, short }) => [order.id, short]));
  const shortOnes = current.evaluation.orders.filter(({ short }) => short > 0);
  // An order that was short before may gain from a new truck, more room or other goals.
  const mayGain = changes.some(({ subject, id }) => subject !== "order" || wasShort.has(id));
  if (mayGain && shortOnes.some(({ order }) => wasShort.get(order.id))) return undefined;
  const waiting = shortOnes.filter(({ order }) => !wasShort.get(order.id)).sort((a, b) => b.cost - a.cost);
  if (waiting.length > MOST_PLACED_ONE_BY_ONE) return undefined;

  for (const { order, short } of waiting) {
    const lockedTo = current.plan.lockedOrders?.find((lock) => lock.order === order.id)?.truck;
    const trucks = live.trucks.filter(({ id }) => !routeOf(current.plan, id)?.locked && (lockedTo ?? id) === id);
    const place = bestPlaces(current, { kind: "order", order: order.id }, { trucks, most: 3 }).find(
      ({ slot }) =>
        slot.kind === "new-trip" || !routeOf(current.plan, slot.truck, slot.driver)?.trips[slot.trip].locked,
    );
    if (!place || place.shortLitres > -short || place.cost > 0) return undefined;
    current = place.after;
  }
  return current;
}

/** For one run of the optimiser: every order that the changes do not touch is locked to the truck that has it. */
export function pinnedToTrucks({ plan, evaluation }: Judged, changes: Change[]): FuelPlan {
  const [orders, trucks, sites] = [idsOf(changes, "order"), idsOf(changes, "truck"), idsOf(changes, "site")];
  const own = plan.lockedOrders ?? [];
  const alreadyLocked = new Set(own.map((lock) => lock.order));
  const pins = evaluation.orders.flatMap(({ order, visits }) => {
    const carriers = new Set(visits.map((visit) => visit.truck));
    const [truck] = carriers;
    const isFree = carriers.size !== 1 || orders.has(order.id) || sites.has(order.station) || trucks.has(truck);
    return isFree || alreadyLocked.has(order.id) ? [] : { order: order.id, truck };
  });
  return { ...plan, lockedOrders: [...own, ...pins] };
}

/** How many orders that were on a truck are now on another. */
export function ordersMoved(before: Judged, after: Judged): number {
  const truckOf = new Map(before.evaluation.orders.map(({ order, visits }) => [order.id, visits[0]?.truck]));
  return after.evaluation.orders.filter(({ order, visits }) => {
    const truck = truckOf.get(order.id);
    return truck !== undefined && visits.length > 0 && visits.every((visit) => visit.truck !== truck);
  }).length;
}
