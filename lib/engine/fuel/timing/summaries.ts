// Time summaries tell in a few sums whether a stop fits a truck's day, and how long the day then is at least. For
// each position in a trip, and each slot in a tour, they describe all that comes before it and all that comes after.
// They know hard windows, shifts and hours exactly. Of rests they know only the number, and they know no prices, so
// what they reject is impossible and what they accept may still need a timetable.

import { TOLERANCE } from "../../../domain/loading/tolerance";
import type { DaySite } from "../../../domain/routing/day-site";
import type { Distances } from "../../../domain/routing/distances";
import type { TruckType } from "../../../domain/routing/truck-type";
import type { Visit } from "../../../domain/routing/visit";
import type { Tour } from "../state/tour";
import type { Trip } from "../state/trip";
import { LATEST_START, SOONEST_END, TimeSegment } from "./segment";

// Where a position's numbers are in `times`: the segments before and after it, and the minutes of its leg.
const SIZE = 7;
const AFTER = 3;
const before = (position: number) => position * SIZE;
const after = (position: number) => position * SIZE + AFTER;
const leg = (position: number) => position * SIZE + 6;

const segment = new TimeSegment();
const single = new TimeSegment();

/** Within a trip, the part before begins on leaving the terminal, and the part after begins with its first unloading. */
export function summariseTrip(trip: Trip, distances: Distances): void {
  const { count, visits, sites, legs } = trip;
  if (trip.times.length <= count * SIZE) trip.times = new Float64Array(sites.length * SIZE);
  const { times } = trip;
  let driving = 0;
  let readyAt = 0;
  let needsTimetable = false;
  const segment = new TimeSegment();
  for (let position = 0; ; position++) {
    const drive = distances.minutes(trip.siteBefore(position), sites[position], legs[position]);
    segment.store(times, before(position));
    times[leg(position)] = drive;
    driving += drive;
    if (position === count) break;
    const visit = visits[position];
    segment.drive(drive).call(visit.earliest, visit.deadline, visit.minutes);
    if (visit.readyAt > readyAt) readyAt = visit.readyAt;
    if (visit.needsTimetable) needsTimetable = true;
  }
  summariseBackwards(trip);
  trip.driving = driving;
  trip.readyAt = readyAt;
  trip.needsTimetable = needsTimetable;
  trip.timesStale = false;
}

function summariseBackwards({ count, visits, times }: Trip): void {
  const segment = new TimeSegment();
  segment.store(times, after(count));
  for (let position = count - 1; position >= 0; position--) {
    const visit = visits[position];
    const { work, soonestEnd, latestStart } = segment;
    segment.set(visit.minutes, visit.earliest + visit.minutes, visit.deadline).drive(times[leg(position + 1)]);
    segment.merge(work, soonestEnd, latestStart).store(times, after(position));
  }
}

/** At any earlier position, the visit would end too late for the stops after it. */
export function firstPositionFor({ times, count }: Trip, visit: Visit): number {
  const soonestEnd = visit.earliest + visit.minutes - TOLERANCE;
  let position = 0;
  while (position < count && times[position * SIZE + AFTER + LATEST_START] < soonestEnd) position++;
  return position;
}

/** At any later position, the stops before it would end too late for the visit. */
export function lastPositionFor({ times, count }: Trip, visit: Visit): number {
  let position = count;
  while (position > 0 && times[position * SIZE + SOONEST_END] > visit.deadline + TOLERANCE) position--;
  return position;
}

/** The fewest paid minutes of a whole day, or Infinity when it misses a window or the shift. It may still be too long. */
function paidMinutes(type: TruckType, day: TimeSegment, driving: number): number {
  const busy = day.work + type.restsIn(driving) * type.restMinutes;
  if (day.late || driving > type.maxDriving + TOLERANCE || type.shiftStart + busy > type.shiftEnd + TOLERANCE)
    return Infinity;
  return Math.max(busy, day.soonestEnd - Math.min(day.latestStart, type.paidFrom));
}

function addLoading(to: TimeSegment, type: TruckType, terminal: DaySite, litres: number, readyAt: number): TimeSegment {
  return to.call(Math.max(terminal.opens, type.loadsFrom, readyAt), terminal.closes, terminal.handlingMinutes(litres));
}

function addTrip(to: TimeSegment, type: TruckType, trip: Trip): TimeSegment {
  return addLoading(to, type, trip.terminal, trip.litres, trip.readyAt)
    .drive(trip.times[leg(0)])
    .extend(trip.times, after(0));
}

