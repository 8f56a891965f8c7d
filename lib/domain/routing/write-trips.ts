import type { Trip } from "../model/fuel-plan";
import type { Call } from "./itinerary";
import type { Timetable } from "./timetable";
import type { TruckType } from "./truck-type";
import type { Visit } from "./visit";

/** Takes the noise of sums out of a time, so that 08:00 is not written as 479.99999999999994. */
const startOf = (call: Call) => Math.round((call.base + call.offset) * 1e9) / 1e9;
const restsAfter = ({ rests }: Call) => (rests > 0 ? { rests } : {});

/** Turns one truck's visits into a plan's trips, with compartments, rests and the best times. */
export function writeTrips(timetable: Timetable, type: TruckType, trips: readonly (readonly Visit[])[]): Trip[] {
  if (trips.length === 0) return [];
  const { itinerary } = timetable;
  itinerary.begin();
  for (const visits of trips) itinerary.addTrip(type, visits, visits.length);
  timetable.plan(type);

  let next = 0;
  return trips.map((visits) => {
    const calls = itinerary.calls.slice(next, next + visits.length + 1);
    next += calls.length;
    const stops = timetable.day.loader.drops(type.tanker, visits).map((drops, at) => ({
      station: visits[at].place.site.id,
      start: startOf(calls[at + 1]),
      ...restsAfter(calls[at]),
      drops,
    }));
    return { start: startOf(calls[0]), stops, ...restsAfter(calls[visits.length]) };
  });
}
