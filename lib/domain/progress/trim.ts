import { isSameList } from "../model/collections";
import type { Drop, Stop, Trip } from "../model/fuel-plan";

/**
 * A trip with new litres for its drops, and the same times. What is left empty goes, and the rests on the way to a stop
 * that goes are taken on the next leg. If nothing changes, it is the same object.
 */
export function trimmed(trip: Trip, litresOf: (drop: Drop, stop: Stop) => number): Trip | undefined {
  let rests = 0;
  const withRests = <Leg extends { rests?: number }>(leg: Leg): Leg => {
    const taken = rests > 0 ? { ...leg, rests: (leg.rests ?? 0) + rests } : leg;
    rests = 0;
    return taken;
  };
  const stops = trip.stops.flatMap((stop) => {
    const drops = stop.drops.flatMap((drop) => {
      const litres = litresOf(drop, stop);
      return litres === drop.litres ? drop : litres < 1 ? [] : { ...drop, litres };
    });
    if (isSameList(drops, stop.drops)) return withRests(stop);
    if (drops.length > 0) return withRests({ ...stop, drops });
    rests += stop.rests ?? 0;
    return [];
  });
  if (isSameList(stops, trip.stops)) return trip;
  return stops.length > 0 ? withRests({ ...trip, stops }) : undefined;
}
