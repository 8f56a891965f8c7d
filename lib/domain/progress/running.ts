import { sum } from "../evaluate/context";
import { receivedOf } from "../evaluate/load";
import type { Drop, FuelPlan, Stop, Trip } from "../model/fuel-plan";
import type { DayRecord, FactOf } from "./fact";
import { tripIds } from "./ids";
import { type Ledger, ledgerOf, ofKind, type RecordedStop, type RecordedTrip } from "./ledger";

/** A recorded trip as it now stands: with what was reported, and without what has been called off. */
export interface RunningTrip extends RecordedTrip {
  /** For each of `stops`, its drops. One that is reported has `actualLitres`; the others are still due. */
  drops: Drop[][];
  breakdown?: FactOf<"broke-down">;
  /** What a plan shows of it. Nothing, if it made no stop and never will. */
  inPlan?: Trip;
}

/** Reported litres are counted against an order's compartments in turn, unless the report names each. */
function withReports(ledger: Ledger, trip: string, { id: stop, drops }: RecordedStop): Drop[] {
  return drops.map((drop) => {
    const report = ledger.on({ kind: "delivered", trip, stop, order: drop.order });
    if (!report) return drop;
    const own = drops.filter(({ order }) => order === drop.order);
    const index = own.indexOf(drop);
    const rest = Math.max(0, report.litres - sum(own.slice(0, index), ({ litres }) => Math.round(litres)));
    const inTurn = index === own.length - 1 ? rest : Math.min(rest, Math.round(drop.litres));
    return { ...drop, actualLitres: report.byDrop?.[index] ?? inTurn };
  });
}

export const isReported = (drop: Pick<Drop, "actualLitres">) => drop.actualLitres !== undefined;

function begun(ledger: Ledger, trip: RecordedTrip): RunningTrip {
  const breakdown = ofKind(trip.facts, "broke-down").at(-1);
  const drops = trip.stops.map((stop, index) => {
    const isCutOff = breakdown && index >= (breakdown.stopsMade ?? 0) && (stop.diversion?.seq ?? 0) < breakdown.seq;
    return withReports(ledger, trip.id, stop).filter((drop) => !isCutOff || isReported(drop));
  });
  return { ...trip, drops, breakdown };
}

/** Litres that were sent on elsewhere are taken off the drop that they were loaded for, so that the load adds up. */
function lessDiverted({ stops, drops }: RunningTrip): Drop[][] {
  const surplus = new Map<number, number>();
  const add = (compartment: number, litres: number) =>
    surplus.set(compartment, (surplus.get(compartment) ?? 0) + litres);
  for (const stop of stops) if (!stop.diversion) for (const drop of stop.drops) add(drop.compartment, -drop.litres);
  for (const drop of drops.flat()) add(drop.compartment, drop.litres);
  return drops.map((atStop) =>
    atStop.flatMap((drop) => {
      const taken = Math.min(surplus.get(drop.compartment) ?? 0, drop.litres - (drop.actualLitres ?? drop.litres));
      if (taken < 1) return drop;
      add(drop.compartment, -taken);
      return drop.litres - taken < 1 ? [] : { ...drop, litres: drop.litres - taken };
    }),
  );
}

function inPlanOf(trip: RunningTrip): Trip | undefined {
  const drops = lessDiverted(trip);
  const stops = trip.stops.flatMap(({ id: _id, diversion: _diversion, ...stop }, index): Stop[] =>
    trip.drops[index].length > 0 ? [{ ...stop, drops: drops[index] }] : [],
  );
  if (stops.length === 0) return undefined;
  const isCutShort = trip.breakdown !== undefined;
  return { ...trip.frozen.route.trips[0], id: trip.id, left: true, stops, ...(isCutShort && { brokeDown: true }) };
}

/** What is still due never passes what is ordered now. The rest of a cancelled or lowered order is product aboard. */
export function runningTrips(ledger: Ledger, wanted: DayRecord["wanted"]): RunningTrip[] {
  const trips = ledger.trips().map((trip) => begun(ledger, trip));
  const owed = new Map([
    ...trips.flatMap(({ orders }) => [...orders.values()].map(({ id, litres }) => [id, litres] as const)),
    ...wanted.map(({ order, litres }) => [order, litres] as const),
  ]);
  const take = (order: string, litres: number) => owed.set(order, (owed.get(order) ?? 0) - litres);
  for (const drop of trips.flatMap((trip) => trip.drops.flat()))
    if (isReported(drop)) take(drop.order, receivedOf(drop));
  for (const trip of trips) {
    trip.drops = trip.drops.map((drops) =>
      drops.flatMap((drop) => {
        if (isReported(drop)) return drop;
        const rest = owed.get(drop.order) ?? 0;
        const litres = rest > drop.litres - 1 ? drop.litres : rest;
        if (rest <= 0 || (litres < 1 && litres < drop.litres)) return [];
        take(drop.order, litres);
        return litres === drop.litres ? drop : { ...drop, litres };
      }),
    );
    trip.inPlan = inPlanOf(trip);
  }
  return trips;
}

const remembered = new WeakMap<DayRecord, RunningTrip[]>();

export function runningOf(record: DayRecord): RunningTrip[] {
  const trips = remembered.get(record) ?? runningTrips(ledgerOf(record), record.wanted);
  remembered.set(record, trips);
  return trips;
}

/** The ids of a plan's trips on a day with this record. */
export function tripIdsIn(plan: FuelPlan, record: DayRecord): Map<Trip, string> {
  return tripIds(plan, new Map(runningOf(record).flatMap(({ id, start, inPlan }) => (inPlan ? [] : [[id, start]]))));
}

/** The trucks that are out of service, each with the number of its trips that stand. */
export function breakdownsIn(record: DayRecord) {
  return ledgerOf(record)
    .breakdowns()
    .map(({ truck, at = 0, tripsMade = 0 }) => {
      const made = runningOf(record).filter((trip) => trip.truck === truck && trip.inPlan).length;
      return { truck, at, tripsMade: Math.max(tripsMade, made) };
    })
    .sort((a, b) => a.at - b.at);
}
