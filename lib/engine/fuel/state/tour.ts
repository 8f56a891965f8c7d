import type { TruckType } from "../../../domain/routing/truck-type";

/** One truck's day: its trips in order. Slot `s` is the place before trip `s`, so slot `count` is the end of the day. */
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
  /** The part of `overload` that stands for a day that is too long. */
  overtime = 0;
  needsTimetable = false;

  constructor(
    readonly truck: number,
    readonly type: TruckType,
  ) {}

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

  copyFrom(other: Tour): void {
    for (let slot = 0; slot < other.count; slot++) this.trips[slot] = other.trips[slot];
    this.count = other.count;
    this.km = other.km;
    this.cost = other.cost;
    this.overload = other.overload;
    this.broken = other.broken;
    if (other.times.length === 0) return;
    // The other tour is about to change, and will work its summaries out again, so it can give these away.
    const { times } = this;
    this.times = other.times;
    other.times = times;
    this.driving = other.driving;
    this.busy = other.busy;
    this.overtime = other.overtime;
    this.timeCost = other.timeCost;
    this.leastMinutes = other.leastMinutes;
    this.needsTimetable = other.needsTimetable;
  }
}
