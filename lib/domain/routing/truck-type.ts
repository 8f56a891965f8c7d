import type { Tanker } from "../loading/tanker";
import { TOLERANCE } from "../loading/tolerance";
import { type ResolvedTruck, resolveDriver } from "../model/defaults";
import type { Driver } from "../model/fuel";
import type { DaySite } from "./day-site";
import { ANY_TRUCK } from "./demand";
import type { Progress } from "./progress";
import type { Visit } from "./visit";

/** Whose day a type describes, and how much of it is left. */
export interface DutyTerms {
  driver?: Driver;
  notBefore?: number;
  /** How far this route has come. */
  progress?: Progress;
  /** What all the truck's trips that can no longer change have used, this route's among them. */
  used?: { km: number; trips: number };
  /** Whether the truck may have other routes, so that its fixed cost is not this route's own. */
  shared?: boolean;
}

/** What a problem gives a type by index. `mayEnter` has a 1 for each site that it may visit, or is null for all. */
export interface TruckParts {
  home: number;
  terminals: DaySite[];
  tanker: Tanker;
  mayEnter: Uint8Array | null;
  /** The site of the last stop of a route that is on the road. */
  lastStop?: number;
}

/** Trucks that are alike in every way, with drivers who are, so that trying one idle pair tries them all. */
export class TruckType {
  /** The trucks of its `index`. */
  trucks: number[] = [];
  readonly tanker: Tanker;
  readonly mayEnter: Uint8Array | null;
  readonly home: number = 0;
  /** Where it may load. */
  readonly terminals: DaySite[];
  /** Whether it may load anywhere but at home. */
  readonly roams: boolean = false;
  /** Paid by each route, and paid once by the routes that share a truck. */
  fixed = 0;
  readonly truckFixed: number = 0;
  readonly perKm: number = 0;
  readonly perMinute: number = 0;
  readonly perTrip: number = 0;
  readonly shiftStart: number = 0;
  readonly shiftEnd: number = Infinity;
  readonly maxMinutes: number = Infinity;
  readonly maxDriving: number = Infinity;
  /** For all of a truck's routes together. */
  readonly maxKm: number = Infinity;
  readonly maxTrips: number = 1;
  readonly restAfter: number = Infinity;
  readonly restMinutes: number = 0;
  readonly drivenSinceRest: number = 0;
  /** When its day has already begun: when that was, and the minute from which its further hours are paid. */
  readonly startedAt: number = Infinity;
  readonly paidFrom: number = Infinity;
  /** Where what is left of its day begins. On the road, that is its last stop, and it has `firstRests` on its way. */
  readonly origin: number = 0;
  readonly onRoad: boolean = false;
  readonly mustGoOn: boolean = false;
  readonly firstRests: number = 0;
  readonly loadsFrom: number = 0;

  /** Types that differ only in their driver have the same `index`, but each has its own `id`. */
  constructor(
    readonly index: number,
    readonly id: number,
    truck: ResolvedTruck,
    { home, terminals, tanker, mayEnter, lastStop }: TruckParts,
    { driver: given, notBefore = 0, progress, used = progress, shared }: DutyTerms,
  ) {
    const driver = given && resolveDriver(given);
    const rest = driver?.rest ?? truck.rest;
    const truckFixed = used ? 0 : truck.cost.fixed;
    this.tanker = tanker;
    this.mayEnter = mayEnter;
    this.home = home;
    this.origin = home;
    this.terminals = terminals;
    this.roams = terminals.some(({ index }) => index !== home) || lastStop !== undefined;
    this.fixed = (driver?.cost.fixed ?? 0) + (shared ? 0 : truckFixed);
    this.truckFixed = shared ? truckFixed : 0;
    this.perKm = truck.cost.perKm;
    this.perMinute = (truck.cost.perHour + (driver?.cost.perHour ?? 0)) / 60;
    this.perTrip = truck.cost.perTrip;
    this.shiftStart = Math.max(truck.shift[0], driver?.shift[0] ?? 0, notBefore);
    this.shiftEnd = Math.min(truck.shift[1], driver?.shift[1] ?? Infinity);
    this.maxMinutes = Math.min(truck.maxMinutes, driver?.maxMinutes ?? Infinity);
    this.maxDriving = driver?.maxDrivingMinutes ?? Infinity;
    this.maxKm = truck.maxKm - (used?.km ?? 0);
    this.maxTrips = truck.maxTrips - (used?.trips ?? 0);
    this.restAfter = rest.afterDrivingMinutes;
    this.restMinutes = rest.minutes;
    if (!progress) return;

    const { wayHome } = progress;
    this.fixed = 0;
    this.startedAt = progress.startedAt;
    this.paidFrom = progress.paidUntil;
    this.shiftStart = Math.max(this.shiftStart, progress.backAt);
    this.shiftEnd = Math.min(this.shiftEnd, progress.startedAt + this.maxMinutes);
    this.maxMinutes = Infinity;
    this.maxDriving -= progress.driving;
    this.drivenSinceRest = progress.drivenSinceRest;
    if (!wayHome || lastStop === undefined) return;

    // A further trip takes the place of the way home, which is paid for already.
    this.onRoad = true;
    this.mustGoOn = progress.mustGoOn ?? false;
    this.origin = lastStop;
    this.loadsFrom = this.shiftStart;
    this.shiftStart = wayHome.from;
    this.paidFrom = wayHome.from;
    this.fixed = -this.perKm * wayHome.km - this.perMinute * (progress.paidUntil - wayHome.from);
    this.maxKm += wayHome.km;
    this.maxDriving += wayHome.driving;
    this.drivenSinceRest = wayHome.drivenSinceRest;
    this.firstRests = wayHome.plannedRests;
  }

  get longestDay(): number {
    return Math.min(this.maxMinutes, this.shiftEnd - this.shiftStart);
  }

  /** Whether it has to drive before it can load first at this site. */
  drivesTo(site: number): boolean {
    return this.onRoad || site !== this.origin;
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
    return restsForced(driving + this.drivenSinceRest, this.restAfter);
  }
}

export function restsForced(driven: number, limit: number): number {
  return driven <= limit ? 0 : Math.ceil(driven / limit - 1e-9) - 1;
}
