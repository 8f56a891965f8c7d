import { contextOf, TOLERANCE } from "../evaluate/context";
import { receivedOf } from "../evaluate/load";
import { groupBy, isSame, isSameList } from "../model/collections";
import type { FuelPlan, Route, Trip } from "../model/fuel-plan";
import type { Solved } from "../model/saved-plan";
import { carrierReports } from "./carrier-jobs";
import type { DayRecord } from "./fact";
import { dutyKey } from "./ids";
import { ledgerOf } from "./ledger";
import { lapsedOrders, problemWithRecord } from "./problem-with-record";
import { breakdownsIn, isReported, type RunningTrip, runningOf, tripIdsIn } from "./running";
import { trimmed } from "./trim";

/** A trip as an intention alone. */
export function unmarked(trip: Trip): Trip {
  const { id, left, brokeDown, backAt, ...bare } = trip;
  const hasMarks = [id, left, brokeDown, backAt].some((mark) => mark !== undefined);
  if (!hasMarks && !trip.stops.some((stop) => stop.drops.some(isReported))) return trip;
  const stops = trip.stops.map((stop) => ({ ...stop, drops: stop.drops.map(({ actualLitres: _, ...drop }) => drop) }));
  return { ...bare, stops };
}

export const withoutMarks = ({ carrierLitres: _, ...plan }: FuelPlan): FuelPlan => ({
  ...plan,
  routes: plan.routes.map((route) => ({ ...route, trips: route.trips.map(unmarked) })),
});

/** What other trips may still bring to each order that is on a recorded trip. */
function openLitres({ problem }: Pick<Solved<"fuel">, "problem">, record: DayRecord): Map<string, number> {
  const { orders } = contextOf(problem);
  const trips = runningOf(record);
  const open = new Map(trips.flatMap((trip) => [...trip.orders.keys()].map((id) => [id, orders.get(id)?.litres ?? 0])));
  for (const drop of trips.flatMap((trip) => trip.drops.flat()))
    open.set(drop.order, (open.get(drop.order) ?? 0) - receivedOf(drop));
  for (const { order, litres } of carrierReports(record)) if (litres > 0) open.set(order, 0);
  for (const order of lapsedOrders(record)) open.set(order, 0);
  return open;
}

/**
 * Any plan, with the day's facts laid over it. Recorded trips are put in as they stand, whatever the plan says of them
 * or if it lacks them. Its other trips lose what would be sent twice, and all trips that a truck can no longer make.
 * Doing it again changes nothing, and what it does not change stays the same object.
 */
export function withRecord(solved: Solved<"fuel">, record: DayRecord): Solved<"fuel"> {
  if (record.facts.length === 0) return solved;
  const { plan } = solved;
  const problem = problemWithRecord(solved.problem, record);
  const running = runningOf(record);
  const recorded = new Set(running.map(({ id }) => id));
  const inPlan = running.filter((trip) => trip.inPlan);
  const ids = tripIdsIn(plan, record);
  const open = openLitres({ problem }, record);
  const spareTrips = new Map(
    breakdownsIn(record).map(({ truck, tripsMade }) => [
      truck,
      tripsMade - inPlan.filter((t) => t.truck === truck).length,
    ]),
  );

  const ofTruck = groupBy(running, ({ truck }) => truck);
  /** An older plan may have the trip as it was before its litres or stops last changed. */
  function isRecorded(truck: string, trip: Trip): boolean {
    const sharesOrder = ({ orders }: RunningTrip) =>
      trip.stops.some(({ drops }) => drops.some(({ order }) => orders.has(order)));
    return (
      recorded.has(ids.get(trip) ?? "") ||
      (ofTruck.get(truck) ?? []).some((made) => made.start === trip.start && sharesOrder(made))
    );
  }

  function stillToMake(truck: string, trip: Trip): Trip | undefined {
    const spare = spareTrips.get(truck) ?? Infinity;
    if (isRecorded(truck, trip) || ledgerOf(record).closing || spare <= 0) return undefined;
    spareTrips.set(truck, spare - 1);
    return trimmed(unmarked(trip), ({ order, litres }) => {
      const rest = open.get(order);
      if (rest === undefined) return litres;
      open.set(order, rest - litres);
      return litres <= rest + TOLERANCE ? litres : rest;
    });
  }

  const byDuty = groupBy(inPlan, ({ frozen }) => dutyKey(frozen.route));
  const planned = new Set(plan.routes.map(dutyKey));
  const lacking = [...byDuty].flatMap(([duty, [first]]) =>
    planned.has(duty) ? [] : { ...first.frozen.route, trips: [] },
  );
  const routes = [...plan.routes, ...lacking].flatMap((route): Route[] => {
    const made = (byDuty.get(dutyKey(route)) ?? []).flatMap((trip) => trip.inPlan ?? []);
    byDuty.delete(dutyKey(route));
    const trips = [...made, ...route.trips.flatMap((trip) => stillToMake(route.truck, trip) ?? [])];
    if (isSameList(trips, route.trips)) return [route];
    return trips.length > 0 ? [{ ...route, trips }] : [];
  });

  const onTheRoad = new Set(running.flatMap((trip) => trip.drops.flat().map(({ order }) => order)));
  const isGone = (order: string) => open.has(order) && !contextOf(problem).orders.has(order);
  const byCarrier = new Map(carrierReports(record).map(({ order, litres }) => [order, litres]));
  const outsourced = [
    ...plan.outsourced,
    ...[...byCarrier.keys()].filter((order) => !plan.outsourced.includes(order)),
  ].filter((order) => byCarrier.get(order) !== 0 && !onTheRoad.has(order) && !isGone(order));
  const carrierLitres = [...byCarrier].flatMap(([order, actualLitres]) =>
    outsourced.includes(order) ? { order, actualLitres } : [],
  );
  const isSameWork = isSameList(routes, plan.routes) && isSameList(outsourced, plan.outsourced);
  if (isSameWork && isSame(carrierLitres, plan.carrierLitres ?? []))
    return problem === solved.problem ? solved : { problem, plan };
  // The reasons for shortfall and any proof were about the plan as it was.
  const { shortfall: _shortfall, proof: _proof, carrierLitres: _reported, ...kept } = plan;
  const lockedOrders = plan.lockedOrders?.filter(({ order, truck }) => !isGone(order) && !spareTrips.has(truck));
  const optional = { ...(lockedOrders && { lockedOrders }), ...(carrierLitres.length > 0 && { carrierLitres }) };
  return { problem, plan: { ...kept, routes, outsourced, ...optional } };
}
