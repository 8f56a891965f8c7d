import { sum } from "../evaluate/context";
import { groupBy } from "../model/collections";
import type { FuelPlan, Route, Trip } from "../model/fuel-plan";
import type { DayRecord, Unkeyed } from "./fact";
import { stopIds } from "./ids";
import { type Ledger, ledgerOf, ofKind } from "./ledger";
import { isReported, tripIdsIn } from "./running";

// A plan file tells of the road through `left`, `actualLitres` and `brokeDown`. Here those marks become facts.

const hasReports = (trip: Trip) => trip.stops.some((stop) => stop.drops.some(isReported));

export const hasMarks = (plan: FuelPlan) =>
  plan.routes.some(({ trips }) => trips.some((trip) => trip.left !== undefined || hasReports(trip)));

function* deliveries(trip: Trip, id: string, seen: Ledger): Generator<Unkeyed> {
  for (const [index, stop] of stopIds(trip.stops).entries()) {
    for (const [order, drops] of groupBy(trip.stops[index].drops, (drop) => drop.order)) {
      if (!drops.some(isReported)) continue;
      const byDrop = drops.map((drop) => drop.actualLitres ?? drop.litres);
      const about = { kind: "delivered", trip: id, stop, order } as const;
      const [litres, known] = [sum(byDrop, Number), seen.on(about)];
      if (known && Math.abs(known.litres - litres) < 1e-6) continue;
      const { at, ticket } = known ?? {};
      yield { ...about, litres, at, ticket, byDrop: drops.length > 1 ? byDrop : undefined };
    }
  }
}

function* tripFacts(route: Route, index: number, id: string, seen: Ledger, now: Ledger): Generator<Unkeyed> {
  const trip = route.trips[index];
  const isGone = route.trips.slice(index).some((later) => later.left || hasReports(later));
  if (isGone && !seen.trip(id) && !now.trip(id))
    yield { kind: "left", trip: id, asPlanned: { ...route, trips: [trip] } };
  const left = seen.on({ kind: "left", trip: id });
  if (trip.left === false && left) yield { kind: "withdrawn", corrects: left.key };
  yield* deliveries(trip, id, seen);

  const { truck } = route;
  const breakdown = ofKind(seen.trip(id)?.facts ?? [], "broke-down").at(-1);
  if (trip.brokeDown === false && breakdown) yield { kind: "withdrawn", corrects: breakdown.key };
  if (!trip.left || !trip.brokeDown || breakdown) return;
  yield { kind: "broke-down", truck, trip: id, stopsMade: trip.stops.length, at: now.breakdownOf(truck)?.at };
  if (index < route.trips.length - 1) yield { kind: "back-in-service", truck };
}

/**
 * The facts that a plan's marks add to the record that its author had `seen`. A changed value corrects, and one that is
 * missing or unchanged says nothing. The plan comes back with the ids of the trips that its marks are on.
 */
export function readMarks(plan: FuelPlan, seen: Ledger, record: DayRecord): { plan: FuelPlan; facts: Unkeyed[] } {
  const [ids, now] = [tripIdsIn(plan, record), ledgerOf(record)];
  const facts: Unkeyed[] = [];
  const routes = plan.routes.map((route) => {
    const trips = route.trips.map((trip, index) => {
      const own = ids.get(trip) ?? "";
      // A program that cuts a trip short may build it anew, and it is then known by its time alone.
      const rebuilt = trip.left && !now.trip(own) && now.trips(route.truck).find(({ start }) => start === trip.start);
      facts.push(...tripFacts(route, index, rebuilt ? rebuilt.id : own, seen, now));
      return rebuilt ? { ...trip, id: rebuilt.id } : trip;
    });
    return { ...route, trips };
  });
  return { plan: { ...plan, routes }, facts };
}
