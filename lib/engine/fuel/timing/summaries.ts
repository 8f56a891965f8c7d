// Time summaries tell in a few sums whether a stop fits a truck's day, and how long the day then is at least. For
// each position in a trip, and each slot in a tour, they describe all that comes before it and all that comes after.
// They know hard windows, shifts and hours exactly. Of rests they know only the number, and they know no prices, so
// what they reject is impossible and what they accept may still need a timetable.

import { TOLERANCE } from "../../../domain/loading/tolerance";
import type { Distances } from "../../../domain/routing/distances";
import type { TruckType } from "../../../domain/routing/truck-type";
import type { Visit } from "../../../domain/routing/visit";
import type { Tour } from "../state/tour";
import type { Trip } from "../state/trip";
import { AFTER, BEFORE, TimeSegment } from "./segment";

const segment = new TimeSegment();

/** Within a trip, the part before begins on leaving the terminal, and the part after begins with its first unloading. */
export function summariseTrip(trip: Trip, distances: Distances): void {
  const { count, visits, sites, legs, times } = trip;
  times.reserve(count);
  trip.driving = 0;
  trip.readyAt = 0;
  trip.needsTimetable = false;
  segment.clear();
  for (let position = 0; ; position++) {
    const drive = distances.minutes(trip.siteBefore(position), sites[position], legs[position]);
    times.store(position, BEFORE, segment);
    times.setDrive(position, drive);
    trip.driving += drive;
    if (position === count) break;
    const visit = visits[position];
    segment.drive(drive).call(visit.earliest, visit.deadline, visit.minutes);
    if (visit.readyAt > trip.readyAt) trip.readyAt = visit.readyAt;
    if (visit.needsTimetable) trip.needsTimetable = true;
  }
  times.store(count, AFTER, segment.clear());
  for (let position = count - 1; position >= 0; position--) {
    const visit = visits[position];
    segment
      .clear()
      .call(visit.earliest, visit.deadline, visit.minutes)
      .drive(times.drive(position + 1));
    times.store(position, AFTER, times.extend(segment, position + 1, AFTER));
  }
  trip.timesStale = false;
}

/** At any earlier position, the visit would end too late for the stops after it. */
export function firstPositionFor({ times, count }: Trip, visit: Visit): number {
  const soonestEnd = visit.earliest + visit.minutes - TOLERANCE;
  let position = 0;
  while (position < count && times.latestStartAfter(position) < soonestEnd) position++;
  return position;
}

/** At any later position, the stops before it would end too late for the visit. */
export function lastPositionFor({ times, count }: Trip, visit: Visit): number {
  let position = count;
  while (position > 0 && times.soonestEndBefore(position) > visit.deadline + TOLERANCE) position--;
  return position;
}

/** The fewest paid minutes of a whole day, or Infinity when it misses a window or the shift. It may still be too long. */
function paidMinutes(type: TruckType, day: TimeSegment, driving: number): number {
  const busy = day.work + type.restsIn(driving) * type.restMinutes;
  if (day.late || type.shiftStart + busy > type.shiftEnd + TOLERANCE) return Infinity;
  return Math.max(busy, day.soonestEnd - Math.min(day.latestStart, type.paidFrom));
}

function addLoading(to: TimeSegment, { terminal }: TruckType, litres: number, readyAt: number): TimeSegment {
  return to.call(Math.max(terminal.opens, readyAt), terminal.closes, terminal.handlingMinutes(litres));
}

function addTrip(to: TimeSegment, { type, litres, readyAt, times }: Trip): TimeSegment {
  return times.extend(addLoading(to, type, litres, readyAt).drive(times.drive(0)), 0, AFTER);
}

/** Summarises a tour whose trips are summarised, and returns its fewest paid minutes. */
export function summariseTour(tour: Tour, trips: Trip[]): number {
  const { count, type, times } = tour;
  times.reserve(count);
  times.store(count, AFTER, segment.set(0, -Infinity, type.shiftEnd));
  for (let slot = count - 1; slot >= 0; slot--)
    times.store(slot, AFTER, times.extend(addTrip(segment.clear(), trips[tour.trips[slot]]), slot + 1, AFTER));

  tour.driving = 0;
  tour.needsTimetable = type.terminal.periods !== null;
  times.store(0, BEFORE, segment.set(0, type.shiftStart, Infinity));
  for (let slot = 0; slot < count; slot++) {
    const trip = trips[tour.trips[slot]];
    times.store(slot + 1, BEFORE, addTrip(segment, trip));
    tour.driving += trip.driving;
    if (trip.needsTimetable) tour.needsTimetable = true;
  }
  tour.busy = segment.work + type.restsIn(tour.driving) * type.restMinutes;
  return count === 0 ? 0 : paidMinutes(type, times.extend(segment, count, AFTER), tour.driving);
}

/** Tries one visit at the positions of one trip. `enter` does once the sums that all the positions share. */
export class TimeCheck {
  /** The day until the trip is loaded, and from when it is back. */
  private readonly head = new TimeSegment();
  private readonly tail = new TimeSegment();

  /** The trip is loaded at `slot`, and the rest of the tour goes on from `nextSlot`. False when it cannot be loaded. */
  enter({ times, type }: Tour, slot: number, nextSlot: number, litres: number, readyAt: number): boolean {
    times.extend(this.tail.clear(), nextSlot, AFTER);
    return !addLoading(times.extend(this.head.clear(), slot, BEFORE), type, litres, readyAt).late;
  }

  /**
   * The tour's fewest paid minutes, or Infinity, with `visit` after the part of the trip before `position` and before
   * the part from `nextPosition`. `there` and `onward` are the minutes of its two legs.
   */
  minutesWith(
    trip: Trip,
    visit: Visit,
    position: number,
    nextPosition: number,
    there: number,
    onward: number,
    driving: number,
  ): number {
    const { head, tail } = this;
    trip.times.extend(segment.set(head.work, head.soonestEnd, head.latestStart), position, BEFORE);
    if (segment.drive(there).call(visit.earliest, visit.deadline, visit.minutes).late) return Infinity;
    trip.times.extend(segment.drive(onward), nextPosition, AFTER).merge(tail.work, tail.soonestEnd, tail.latestStart);
    return paidMinutes(trip.type, segment, driving);
  }
}
