import { TOLERANCE } from "../../../domain/loading/tolerance";
import { book } from "../../../domain/routing/booking";
import type { FuelDay } from "../../../domain/routing/day";
import type { DaySite } from "../../../domain/routing/day-site";
import { GAP_KM } from "../../../domain/routing/distances";
import { Timetable } from "../../../domain/routing/timetable";
import type { Visit } from "../../../domain/routing/visit";
import { summariseTour, summariseTrip } from "../timing/summaries";
import { TimeMemo } from "../timing/time-memo";
import type { Reservations } from "./reservations";
import { occupancyOf, type Tour } from "./tour";
import type { Trip } from "./trip";

const NO_VISITS: readonly Visit[] = [];

/** Works out what a tour costs and whether its loads fit, as it is or as it would be. */
export class Costing {
  readonly timetable: Timetable;
  /** With a price on waiting, the summaries can cost no tour. */
  readonly waitingIsPriced: boolean;
  /** Whether a cost includes waiting for bays and for the truck. That is slow, so most steps leave it to their end. */
  eager = false;
  private readonly memo = new TimeMemo();

  constructor(
    private readonly day: FuelDay,
    private readonly timed: boolean,
    private readonly trips: Trip[],
    private readonly reservations: Reservations | null = null,
  ) {
    this.timetable = new Timetable(day);
    this.waitingIsPriced = day.prices.waitMinute > 0;
  }

  /** Brings a tour's figures up to date with its trips. */
  update(tour: Tour): void {
    const { type, count } = tour;
    let km = 0;
    let overload = 0;
    let fuelCost = 0;
    for (let slot = 0; slot < count; slot++) {
      const trip = this.trips[tour.trips[slot]];
      km += trip.km;
      overload += trip.overload;
      fuelCost += trip.fuelCost;
    }
    if (type.roams && count > 0) {
      const first = this.trips[tour.trips[0]].terminal.index;
      if (type.drivesTo(first)) km += this.day.distances.km(type.origin, first);
    }
    tour.broken = count > 0 ? tooFar(tour, km) : type.mustGoOn;
    tour.km = km;
    tour.overload = overload;
    if (this.timed) this.updateTimes(tour);
    tour.occupancy = occupancyOf(type, count, tour.busy);
    tour.cost = count === 0 ? 0 : type.fixed + type.perTrip * count + type.perKm * km + fuelCost + tour.timeCost;
  }

  /**
   * What a tour would cost, or Infinity, with a trip of these visits in the place of those from `slot` up to
   * `nextSlot`. Whether the load fits is not asked here. A cost that is not below `limit` may come as Infinity.
   */
  costWith(
    tour: Tour,
    slot: number,
    nextSlot: number,
    terminal: DaySite,
    visits: readonly Visit[],
    count: number,
    limit = Infinity,
  ): number {
    const { type } = tour;
    const trips = tour.count - (nextSlot - slot) + (count > 0 ? 1 : 0);
    if (trips === 0) return 0;
    let untimed = (tour.count > 0 ? type.fixed : tour.openingCost) + type.perTrip * trips;
    if (this.day.offers.length > 0) untimed += this.fuelWith(tour, slot, nextSlot, terminal, visits, count);
    const { km, cost } = this.dayWith(tour, slot, nextSlot, terminal, visits, count, limit - untimed);
    if (tooFar(tour, km)) return Infinity;
    untimed += type.perKm * km;
    const { reservations } = this;
    if (reservations === null || untimed + cost >= limit || !this.waitsForOthers(tour)) return untimed + cost;
    this.describeWith(tour, slot, nextSlot, terminal, visits, count);
    const rest = untimed - tour.delay;
    return rest + (book(this.timetable, type, reservations.besides(tour), limit - rest)?.cost ?? Infinity);
  }

  /** Whether `costWith` counts the other tours. A new duty on a truck that is out would mostly fail later without. */
  waitsForOthers(tour: Tour): boolean {
    return this.reservations !== null && (this.eager || (tour.count === 0 && this.reservations.isContested(tour)));
  }

  /** Fills the timetable's itinerary with a tour as it is. One with overtime may be as long as it is. */
  describe(tour: Tour): void {
    this.describeWith(tour, 0, 0, tour.type.terminals[0], NO_VISITS, 0);
    if (tour.overtime > 0) this.timetable.itinerary.maxMinutes = Infinity;
  }

  fingerprintOf(tour: Tour): number {
    this.memo.begin(tour.type);
    this.recallTrips(tour, 0, tour.count);
    return this.memo.fingerprint;
  }

  private fuelWith(
    tour: Tour,
    slot: number,
    nextSlot: number,
    terminal: DaySite,
    visits: readonly Visit[],
    count: number,
  ): number {
    let cost = 0;
    for (let at = 0; at < tour.count; at++)
      if (at < slot || at >= nextSlot) cost += this.trips[tour.trips[at]].fuelCost;
    for (let at = 0; at < count; at++) cost += terminal.priceOf(visits[at]);
    return cost;
  }

  private updateTimes(tour: Tour): void {
    const { type } = tour;
    for (let slot = 0; slot < tour.count; slot++) {
      const trip = this.trips[tour.trips[slot]];
      if (trip.timesStale) summariseTrip(trip, this.day.distances);
    }
    const minutes = summariseTour(tour, this.trips, this.day.distances);
    let cost = minutes === Infinity ? Infinity : type.perMinute * minutes;
    if (
      cost < Infinity &&
      tour.count > 0 &&
      (tour.needsTimetable || this.waitingIsPriced || type.restsIn(tour.driving) > 0)
    )
      cost = this.dayWith(tour, 0, 0, type.terminals[0], NO_VISITS, 0, Infinity).cost;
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
    terminal: DaySite,
    visits: readonly Visit[],
    count: number,
    limit: number,
  ): TimeMemo {
    const { memo, timetable } = this;
    const { type } = tour;
    memo.begin(type);
    this.recallTrips(tour, 0, slot);
    if (count > 0) memo.addTrip(terminal.index, visits, count);
    this.recallTrips(tour, nextSlot, tour.count);
    if (memo.recalls(limit)) return memo;

    this.describeWith(tour, slot, nextSlot, terminal, visits, count);
    const { km } = timetable.itinerary;
    memo.remember(km, this.timed ? timetable.cost(type, limit - type.perKm * km) : 0, limit);
    return memo;
  }

  private describeWith(
    tour: Tour,
    slot: number,
    nextSlot: number,
    terminal: DaySite,
    visits: readonly Visit[],
    count: number,
  ): void {
    const { itinerary } = this.timetable;
    itinerary.begin(tour.type);
    this.addTrips(tour, 0, slot);
    if (count > 0) itinerary.addTrip(tour.type, terminal, visits, count);
    this.addTrips(tour, nextSlot, tour.count);
    itinerary.end(tour.type);
  }

  private recallTrips(tour: Tour, from: number, to: number): void {
    for (let slot = from; slot < to; slot++) {
      const trip = this.trips[tour.trips[slot]];
      this.memo.addTrip(trip.terminal.index, trip.visits, trip.count);
    }
  }

  private addTrips(tour: Tour, from: number, to: number): void {
    for (let slot = from; slot < to; slot++) {
      const trip = this.trips[tour.trips[slot]];
      this.timetable.itinerary.addTrip(tour.type, trip.terminal, trip.visits, trip.count);
    }
  }
}

/** Whether a tour would be too long with these kilometres, beside the truck's other tours. */
function tooFar({ type, vehicle, km: own }: Tour, km: number): boolean {
  return km + (vehicle.km - own) > type.maxKm + TOLERANCE || km > GAP_KM / 2;
}
