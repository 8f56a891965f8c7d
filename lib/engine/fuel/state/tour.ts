import type { Booking } from "../../../domain/routing/booking";
import type { TruckType } from "../../../domain/routing/truck-type";
import { SETTINGS } from "../settings";
import type { Vehicle } from "./garage";

/** One duty's route: its trips in order. Slot `s` is the place before trip `s`, so slot `count` is the end of the day. */
export class Tour {
  /** Trip ids. */
  readonly trips: number[] = [];
  count = 0;
  km = 0;
  cost = 0;
  overload = 0;
  /** Taking stops out can break a rule, where a way round is shorter than the direct road or there is none. */
  broken = false;

  /** The rest is kept only on a day when time matters. */
  times = new Float64Array(0);
  driving = 0;
  /** Minutes of handling, driving and the fewest rests. */
  busy = 0;
  /** The part of `cost` for hours, waiting, lateness and dissatisfaction. */
  timeCost = 0;
  /** The paid minutes that the summaries show, which may be fewer than a timetable finds. */
  leastMinutes = 0;
  /** The minutes by which the day is too long. */
  overtime = 0;
  needsTimetable = false;

  /** See `occupancyOf`. */
  occupancy = 0;

  /** Where routes queue: its times, what waiting for others adds to `cost`, and the fingerprint that they are for. */
  booking: Booking | null = null;
  delay = 0;
  bookedAs = 0;

  constructor(
    readonly duty: number,
    readonly type: TruckType,
    readonly vehicle: Vehicle,
  ) {}

  get inExcess(): boolean {
    return this.overload > 0 || this.overtime > 0;
  }

  /** What its first trip costs, beside the trip itself: the driver, and the truck unless that is out already. */
  get openingCost(): number {
    return this.count > 0 ? 0 : this.type.fixed + (this.vehicle.trips > 0 ? 0 : this.type.truckFixed);
  }

  addTrip(slot: number, id: number): void {
    for (let at = this.count; at > slot; at--) this.trips[at] = this.trips[at - 1];
    this.trips[slot] = id;
    this.count++;
  }

  removeTrip(slot: number): void {
    this.count--;
    for (let at = slot; at < this.count; at++) this.trips[at] = this.trips[at + 1];
  }

  slotOf(id: number): number {
    let slot = 0;
    while (this.trips[slot] !== id) slot++;
    return slot;
  }

  /** Fills a backup before a change, which gets the summaries as `Trip.backUpTo` does. */
  backUpTo(backup: Tour): void {
    const { count, times } = this;
    for (let slot = 0; slot < count; slot++) backup.trips[slot] = this.trips[slot];
    this.times = backup.times;
    backup.times = times;
    backup.count = count;

    backup.km = this.km;
    backup.cost = this.cost;
    backup.overload = this.overload;
    backup.broken = this.broken;
    backup.occupancy = this.occupancy;
    if (times.length === 0) return;
    backup.booking = this.booking;
    backup.delay = this.delay;
    backup.bookedAs = this.bookedAs;
    backup.driving = this.driving;
    backup.busy = this.busy;
    backup.overtime = this.overtime;
    backup.timeCost = this.timeCost;
    backup.leastMinutes = this.leastMinutes;
    backup.needsTimetable = this.needsTimetable;
  }
}

/**
 * A truck's fixed cost, as far as so many trips and minutes use it up. The first count most, so with a price on this,
 * work drifts from trucks that have little to those that have much, until one can stay at home.
 */
export function occupancyOf(type: TruckType, trips: number, minutes: number): number {
  if (type.maxTrips === 1 || type.fixed <= 0) return 0;
  const { tripsShare, bend } = SETTINGS.occupancy;
  const ofDay = Math.min(1, minutes / type.longestDay);
  const ofTrips = trips / type.maxTrips;
  return (
    type.fixed *
    ((1 - tripsShare) * ofDay * (1 + bend * (1 - ofDay)) + tripsShare * ofTrips * (1 + bend * (1 - ofTrips)))
  );
}
