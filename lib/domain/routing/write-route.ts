import type { Route, Trip } from "../model/fuel-plan";
import { type Booking, book, bookingOf, type Others } from "./booking";
import type { DaySite } from "./day-site";
import { withLastRests } from "./progress";
import type { Timetable } from "./timetable";
import type { TruckType } from "./truck-type";
import type { Visit } from "./visit";

/** A trip with no compartments or times yet. */
export interface Run {
  readonly terminal: DaySite;
  readonly visits: readonly Visit[];
  readonly locked?: boolean;
}

/**
 * Adds runs to a route as trips, with compartments, rests and times: those of `booking`, or else the best that `others`
 * leave. Where no times keep the rules it still gives some, and the evaluator says which rule they break.
 */
export function writeRoute(
  timetable: Timetable,
  type: TruckType,
  before: Route,
  runs: readonly Run[],
  { booking, others }: { booking?: Booking; others?: Others } = {},
): Route {
  if (runs.length === 0) return before;
  const { itinerary, day } = timetable;
  itinerary.begin(type);
  for (const { terminal, visits } of runs) itinerary.addTrip(type, terminal, visits, visits.length);
  itinerary.end(type);
  const soonest = () => {
    timetable.planSoonest(type);
    return bookingOf(itinerary, type, Infinity);
  };
  const { starts, rests } = booking ?? book(timetable, type, others) ?? book(timetable, type) ?? soonest();

  const restsAfter = (call: number) => (rests[call] > 0 ? { rests: rests[call] } : {});
  const drivesFirst = itinerary.calls[0].terminal === null;
  let next = drivesFirst ? 1 : 0;
  const trips = runs.map(({ terminal, visits, locked }): Trip => {
    const loading = next;
    next += visits.length + 1;
    const stops = day.loader.drops(type.tanker, visits).map((drops, at) => ({
      station: visits[at].place.site.id,
      start: starts[loading + at + 1],
      ...restsAfter(loading + at),
      drops,
    }));
    const away = terminal.index !== type.home && { terminal: terminal.site.id };
    return { ...away, start: starts[loading], stops, ...restsAfter(next - 1), ...(locked && { locked }) };
  });
  const head = type.onRoad ? withLastRests(before, rests[0]) : { ...before, ...(drivesFirst && restsAfter(0)) };
  return { ...head, trips: [...head.trips, ...trips] };
}
