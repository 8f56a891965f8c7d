import type { FuelPlan, Route, Stop, Trip } from "../model/fuel-plan";
import { stirHigh, stirLow } from "../routing/fingerprint";

/** Who drives a route. A truck has one route for each of its drivers. */
export type Duty = Pick<Route, "truck" | "driver">;

export const dutyKey = ({ truck, driver }: Duty) => JSON.stringify([truck, driver]);

function contentId(duty: Duty, { stops, terminal }: Trip): string {
  const drops = stops.map(({ station, drops }) => [
    station,
    drops.map((d) => [d.order, d.compartment, Math.round(d.litres)]),
  ]);
  return fingerprintOf(JSON.stringify([dutyKey(duty), terminal, drops]));
}

function fingerprintOf(text: string): string {
  let [high, low] = [0, 0];
  for (let index = 0; index < text.length; index++) {
    high = stirHigh(high, text.charCodeAt(index));
    low = stirLow(low, text.charCodeAt(index));
  }
  return [high, low].map((half) => (half >>> 0).toString(36)).join("");
}

/** Numbers the repeats of a name: "a", "a#2", "a#3". */
export function unusedId(name: string, used: Set<string>): string {
  let id = name;
  for (let count = 2; used.has(id); count++) id = `${name}#${count}`;
  used.add(id);
  return id;
}

/**
 * Each trip's id. It follows from who takes what where, so it outlives new times, edits to other trips, undo and any
 * solver, and a report from an old sheet can never land on a different load. A recorded trip carries its id with it.
 * `calledOff` are the start times of recorded trips that no plan shows: the same load at another time is a new trip.
 */
export function tripIds(
  { routes }: Pick<FuelPlan, "routes">,
  calledOff = new Map<string, number>(),
): Map<Trip, string> {
  const used = new Set(routes.flatMap(({ trips }) => trips.flatMap(({ id }) => id ?? [])));
  function idOf(route: Duty, trip: Trip): string {
    const name = contentId(route, trip);
    let id = unusedId(name, used);
    while ((calledOff.get(id) ?? trip.start) !== trip.start) id = unusedId(name, used);
    return id;
  }
  return new Map(routes.flatMap((route) => route.trips.map((trip) => [trip, trip.id ?? idOf(route, trip)] as const)));
}

/** A stop's id within its trip is its station's. */
export function stopIds(stops: Pick<Stop, "station">[]): string[] {
  const used = new Set<string>();
  return stops.map(({ station }) => unusedId(station, used));
}

/** One order at one stop of a trip, or by a carrier. Other systems keep this, so its form must never change. */
export const deliveryId = (day: string, { trip, stop, order }: { trip?: string; stop?: string; order: string }) =>
  `${day}-${fingerprintOf(JSON.stringify([trip, stop, order]))}`;
