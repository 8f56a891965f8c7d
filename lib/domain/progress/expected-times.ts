import { sum } from "../evaluate/context";
import type { TripReport } from "../evaluate/report";
import type { Fact } from "./fact";
import { type Ledger, ofKind } from "./ledger";

/** When a truck can next start to load, after a repair or a delay between trips. */
export function freeFrom(ledger: Ledger, truck: string): number {
  return Math.max(
    0,
    ...ledger.ofTruck(truck).map((fact) => (fact.kind === "back-in-service" ? fact.at : fact.until) ?? 0),
  );
}

const TELLS_POSITION = new Set(["loaded", "left", "arrived", "delivered"]);

/**
 * A trip's times, moved by its facts. Each leg and each unloading takes as long as planned, a planned wait takes up
 * lateness, and a reported time replaces all that came before it.
 */
export function expectedTimes(trip: TripReport, stopIds: string[], facts: Fact[], notBefore: number) {
  const positions = facts.filter(({ kind, at }) => TELLS_POSITION.has(kind) && at !== undefined);
  const timeOf = (kind: Fact["kind"], stop?: string) =>
    positions.findLast((fact) => fact.kind === kind && fact.stop === stop)?.at;
  const lastSeen = Math.max(-Infinity, ...positions.map(({ at = 0 }) => at));
  const lastSeq = Math.max(0, ...positions.map(({ seq }) => seq));
  const lastStopSeen = Math.max(-1, ...positions.map(({ stop = "" }) => stopIds.indexOf(stop)));
  let delays = ofKind(facts, "delayed").filter(({ at, seq }) => (at === undefined ? seq > lastSeq : at >= lastSeen));
  const isMade = (id: string) => facts.some(({ kind, stop }) => kind === "delivered" && stop === id);

  const loading = trip.departure - trip.start;
  const departure = timeOf("left") ?? timeOf("loaded") ?? Math.max(trip.start, notBefore) + loading;
  let [clock, plannedClock] = [departure, trip.departure];
  const stops = trip.stops.map((stop, index) => {
    const id = stopIds[index];
    // A delay holds up the first stop that is still to be reached.
    const isAhead = index > lastStopSeen && !isMade(id);
    const arrival =
      timeOf("arrived", id) ?? clock + stop.arrival - plannedClock + (isAhead ? sum(delays, (d) => d.minutes) : 0);
    if (isAhead) delays = [];
    const unloading = stop.end - stop.start;
    const ended = timeOf("delivered", id);
    const unhurried = stop.waitMinutes > 0 ? Math.max(arrival, stop.start) : arrival;
    const start = ended === undefined ? unhurried : (timeOf("arrived", id) ?? ended - unloading);
    [clock, plannedClock] = [ended ?? start + unloading, stop.end];
    return start;
  });
  return { start: departure - loading, stops, back: clock + trip.end - plannedClock + sum(delays, (d) => d.minutes) };
}
