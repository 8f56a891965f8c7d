import { TOLERANCE } from "../loading/tolerance";
import type { Call, Itinerary } from "./itinerary";
import type { TruckType } from "./truck-type";

function isShut({ periods }: Call, minute: number): boolean {
  if (periods === null) return false;
  for (const period of periods) if (minute >= period[0] - TOLERANCE && minute <= period[1] + TOLERANCE) return false;
  return true;
}

/** The price of a call's own start, by its base. */
function priceAt(call: Call, base: number): number {
  const minute = base + call.offset;
  if (isShut(call, minute)) return Infinity;
  return call.visit?.needsTimetable ? call.visit.timeCost(minute) : 0;
}

/**
 * Finds the cheapest start times for an itinerary whose rests are placed, exactly.
 *
 * Every price is piecewise linear in the calls' bases, which may only rise along the day. So in some best timetable
 * each base is at a corner of one of those prices, and a dynamic programme over the corners finds it. Prices need not
 * be convex, which a station that shuts for lunch is not.
 */
export class StartTimes {
  private readonly corners: number[] = [];
  private cornerCount = 0;
  /** `[call * cornerCount + corner]`: the least cost up to this call with its base at or below the corner. */
  private table = new Float64Array(256);
  private perMinute = 0;
  /** The minutes of the day without waiting. */
  private work = 0;

  constructor(
    private readonly itinerary: Itinerary,
    private readonly perWait: number,
  ) {}

  /**
   * Returns the cost of hours, waiting, lateness and dissatisfaction, or Infinity when no times keep the rules. With
   * `forPlan` each call's `base` is set too, and of equal timetables it takes the shortest and then the earliest.
   * It may also answer Infinity for a cost that is not below `limit`.
   */
  cheapest(type: TruckType, forPlan: boolean, limit = Infinity): number {
    if (!this.bound(type)) return Infinity;
    const { calls, count } = this.itinerary;
    const underWay = type.paidFrom < Infinity;
    const mostWaiting = this.itinerary.maxMinutes - this.work;
    const firstBase = Math.min(calls[0].highestBase, calls[count - 1].lowestBase);
    const leastWaiting = calls[count - 1].lowestBase - firstBase;
    if (leastWaiting > mostWaiting + TOLERANCE) return Infinity;
    const unpaid = underWay ? type.paidFrom : 0;
    const hours = type.perMinute * (this.work + (underWay ? calls[count - 1].lowestBase - unpaid : leastWaiting));
    if (hours >= limit) return Infinity;

    // Most days need no more than leaving as late as saves waiting, and doing everything as soon as possible.
    let price = 0;
    let unavoidable = 0;
    for (let at = 0; at < count; at++) {
      const call = calls[at];
      call.base = Math.max(firstBase, call.lowestBase);
      price += priceAt(call, call.base);
      if (call.visit !== null) price += this.perWait * (call.base - calls[at - 1].base);
      if (call.visit?.needsTimetable) unavoidable += call.visit.leastTimeCost(call.lowestBase + call.offset);
    }
    if (price <= TOLERANCE) return hours;
    if (hours + unavoidable >= limit) return Infinity;

    // A trace of a price on hours settles ties, and is too small to show in a cost.
    this.perMinute = type.perMinute + (forPlan ? 1e-8 : 0);
    this.findCorners();
    let cost = this.programme(-Infinity, Infinity, underWay);
    if (cost < Infinity && (forPlan || mostWaiting < Infinity)) this.readBases();
    if (cost < Infinity && mostWaiting < Infinity && calls[count - 1].base - calls[0].base > mostWaiting + TOLERANCE) {
      cost = this.programmeWithin(Math.max(0, mostWaiting));
    }
    return cost + type.perMinute * (this.work - unpaid);
  }

  /** Where it costs nothing, has a trip load later, so that the truck waits at the terminal and not at a station. */
  leaveLate(): void {
    const { calls, count } = this.itinerary;
    for (let at = count - 2; at >= 0; at--) {
      const [call, next] = [calls[at], calls[at + 1]];
      if (next.visit === null) continue;
      const latest = Math.min(next.base, call.highestBase);
      if (latest <= call.base) continue;
      const softEnds = call.visit?.deliveries.map(({ demand }) => demand.latest) ?? [];
      const closings = call.periods?.map(([, closes]) => closes) ?? [];
      const price = priceAt(call, call.base);
      for (const base of [latest, ...[...softEnds, ...closings].map((minute) => minute - call.offset)]) {
        if (base > call.base && base <= latest && priceAt(call, base) <= price) call.base = base;
      }
    }
  }

