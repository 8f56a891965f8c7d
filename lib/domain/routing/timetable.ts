import { TOLERANCE } from "../loading/tolerance";
import type { FuelDay } from "./day";
import { Itinerary } from "./itinerary";
import { StartTimes } from "./start-times";
import { restsForced, type TruckType } from "./truck-type";

/** Covers every placing of one rest, and of two in a day of some ten legs. Longer days keep the best of these. */
const MOST_PLACINGS = 40;

/** Gives a truck's day its rests and start times. Fill `itinerary`, then ask for `cost` or `plan`. */
export class Timetable {
  readonly itinerary: Itinerary;
  private readonly startTimes: StartTimes;
  private readonly bestRests: number[] = [];
  private least = Infinity;
  /** No placing of rests can cost less than this. */
  private floor = 0;
  private placings = 0;

  constructor(readonly day: FuelDay) {
    this.itinerary = new Itinerary(day.distances);
    this.startTimes = new StartTimes(this.itinerary, day.prices.waitMinute);
  }

  /**
   * The least cost of hours, waiting, lateness and dissatisfaction, or Infinity when no times keep the rules. A cost
   * that is not below `limit` may come as Infinity too, and much sooner.
   */
  cost(type: TruckType, limit = Infinity): number {
    const { driving, handling } = this.itinerary;
    if (driving > type.maxDriving + TOLERANCE) return Infinity;
    const rests = Math.max(type.restsIn(driving), type.firstRests);
    if (rests === 0) return this.startTimes.cheapest(type, false, limit);
    this.floor = type.perMinute * (driving + handling + rests * type.restMinutes);
    this.least = limit;
    this.placings = 0;
    this.placeRests(type, 0, type.drivenSinceRest, driving, this.itinerary.from);
    return this.least < limit ? this.least : Infinity;
  }

  /** Sets each call's `rests` and `base`, and returns the cost. With Infinity they are not set. */
  plan(type: TruckType, limit = Infinity): number {
    const { calls, count, driving } = this.itinerary;
    const cost = this.cost(type, limit);
    if (cost === Infinity) return cost;
    if (type.restsIn(driving) + type.firstRests > 0)
      for (let at = 0; at < count; at++) calls[at].rests = this.bestRests[at];
    this.startTimes.cheapest(type, true);
    this.startTimes.leaveLate();
    return cost;
  }

  /**
   * Tries rests on the leg after call `at` and the later ones: first only when the limit forces one, and then one
   * sooner, which can use time that would be spent waiting anyway. `soonest` is when the truck can reach the call.
   * A limit must not change which placings are tried, or `plan` could miss the one that `cost` found.
   */
  private placeRests(type: TruckType, at: number, driven: number, toDrive: number, soonest: number): void {
    if (this.least <= this.floor + TOLERANCE || this.placings >= MOST_PLACINGS) return;
    const { calls, count } = this.itinerary;
    if (at === count) {
      this.tryPlacing(type);
      return;
    }
    const call = calls[at];
    const start = Math.max(soonest, call.earliest);
    if (start > call.deadline + TOLERANCE) {
      this.placings++;
      return;
    }
    const limit = type.restAfter;
    const forced = Math.max(restsForced(driven + call.drive, limit), at === 0 ? type.firstRests : 0);
    const sinceRest = Math.max(0, driven + call.drive - (forced > 0 ? forced * limit : 0));
    const stillToDrive = toDrive - call.drive;
    const arrival = start + call.handling + call.drive + forced * type.restMinutes;
    call.rests = forced;
    this.placeRests(type, at + 1, sinceRest, stillToDrive, arrival);
    if (restsForced(stillToDrive, limit) < restsForced(sinceRest + stillToDrive, limit)) {
      call.rests = forced + 1;
      this.placeRests(type, at + 1, 0, stillToDrive, arrival + type.restMinutes);
    }
  }

  private tryPlacing(type: TruckType): void {
    const { calls, count } = this.itinerary;
    const cost = this.startTimes.cheapest(type, false, this.least - TOLERANCE);
    this.placings++;
    if (cost >= this.least - TOLERANCE) return;
    this.least = cost;
    for (let at = 0; at < count; at++) this.bestRests[at] = calls[at].rests;
  }

  /** For a day in which no times keep the rules: everything happens as soon as it can. */
  planSoonest(type: TruckType): void {
    const { calls, count } = this.itinerary;
    let [clock, driven] = [this.itinerary.from, type.drivenSinceRest];
    for (const call of calls.slice(0, count)) {
      clock = Math.max(clock, call.earliest);
      clock = Math.max(clock, call.periods?.find(([, closes]) => clock <= closes)?.[0] ?? 0);
      call.offset = 0;
      call.base = clock;
      call.rests = restsForced(driven + call.drive, type.restAfter);
      driven += call.drive - (call.rests > 0 ? call.rests * type.restAfter : 0);
      clock += call.handling + call.drive + call.rests * type.restMinutes;
    }
  }
}