/** Summarises a tour whose trips are summarised, and returns its fewest paid minutes. */
export function summariseTour(tour: Tour, trips: Trip[], distances: Distances): number {
  const { count, type } = tour;
  if (tour.times.length <= count * SIZE) tour.times = new Float64Array((count + 3) * SIZE);
  const { times } = tour;
  let driving = 0;
  tour.needsTimetable = type.onRoad;
  if (type.roams && count > 0) {
    const first = trips[tour.trips[0]].terminal.index;
    if (type.drivesTo(first)) driving = distances.minutes(type.origin, first, distances.km(type.origin, first));
  }
  segment.set(driving, type.shiftStart + driving, Infinity).store(times, before(0));
  for (let slot = 0; slot < count; slot++) {
    const trip = trips[tour.trips[slot]];
    // The trip alone, to which the pass backwards adds the rest of the day.
    addTrip(single.clear(), type, trip).store(times, after(slot));
    segment.extend(times, after(slot)).store(times, before(slot + 1));
    driving += trip.driving;
    if (trip.needsTimetable || trip.terminal.periods !== null) tour.needsTimetable = true;
  }
  single.set(0, -Infinity, type.shiftEnd).store(times, after(count));
  for (let slot = count - 1; slot >= 0; slot--)
    single
      .load(times, after(slot))
      .extend(times, after(slot + 1))
      .store(times, after(slot));
  tour.driving = driving;
  tour.busy = segment.work + type.restsIn(driving) * type.restMinutes;
  return count === 0 ? 0 : paidMinutes(type, segment.extend(times, after(count)), driving);
}

/** Tries one visit at the positions of one trip. `enter` does once the sums that all the positions share. */
export class TimeCheck {
  /** The day until the trip is loaded, and from when it is back. */
  private readonly head = new TimeSegment();
  private readonly tail = new TimeSegment();

  /**
   * The trip is loaded at `slot`, and the rest of the tour goes on from `nextSlot`. False when it cannot be loaded.
   * `detour` is how much longer the drive to its terminal is than the drive that leads to the slot now.
   */
  enter({ times, type }: Tour, slot: number, nextSlot: number, trip: Trip, visit: Visit, detour = 0): boolean {
    this.tail.load(times, after(nextSlot));
    const head = this.head.load(times, before(slot)).drive(detour);
    return !addLoading(head, type, trip.terminal, trip.litres + visit.litres, Math.max(trip.readyAt, visit.readyAt))
      .late;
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
    segment.set(head.work, head.soonestEnd, head.latestStart);
    segment.extend(trip.times, before(position));
    if (segment.drive(there).call(visit.earliest, visit.deadline, visit.minutes).late) return Infinity;
    segment.drive(onward).extend(trip.times, after(nextPosition)).merge(tail.work, tail.soonestEnd, tail.latestStart);
    return paidMinutes(trip.type, segment, driving);
  }
}

/** Tries one whole trip at the slots of tours. */
export class TripCheck {
  /** From the start of its loading to the end of its last unloading. */
  private readonly body = new TimeSegment();
  private driving = 0;

  begin(terminal: DaySite, visits: readonly Visit[], distances: Distances, count = visits.length): void {
    let litres = 0;
    let readyAt = terminal.opens;
    for (let at = 0; at < count; at++) {
      litres += visits[at].litres;
      readyAt = Math.max(readyAt, visits[at].readyAt);
    }
    const body = this.body.clear().call(readyAt, terminal.closes, terminal.handlingMinutes(litres));
    this.driving = 0;
    for (let at = 0, from = terminal.index; at < count; from = visits[at++].site) {
      const { site, earliest, deadline, minutes } = visits[at];
      const drive = distances.minutes(from, site, distances.km(from, site));
      this.driving += drive;
      body.drive(drive).call(earliest, deadline, minutes);
    }
  }

  /** The tour's fewest paid minutes with the trip, or Infinity. `detour` is as for `TimeCheck`, and `onward` its last leg. */
  minutesAt({ times, type, driving }: Tour, slot: number, detour: number, onward: number): number {
    const { body } = this;
    segment.load(times, before(slot)).drive(detour).merge(body.work, body.soonestEnd, body.latestStart);
    segment.drive(onward).extend(times, after(slot));
    return paidMinutes(type, segment, driving + detour + this.driving + onward);
  }

  /**
   * The same with the trip in the place of the tour's trip at `gone`, and then moved to `slot`. It may move only where
   * all trips load at home.
   */
  minutesInstead(tour: Tour, trips: Trip[], gone: number, slot: number, onward: number): number {
    const { body } = this;
    const { times, type } = tour;
    segment.load(times, before(Math.min(gone, slot)));
    for (let at = gone + 1; at <= slot; at++) addTrip(segment, type, trips[tour.trips[at]]);
    segment.merge(body.work, body.soonestEnd, body.latestStart).drive(onward);
    for (let at = slot; at < gone && !segment.late; at++) addTrip(segment, type, trips[tour.trips[at]]);
    segment.extend(times, after(Math.max(gone, slot) + 1));
    return paidMinutes(type, segment, tour.driving - trips[tour.trips[gone]].driving + this.driving + onward);
  }
}
