import { TOLERANCE } from "../../domain/loading/tolerance";
import { Vacancy } from "../../domain/loading/vacancy";
import { MINUTES_IN_DAY } from "../../domain/model/clock";
import { type Booking, book, type Others } from "../../domain/routing/booking";
import type { DaySite } from "../../domain/routing/day-site";
import { GAP_KM } from "../../domain/routing/distances";
import { type Delivery, Visit } from "../../domain/routing/visit";
import type { Duty, Station, Week } from "./week";

// Stops, trips and routes never change, so a step is undone, and the best plan kept, by keeping the old ones.

/** What a stop brings a station's tanks, by tank, and between which minutes of its day it may come for their sake. */
export interface Portion {
  readonly litres: readonly number[];
  readonly earliest: number;
  readonly latest: number;
}

export class Stop extends Visit {
  /** Its surplus, for as long as its station has that service. */
  known?: { service: object; surplus?: { stop: Stop; tank: number; litres: number; price: number } } = undefined;

  constructor(
    readonly station: Station,
    readonly day: number,
    /** For customers' own orders. */
    readonly firm: readonly Delivery[],
    readonly portion?: Portion,
  ) {
    super(deliveriesOf(station, day, firm, portion), portion);
  }
}

function deliveriesOf({ demands }: Station, day: number, firm: readonly Delivery[], portion?: Portion): Delivery[] {
  const deliveries = firm.slice();
  portion?.litres.forEach((litres, tank) => {
    if (litres > 0) deliveries.push({ demand: demands[day][tank], litres });
  });
  return deliveries;
}

export class Trip {
  private room?: Vacancy;

  constructor(
    readonly terminal: DaySite,
    readonly visits: readonly Stop[],
  ) {}

  vacancyOn({ type }: Duty): Vacancy {
    if (this.room?.tanker !== type.tanker) this.room = new Vacancy(type.tanker, this.visits);
    return this.room;
  }
}

export interface Route {
  readonly duty: Duty;
  readonly trips: readonly Trip[];
  readonly km: number;
  readonly driving: number;
  /** Minutes of driving and handling. */
  readonly work: number;
  /** All but the fixed cost of a truck that routes share. */
  readonly cost: number;
  /** Absent where any times that keep the windows cost the same, and nobody else depends on them. */
  readonly booking?: Booking;
  /** For each loading and stop in turn, were there no rests or queues: the soonest that it can end, and the latest start. */
  readonly ends: readonly number[];
  readonly starts: readonly number[];
}

/** So that a route is in the way of the next day's at most. */
export const LATEST_END = 2 * MINUTES_IN_DAY;

/** The route with its times and cost, or null if it cannot be driven. Whether its loads fit is not asked here. */
export function buildRoute(week: Week, duty: Duty, trips: readonly Trip[], others?: Others): Route | null {
  const { type } = duty;
  const { timetable } = week.days[duty.day];
  const { itinerary } = timetable;
  itinerary.begin(type);
  let cost = type.fixed + type.perTrip * trips.length;
  let isTimed =
    others !== undefined || type.perMinute > 0 || type.maxMinutes < Infinity || timetable.day.prices.waitMinute > 0;
  for (const { terminal, visits } of trips) {
    itinerary.addTrip(type, terminal, visits, visits.length);
    isTimed ||= terminal.periods !== null;
    for (let at = 0; at < visits.length; at++) {
      cost += terminal.priceOf(visits[at]);
      isTimed ||= visits[at].needsTimetable;
    }
  }
  itinerary.end(type);
  const { calls, count, km, driving, handling } = itinerary;
  if (km >= GAP_KM || km > type.maxKm + TOLERANCE || driving > type.maxDriving + TOLERANCE) return null;

  const first = calls[0].terminal ? 0 : 1;
  const [ends, starts] = [new Array<number>(count - first), new Array<number>(count - first)];
  let clock = type.shiftStart;
  for (let at = 0; at < count; at++) {
    const call = calls[at];
    if (clock < call.earliest) clock = call.earliest;
    if (clock > call.deadline + TOLERANCE / 10) return null;
    clock += call.handling;
    if (at >= first) ends[at - first] = clock;
    clock += call.drive;
  }
  let latest = Math.min(type.shiftEnd, LATEST_END);
  if (clock > latest) return null;
  for (let at = count - 1; at >= first; at--) {
    latest = Math.min(calls[at].deadline, latest - calls[at].drive - calls[at].handling);
    starts[at - first] = latest;
  }

  const booking = isTimed || type.restsIn(driving) > 0 ? book(timetable, type, others) : undefined;
  if (booking === null || (booking && booking.back > LATEST_END)) return null;
  cost += type.perKm * km + (booking?.cost ?? 0);
  return { duty, trips, km, driving, work: driving + handling, cost, booking, ends, starts };
}
