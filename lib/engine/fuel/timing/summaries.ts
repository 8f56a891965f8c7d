// Time summaries tell in a few sums whether a stop fits a truck's day, and how long the day then is at least. For
// each position in a trip, and each slot in a tour, they describe all that comes before it and all that comes after.
// They know hard windows, shifts and hours exactly. Of rests they know only the number, and they know no prices, so
// what they reject is impossible and what they accept may still need a timetable.

import { TOLERANCE } from "../../../domain/loading/tolerance";
import type { Distances } from "../../../domain/routing/distances";
import type { TruckType } from "../../../domain/routing/truck-type";
import type { Visit } from "../../../domain/routing/visit";
import type { Tour } from "../state/tour";
import { SUMMARY_SIZE, type Trip } from "../state/trip";

/** Minutes of handling and driving in the part before. */
const WORK_BEFORE = 0;
/** The soonest that the part before can end, however early it begins. */
const SOONEST_END_BEFORE = 1;
/** The latest that the part before can begin. */
const LATEST_START_BEFORE = 2;
const WORK_AFTER = 3;
const SOONEST_END_AFTER = 4;
const LATEST_START_AFTER = 5;

/** Within a trip, the part before begins on leaving the terminal, and the part after begins with its first unloading. */
export function summariseTrip(trip: Trip, distances: Distances): void {
  const { count, visits, sites, legs } = trip;
  if (trip.times.length < (count + 1) * SUMMARY_SIZE) trip.times = new Float64Array(sites.length * SUMMARY_SIZE);
  const { times } = trip;
  let work = 0;
  let soonestEnd = -Infinity;
  let latestStart = Infinity;
  let driving = 0;
  let readyAt = 0;
  let needsTimetable = false;
  for (let position = 0, from = trip.type.home; ; from = sites[position++]) {
    const at = position * SUMMARY_SIZE;
    times[at + WORK_BEFORE] = work;
    times[at + SOONEST_END_BEFORE] = soonestEnd;
    times[at + LATEST_START_BEFORE] = latestStart;
    const drive = distances.minutes(from, sites[position], legs[position]);
    driving += drive;
    work += drive;
    // Parked here for the pass backwards.
    times[at + WORK_AFTER] = work;
    if (position === count) break;
    const visit = visits[position];
    const start = Math.max(soonestEnd + drive, visit.earliest);
    latestStart = start > visit.deadline + TOLERANCE ? -Infinity : Math.min(latestStart, visit.deadline - work);
    work += visit.minutes;
    soonestEnd = start + visit.minutes;
    if (visit.readyAt > readyAt) readyAt = visit.readyAt;
    if (visit.needsTimetable) needsTimetable = true;
  }

  // Backwards, both are reckoned from the moment of return.
  let soonestReturn = -Infinity;
  let latestReturn = Infinity;
  for (let position = count; position >= 0; position--) {
    const at = position * SUMMARY_SIZE;
    const workAfter = work - times[at + WORK_AFTER];
    if (position < count) {
      soonestReturn = Math.max(soonestReturn, visits[position].earliest + workAfter);
      latestReturn = Math.min(latestReturn, visits[position].deadline + workAfter);
    }
    times[at + WORK_AFTER] = workAfter;
    times[at + SOONEST_END_AFTER] = soonestReturn;
    times[at + LATEST_START_AFTER] = latestReturn - workAfter;
  }
  trip.driving = driving;
  trip.readyAt = readyAt;
  trip.needsTimetable = needsTimetable;
  trip.timesStale = false;
}

/** At any earlier position, the visit would end too late for the stops after it. */
export function firstPositionFor({ times, count }: Trip, visit: Visit): number {
  const soonestEnd = visit.earliest + visit.minutes - TOLERANCE;
  let position = 0;
  while (position < count && times[position * SUMMARY_SIZE + LATEST_START_AFTER] < soonestEnd) position++;
  return position;
}

/** At any later position, the stops before it would end too late for the visit. */
export function lastPositionFor({ times, count }: Trip, visit: Visit): number {
  let position = count;
  while (position > 0 && times[position * SUMMARY_SIZE + SOONEST_END_BEFORE] > visit.deadline + TOLERANCE) position--;
  return position;
}

/** The fewest paid minutes of a day, or Infinity when it does not fit the shift. It may still be too long a day. */
function paidMinutes(type: TruckType, work: number, driving: number, latestStart: number, soonestEnd: number): number {
  const busy = work + type.restsIn(driving) * type.restMinutes;
  if (type.shiftStart + busy > type.shiftEnd + TOLERANCE) return Infinity;
  return Math.max(busy, soonestEnd - Math.min(latestStart, type.paidFrom));
}

