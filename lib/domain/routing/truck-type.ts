import type { Tanker } from "../loading/tanker";
import { TOLERANCE } from "../loading/tolerance";
import type { ResolvedTruck } from "../model/defaults";
import type { DaySite } from "./day-site";
import { ANY_TRUCK } from "./demand";
import type { Visit } from "./visit";

/** What a truck has already done, in trips that can no longer change. */
export interface Progress {
  startedAt: number;
  backAt: number;
  km: number;
  trips: number;
  drivenSinceRest: number;
}

/** Trucks that are alike in every way, so that trying one idle truck of a type tries them all. */
export class TruckType {
  readonly trucks: number[] = [];
  readonly home: number = 0;
  readonly fixed: number = 0;
  readonly perKm: number = 0;
  readonly perMinute: number = 0;
  readonly perTrip: number = 0;
  readonly shiftStart: number = 0;
  readonly shiftEnd: number = Infinity;
  readonly maxMinutes: number = Infinity;
  readonly maxKm: number = Infinity;
  readonly maxTrips: number = 1;
  readonly restAfter: number = Infinity;
  readonly restMinutes: number = 0;
  readonly drivenSinceRest: number = 0;
  /** When its day has already begun: the minute from which its further hours are paid. Otherwise Infinity. */
  readonly paidFrom: number = Infinity;

  /** `mayEnter` has a 1 for each site that it may visit, and is null when it may visit all. */
  constructor(
    readonly index: number,
    truck: ResolvedTruck,
    readonly terminal: DaySite,
    readonly tanker: Tanker,
    readonly mayEnter: Uint8Array | null,
    notBefore: number,
    progress?: Progress,
  ) {
    this.home = terminal.index;
    this.fixed = truck.cost.fixed;
    this.perKm = truck.cost.perKm;
    this.perMinute = truck.cost.perHour / 60;
    this.perTrip = truck.cost.perTrip;
    this.shiftStart = Math.max(truck.shift[0], notBefore);
    this.shiftEnd = truck.shift[1];
    this.maxMinutes = truck.maxMinutes;
    this.maxKm = truck.maxKm;
    this.maxTrips = truck.maxTrips;
    this.restAfter = truck.rest.afterDrivingMinutes;
    this.restMinutes = truck.rest.minutes;
    if (!progress) return;
    this.fixed = 0;
    this.paidFrom = progress.backAt;
    this.shiftStart = Math.max(this.shiftStart, progress.backAt);
    this.shiftEnd = Math.min(this.shiftEnd, progress.startedAt + this.maxMinutes);
    this.maxMinutes = Infinity;
    this.maxKm -= progress.km;
    this.maxTrips -= progress.trips;
    this.drivenSinceRest = progress.drivenSinceRest;
  }

  get longestDay(): number {
    return Math.min(this.maxMinutes, this.shiftEnd - this.shiftStart);
  }

  /** By how much a day of so many minutes is too long. */
  overtimeIn(minutes: number): number {
    return minutes > this.maxMinutes + TOLERANCE ? minutes - this.maxMinutes : 0;
  }

  /** A truck that an order is locked to is a type of its own, so the type's first truck speaks for it. */
  admits(visit: Visit): boolean {
    if (visit.truck !== ANY_TRUCK && visit.truck !== this.trucks[0]) return false;
    return this.mayEnter === null || this.mayEnter[visit.site] === 1;
  }

  /** The fewest rests in so many minutes of driving. */
  restsIn(driving: number): number {
    const driven = driving + this.drivenSinceRest;
    return driven <= this.restAfter ? 0 : Math.ceil(driven / this.restAfter - 1e-9) - 1;
  }
}