  /** Sets each call's offset and the bounds of its base. False when some call has none left. */
  private bound(type: TruckType): boolean {
    const { calls, count } = this.itinerary;
    let offset = 0;
    let lowest = this.itinerary.from;
    for (let at = 0; at < count; at++) {
      const call = calls[at];
      lowest = Math.max(lowest, call.earliest - offset);
      call.offset = offset;
      call.lowestBase = lowest;
      offset += call.handling + call.drive + call.rests * type.restMinutes;
    }
    this.work = offset;
    let highest = this.itinerary.until - offset;
    for (let at = count - 1; at >= 0; at--) {
      const call = calls[at];
      highest = Math.min(highest, call.deadline - call.offset);
      if (call.lowestBase > highest + TOLERANCE) return false;
      call.highestBase = Math.max(highest, call.lowestBase);
    }
    return true;
  }

  private findCorners(): void {
    const { calls, count } = this.itinerary;
    this.cornerCount = 0;
    for (let at = 0; at < count; at++) {
      const call = calls[at];
      if (at === 0 || call.lowestBase !== calls[at - 1].lowestBase) this.addCorner(call.lowestBase);
      if (at === 0 || call.highestBase !== calls[at - 1].highestBase) this.addCorner(call.highestBase);
      const { periods } = call;
      for (let period = 0; periods !== null && period < periods.length; period++) {
        this.addMinute(call, periods[period][0]);
        this.addMinute(call, periods[period][1]);
      }
      if (!call.visit?.needsTimetable) continue;
      for (const { demand } of call.visit.deliveries) {
        this.addMinute(call, demand.due);
        this.addMinute(call, demand.latest);
      }
    }
  }

  private addMinute(call: Call, minute: number): void {
    const base = minute - call.offset;
    if (base > call.lowestBase && base < call.highestBase) this.addCorner(base);
  }

  private addCorner(base: number): void {
    if (base === Infinity) return;
    const { corners } = this;
    let place = this.cornerCount;
    while (place > 0 && corners[place - 1] > base) place--;
    if (place > 0 && corners[place - 1] === base) return;
    for (let at = this.cornerCount++; at > place; at--) corners[at] = corners[at - 1];
    corners[place] = base;
  }

  /** The least cost with every base from `from` to `to`. */
  private programme(from: number, to: number, underWay: boolean): number {
    const { calls, count } = this.itinerary;
    const { corners, cornerCount, perWait } = this;
    if (this.table.length < count * cornerCount) this.table = new Float64Array(2 * count * cornerCount);
    const { table } = this;
    for (let at = 0; at < count; at++) {
      const call = calls[at];
      // Hours are paid on the last base less the first, and waiting on a station's base less the one before it.
      let slope = call.visit === null ? 0 : perWait;
      if (at === count - 1) slope += this.perMinute;
      else if (calls[at + 1].visit !== null) slope -= perWait;
      if (at === 0 && !underWay) slope -= this.perMinute;
      const lowest = Math.max(from, call.lowestBase) - TOLERANCE;
      const highest = Math.min(to, call.highestBase) + TOLERANCE;
      const priced = call.periods !== null || call.visit?.needsTimetable === true;
      const row = at * cornerCount;
      let least = Infinity;
      for (let corner = 0; corner < cornerCount; corner++) {
        const base = corners[corner];
        if (base >= lowest && base <= highest) {
          const cost =
            (at === 0 ? 0 : table[row - cornerCount + corner]) + slope * base + (priced ? priceAt(call, base) : 0);
          if (cost < least - 1e-10) least = cost;
        }
        table[row + corner] = least;
      }
    }
    return table[count * cornerCount - 1];
  }

  /** With a limit on the day's length that binds: the first base is a corner, or the last one is. */
  private programmeWithin(mostWaiting: number): number {
    const { lowestBase, highestBase } = this.itinerary.calls[0];
    const corners = this.corners.slice(0, this.cornerCount);
    for (const corner of corners) {
      this.addCorner(corner - mostWaiting);
      this.addCorner(corner + mostWaiting);
    }
    let [least, bestFirst] = [Infinity, 0];
    for (const first of [...corners, ...corners.map((corner) => corner - mostWaiting)]) {
      if (first < lowestBase - TOLERANCE || first > highestBase + TOLERANCE) continue;
      const cost = this.programme(first, first + mostWaiting, false);
      if (cost < least - 1e-10) [least, bestFirst] = [cost, first];
    }
    if (least === Infinity) return least;
    this.programme(bestFirst, bestFirst + mostWaiting, false);
    this.readBases();
    return least;
  }

  private readBases(): void {
    const { calls, count } = this.itinerary;
    let corner = this.cornerCount - 1;
    for (let at = count - 1; at >= 0; at--) {
      const row = at * this.cornerCount;
      while (corner > 0 && this.table[row + corner - 1] === this.table[row + corner]) corner--;
      calls[at].base = this.corners[corner];
    }
  }
}