/** Summarises a tour whose trips are summarised. Returns its fewest paid minutes, or Infinity when it misses a window or the shift. */
export function summariseTour(tour: Tour, trips: Trip[]): number {
  const { count, type } = tour;
  const { terminal } = type;
  if (tour.times.length < (count + 1) * SUMMARY_SIZE) tour.times = new Float64Array((count + 3) * SUMMARY_SIZE);
  const { times } = tour;
  let work = 0;
  let soonestEnd = type.shiftStart;
  let latestStart = Infinity;
  let onTime = true;
  tour.driving = 0;
  tour.needsTimetable = terminal.periods !== null;
  for (let slot = 0; ; slot++) {
    const at = slot * SUMMARY_SIZE;
    times[at + WORK_BEFORE] = work;
    times[at + SOONEST_END_BEFORE] = soonestEnd;
    times[at + LATEST_START_BEFORE] = latestStart;
    if (slot === count) break;
    const trip = trips[tour.trips[slot]];
    const last = trip.count * SUMMARY_SIZE;
    const loading = terminal.handlingMinutes(trip.litres);
    const onTheRoad = trip.times[last + WORK_BEFORE] + lastDrive(trip);
    const soonestLoading = Math.max(soonestEnd, terminal.opens, trip.readyAt);
    const latestLoading = Math.min(terminal.closes, trip.times[last + LATEST_START_BEFORE] - loading);
    if (soonestLoading > latestLoading + TOLERANCE) onTime = false;
    latestStart = Math.min(latestStart, latestLoading - work);
    work += loading + onTheRoad;
    soonestEnd = Math.max(soonestLoading + loading + onTheRoad, trip.times[SOONEST_END_AFTER]);
    // Parked here for the pass backwards.
    times[at + SOONEST_END_AFTER] = Math.max(
      Math.max(terminal.opens, trip.readyAt) + loading + onTheRoad,
      trip.times[SOONEST_END_AFTER],
    );
    times[at + LATEST_START_AFTER] = latestLoading;
    tour.driving += trip.driving;
    if (trip.needsTimetable) tour.needsTimetable = true;
  }

  let soonestFinish = -Infinity;
  let latestFinish = type.shiftEnd;
  for (let slot = count; slot >= 0; slot--) {
    const at = slot * SUMMARY_SIZE;
    const workAfter = work - times[at + WORK_BEFORE];
    if (slot < count) {
      soonestFinish = Math.max(soonestFinish, times[at + SOONEST_END_AFTER] + times[at + SUMMARY_SIZE + WORK_AFTER]);
      latestFinish = Math.min(latestFinish, times[at + LATEST_START_AFTER] + workAfter);
    }
    times[at + WORK_AFTER] = workAfter;
    times[at + SOONEST_END_AFTER] = soonestFinish;
    times[at + LATEST_START_AFTER] = latestFinish - workAfter;
  }
  tour.busy = work + type.restsIn(tour.driving) * type.restMinutes;
  if (count === 0) return 0;
  if (!onTime || soonestEnd > type.shiftEnd + TOLERANCE) return Infinity;
  return paidMinutes(type, work, tour.driving, Math.min(latestStart, type.shiftEnd - work), soonestEnd);
}

/** The minutes of a trip's way home: what follows the start of its last unloading, less that unloading. */
function lastDrive(trip: Trip): number {
  const last = trip.count - 1;
  return trip.times[last * SUMMARY_SIZE + WORK_AFTER] - trip.visits[last].minutes;
}

/** Tries one visit at the positions of one trip. `enter` does once the sums that all the positions share. */
export class TimeCheck {
  private workBefore = 0;
  private soonestDeparture = 0;
  private latestStart = 0;
  private workAfter = 0;
  private soonestEnd = 0;
  private latestReturn = 0;

  /** The trip is loaded at `slot`, and the rest of the tour goes on from `nextSlot`. False when it cannot be loaded. */
  enter(tour: Tour, slot: number, nextSlot: number, litres: number, readyAt: number): boolean {
    const { times, type } = tour;
    const { terminal } = type;
    const [before, after] = [slot * SUMMARY_SIZE, nextSlot * SUMMARY_SIZE];
    const soonestLoading = Math.max(times[before + SOONEST_END_BEFORE], terminal.opens, readyAt);
    const loading = terminal.handlingMinutes(litres);
    this.workBefore = times[before + WORK_BEFORE] + loading;
    this.soonestDeparture = soonestLoading + loading;
    this.latestStart = Math.min(times[before + LATEST_START_BEFORE], terminal.closes - times[before + WORK_BEFORE]);
    this.workAfter = times[after + WORK_AFTER];
    this.soonestEnd = times[after + SOONEST_END_AFTER];
    this.latestReturn = times[after + LATEST_START_AFTER];
    return soonestLoading <= terminal.closes + TOLERANCE;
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
    const { times } = trip;
    const before = position * SUMMARY_SIZE;
    const after = nextPosition * SUMMARY_SIZE;
    const leaves = Math.max(this.soonestDeparture + times[before + WORK_BEFORE], times[before + SOONEST_END_BEFORE]);
    const start = Math.max(leaves + there, visit.earliest);
    if (start > visit.deadline + TOLERANCE) return Infinity;
    const arrives = start + visit.minutes + onward;
    if (arrives > times[after + LATEST_START_AFTER] + TOLERANCE) return Infinity;
    const returns = Math.max(arrives + times[after + WORK_AFTER], times[after + SOONEST_END_AFTER]);
    if (returns > this.latestReturn + TOLERANCE) return Infinity;
    if (this.soonestDeparture > times[before + LATEST_START_BEFORE] + TOLERANCE) return Infinity;

    const toVisit = this.workBefore + times[before + WORK_BEFORE] + there;
    const toNext = toVisit + visit.minutes + onward;
    const toReturn = toNext + times[after + WORK_AFTER];
    const latestStart = Math.min(
      this.latestStart,
      times[before + LATEST_START_BEFORE] - this.workBefore,
      visit.deadline - toVisit,
      times[after + LATEST_START_AFTER] - toNext,
      this.latestReturn - toReturn,
    );
    const soonestEnd = Math.max(returns + this.workAfter, this.soonestEnd);
    return paidMinutes(trip.type, toReturn + this.workAfter, driving, latestStart, soonestEnd);
  }
}
