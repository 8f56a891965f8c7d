import { TOLERANCE } from "../../../domain/loading/tolerance";
import type { FuelDay } from "../../../domain/routing/day";
import { GAP_KM } from "../../../domain/routing/distances";
import { Timetable } from "../../../domain/routing/timetable";
import type { TruckType } from "../../../domain/routing/truck-type";
import type { Visit } from "../../../domain/routing/visit";
import { summariseTour, summariseTrip } from "../timing/summaries";
import { TimeMemo } from "../timing/time-memo";
import type { Tour } from "./tour";
import type { Trip } from "./trip";

const NO_VISITS: readonly Visit[] = [];

/** Works out what a tour costs and whether its loads fit, as it is or as it would be. */
export class Costing {
  readonly timetable: Timetable;
  /** With a price on waiting, the summaries can cost no tour. */
  readonly waitingIsPriced: boolean;
  private readonly memo = new TimeMemo();

  constructor(
    private readonly day: FuelDay,
    private readonly timed: boolean,
    private readonly trips: Trip[],
  ) {
    this.timetable = new Timetable(day);
    this.waitingIsPriced = day.prices.waitMinute > 0;
  }

  /** Brings a tour's figures up to date with its trips. */
  update(tour: Tour): void {
    const { type, count } = tour;
    let km = 0;
    let overload = 0;
    for (let slot = 0; slot < count; slot++) {
      const trip = this.trips[tour.trips[slot]];
      km += trip.km;
      overload += trip.overload;
    }
    tour.km = km;
    tour.overload = overload;
    tour.broken = tooFar(type, km);
    if (this.timed) this.updateTimes(tour);
    tour.cost = count === 0 ? 0 : type.fixed + type.perTrip * count + type.perKm * km + tour.timeCost;
  }

  /**
   * What a tour would cost, or Infinity, with a trip of these visits in the place of those from `slot` up to
   * `nextSlot`. Whether the load fits is not asked here. A cost that is not below `limit` may come as Infinity.
   */
  costWith(
    tour: Tour,
    slot: number,
    nextSlot: number,
    visits: readonly Visit[],
    count: number,
    limit = Infinity,
  ): number {
    const { type } = tour;
    const trips = tour.count - (nextSlot - slot) + (count > 0 ? 1 : 0);
    if (trips === 0) return 0;
    const opening = type.fixed + type.perTrip * trips;
    const { km, cost } = this.dayWith(tour, slot, nextSlot, visits, count, limit - opening);
    return tooFar(type, km) ? Infinity : opening + type.perKm * km + cost;
  }

  private updateTimes(tour: Tour): void {
    const { type } = tour;
    for (let slot = 0; slot < tour.count; slot++) {
      const trip = this.trips[tour.trips[slot]];
      if (trip.timesStale) summariseTrip(trip, this.day.distances);
    }
    const minutes = summariseTour(tour, this.trips);
    let cost = minutes === Infinity ? Infinity : type.perMinute * minutes;
    if (
      cost < Infinity &&
      tour.count > 0 &&
      (tour.needsTimetable || this.waitingIsPriced || type.restsIn(tour.driving) > 0)
    )
      cost = this.dayWith(tour, 0, 0, NO_VISITS, 0, Infinity).cost;
    tour.overtime = cost === Infinity ? 0 : type.overtimeIn(minutes);
    if (cost === Infinity) tour.broken = true;
    tour.leastMinutes = cost === Infinity ? 0 : minutes;
    tour.timeCost = cost === Infinity ? 0 : cost;
  }

  /** The kilometres and the time cost of the day that `costWith` describes. `limit` is on the two together. */
  private dayWith(
    tour: Tour,
    slot: number,
    nextSlot: number,
    visits: readonly Visit[],
    count: number,
    limit: number,
  ): TimeMemo {
    const { memo, timetable, trips } = this;
    const { itinerary } = timetable;
    const { type } = tour;
    memo.begin(type);
    for (let at = 0; at < slot; at++) memo.addTrip(trips[tour.trips[at]].visits, trips[tour.trips[at]].count);
    if (count > 0) memo.addTrip(visits, count);
    for (let at = nextSlot; at < tour.count; at++)
      memo.addTrip(trips[tour.trips[at]].visits, trips[tour.trips[at]].count);
    if (memo.recalls(limit)) return memo;

    itinerary.begin();
    this.addTrips(tour, 0, slot);
    if (count > 0) itinerary.addTrip(type, visits, count);
    this.addTrips(tour, nextSlot, tour.count);
    memo.remember(itinerary.km, this.timed ? timetable.cost(type, limit - type.perKm * itinerary.km) : 0, limit);
    return memo;
  }

  private addTrips(tour: Tour, from: number, to: number): void {
    for (let slot = from; slot < to; slot++) {
      const trip = this.trips[tour.trips[slot]];
      this.timetable.itinerary.addTrip(tour.type, trip.visits, trip.count);
    }
  }
}

function tooFar(type: TruckType, km: number): boolean {
  return km > type.maxKm + TOLERANCE || km > GAP_KM / 2;
}
