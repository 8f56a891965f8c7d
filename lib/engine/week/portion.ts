import { MINUTES_IN_DAY } from "../../domain/model/clock";
import type { Place } from "./place";
import type { Portion } from "./route";
import type { Tactics } from "./tactics";
import type { Station } from "./week";

// In these, `supply` is each tank's before the stop, and minutes count from the midnight of the place's day.

/** The last minute at which a stop at this place is in time for every tank, or else as soon as it can come. */
export function dueAt(
  { tanks }: Station,
  { duty, earliest, latest }: Place,
  supply: readonly number[],
  tactics: Tactics,
): number {
  const midnight = duty.day * MINUTES_IN_DAY;
  // Stock that costs to hold would seem cheaper after midnight, while the truck comes as soon as it can.
  const isHeld = earliest < MINUTES_IN_DAY - 1 && tanks.some(({ given }) => given.holdLitre > 0);
  let due = isHeld ? Math.min(latest, MINUTES_IN_DAY - 1) : latest;
  for (let at = 0; at < tanks.length; at++) {
    const tank = tanks[at];
    const usable = supply[at] - tank.reserve;
    if (tank.soldBy(midnight + due) <= usable + 1e-6) continue;
    const runsLow = tank.minuteOfSelling(usable) - midnight;
    // One that is late already may wait for as long as nothing sells.
    const isCalmUntil =
      runsLow >= earliest ? runsLow : tank.minuteOfSelling(tank.soldBy(midnight + earliest)) - midnight;
    due = Math.min(due, Math.max(isCalmUntil, earliest + tactics.slack));
  }
  return due;
}

/** The portion, with the first minute at which its litres fit. They are known to fit at `fitsAt`. */
export function portionOf(
  { tanks }: Station,
  day: number,
  litres: readonly number[],
  supply: readonly number[],
  fitsAt: number,
  latest: number,
): Portion {
  let earliest = 0;
  for (let at = 0; at < tanks.length; at++) {
    const toSell = supply[at] + litres[at] - tanks[at].safeFill;
    if (litres[at] > 0) earliest = Math.max(earliest, tanks[at].minuteOfSelling(toSell, true) - day * MINUTES_IN_DAY);
  }
  return { litres, earliest: Math.min(earliest, fitsAt), latest };
}
