import type { Loader } from "../../../domain/loading/loader";
import type { Booking } from "../../../domain/routing/booking";
import type { FuelDay } from "../../../domain/routing/day";
import type { DaySite } from "../../../domain/routing/day-site";
import type { Visit } from "../../../domain/routing/visit";
import { IndexSet } from "../../search/index-set";
import type { Fleet } from "../day/fleet";
import { SETTINGS } from "../settings";
import { rebook } from "./bookings";
import { Costing } from "./costing";
import { Garage } from "./garage";
import { Ledger } from "./ledger";
import { Reservations } from "./reservations";
import { SiteIndex } from "./site-index";
import { Stock } from "./stock";
import { Tour } from "./tour";
import { Trip } from "./trip";

/** By index, a 1 for each truck whose day may change, and for each station whose shortfall may be planned. */
export interface District {
  trucks: Uint8Array;
  sites: Uint8Array;
}

/**
 * The plan that the search is working on. A step changes it in place, and then commits or rolls back: each trip and
 * tour is copied when the step first touches it, so undoing costs only as much as was changed.
 *
 * After changing a duty's trips, call `settle` to bring its tour up to date.
 */
export class Solution {
  /** By id. Those that no tour has are empty. */
  readonly trips: Trip[] = [];
  /** By duty. */
  readonly tours: Tour[] = [];
  readonly ledger: Ledger;
  readonly sites: SiteIndex;
  readonly garage: Garage;
  readonly costing: Costing;
  readonly loader: Loader;
  readonly stock: Stock;
  readonly reservations: Reservations;
  readonly touchedTrips = new IndexSet(16);
  readonly touchedTours: IndexSet;
  /** The ids of the trips that tours have. */
  readonly running = new IndexSet(16);
  /** As of the last commit: the trucks that have an overload or overtime. */
  readonly inExcess: IndexSet;
  /**
   * By trip id plus one, so that `NO_TRIP` has a place too: the litres that could be added with no more overload, if
   * they packed. A trip that this step has touched, or may not touch, has -Infinity.
   */
  room = new Float64Array(16).fill(-Infinity);
  /** The part that steps may change while other threads work on the rest. Null for all of it. */
  district: District | null = null;
  /** The sum of the tours' costs, of their litres too many and of their minutes too many. */
  drivingCost = 0;
  overload = 0;
  overtime = 0;
  /** The sum of the tours' occupancies. */
  occupancy = 0;
  private committedOccupancy = 0;
  private committedDrivingCost = 0;
  private committedOverload = 0;
  private committedOvertime = 0;
  private readonly tripBackups: Trip[] = [];
  private readonly tourBackups: Tour[] = [];
  private readonly spare = new IndexSet(16);

  constructor(
    readonly day: FuelDay,
    readonly fleet: Fleet,
  ) {
    this.ledger = new Ledger(day.demands);
    this.sites = new SiteIndex(day.places.length);
    this.loader = day.loader;
    this.garage = new Garage(fleet);
    this.stock = new Stock(day.offers);
    this.reservations = new Reservations(fleet);
    this.costing = new Costing(day, fleet.timed, this.trips, fleet.queues ? this.reservations : null);
    this.touchedTours = new IndexSet(fleet.duties.length);
    this.inExcess = new IndexSet(fleet.duties.length);
    fleet.duties.forEach(({ truck, type }, duty) => {
      this.tours[duty] = new Tour(duty, type, this.garage.vehicles[truck]);
      this.tourBackups[duty] = new Tour(duty, type, this.garage.vehicles[truck]);
      this.costing.update(this.tours[duty]);
    });
  }

  /** Without any price for overload or overtime. */
  cost(): number {
    return this.drivingCost + this.ledger.cost();
  }

  /** Whether the fleet is too small, so that many orders share full trips. */
  get inShortage(): boolean {
    return this.ledger.partial.size > SETTINGS.rounds.shortageFrom;
  }

  /** Whether this step has left a tour that breaks a rule, a load that is not safe, or an allocation overdrawn. */
  isBroken(): boolean {
    const { touchedTours, touchedTrips } = this;
    for (let at = 0; at < touchedTours.size; at++) if (this.tours[touchedTours.items[at]].broken) return true;
    if (this.stock.isOverdrawn()) return true;
    for (let at = 0; at < touchedTrips.size; at++) {
      const { type, overload, visits, count } = this.trips[touchedTrips.items[at]];
      if (type.tanker.guarded && overload === 0 && !this.loader.isSafe(type.tanker, visits, count)) return true;
    }
    return false;
  }

  /** Between steps only. */
  confineTo(district: District | null): void {
    this.district = district;
    this.garage.keepOnly(district?.trucks ?? null);
    this.room.fill(-Infinity);
    for (const trip of this.trips) this.noteRoom(trip);
  }

  mayChange(trip: Trip): boolean {
    return !trip.locked && (this.district === null || this.district.trucks[trip.duty] === 1);
  }

  /** Gives a truck a new, empty trip. It must get a visit before the truck is settled. */
  openTrip(duty: number, slot: number, terminal: DaySite): Trip {
    const tour = this.touchTour(duty);
    if (this.spare.size === 0) this.makeTrip(tour);
    const trip = this.trips[this.spare.items[this.spare.size - 1]];
    this.backUp(trip);
    trip.reset(duty, tour.type, terminal);
    tour.addTrip(slot, trip.id);
    this.file(trip.id, true);
    return trip;
  }

  insert(trip: Trip, position: number, visit: Visit): void {
    this.touch(trip);
    trip.insert(position, visit, this.day.distances);
    this.sites.add(visit.site, trip.id);
    this.book(trip, visit, 1);
  }

  /** Puts another visit to the same station in a visit's place. */
  replace(trip: Trip, position: number, visit: Visit): void {
    this.touch(trip);
    this.book(trip, trip.visits[position], -1);
    trip.replace(position, visit);
    this.book(trip, visit, 1);
    this.weighAgain(trip);
  }

  /** Removes the visits from `from` up to, but not including, `to`. */
  remove(trip: Trip, from: number, to: number): void {
    this.touch(trip);
    for (let at = from; at < to; at++) {
      this.sites.remove(trip.sites[at], trip.id);
      this.book(trip, trip.visits[at], -1);
    }
    trip.remove(from, to, this.day.distances);
    this.weighAgain(trip);
  }

  /** Gives a trip these visits instead of those that it has, and may have it load elsewhere. */
  rewrite(trip: Trip, visits: readonly Visit[], terminal = trip.terminal): void {
    this.remove(trip, 0, trip.count);
    trip.terminal = terminal;
    trip.fuelCost = 0;
    for (const visit of visits) this.insert(trip, trip.count, visit);
    trip.overload = this.loader.overload(trip.type.tanker, visits);
  }

  /** Takes away a truck's empty trips, and brings its tour and the totals up to date. */
  settle(duty: number): void {
    const tour = this.touchTour(duty);
    for (let slot = tour.count - 1; slot >= 0; slot--) {
      const id = tour.trips[slot];
      if (this.trips[id].count > 0) continue;
      tour.removeTrip(slot);
      this.file(id, false);
    }
    if (tour.type.roams) this.link(tour);
    const { cost, overload, overtime, occupancy } = tour;
    this.costing.update(tour);
    this.drivingCost += tour.cost - cost;
    this.occupancy += tour.occupancy - occupancy;
    if (tour.overload !== overload) this.overload = denoise(this.overload + tour.overload - overload);
    if (tour.overtime !== overtime) this.overtime = denoise(this.overtime + tour.overtime - overtime);
    this.drivingCost += this.garage.note(tour);
    if (!this.fleet.queues) return;
    this.setBooking(tour, tour.count > 0 ? tour.booking : null, 0, tour.bookedAs);
    if (this.costing.eager && !tour.broken) rebook(this, tour);
  }

  /** Makes a tour part of this step with no change to it, so that its booking may change. */
  refresh(duty: number): Tour {
    if (!this.touchedTours.has(duty)) {
      const tour = this.touchTour(duty);
      const { broken } = tour;
      this.costing.update(tour);
      tour.broken = broken;
    }
    return this.tours[duty];
  }

  /** For a tour that this step has touched. */
  setBooking(tour: Tour, booking: Booking | null, delay: number, bookedAs: number): void {
    this.drivingCost += delay - tour.delay;
    tour.booking = booking;
    tour.delay = delay;
    tour.bookedAs = bookedAs;
    this.reservations.note(tour);
  }

  commit(): void {
    this.committedDrivingCost = this.drivingCost;
    this.committedOccupancy = this.occupancy;
    for (let at = 0; at < this.touchedTours.size; at++) {
      const duty = this.touchedTours.items[at];
      this.inExcess.set(duty, this.tours[duty].inExcess);
    }
    if (this.inExcess.size === 0) this.overload = this.overtime = 0;
    this.committedOverload = this.overload;
    this.committedOvertime = this.overtime;
    for (let at = 0; at < this.touchedTrips.size; at++) this.noteRoom(this.trips[this.touchedTrips.items[at]]);
    this.touchedTrips.clear();
    this.touchedTours.clear();
    this.sites.commit();
    this.ledger.commit();
    this.stock.commit();
  }

  rollback(): void {
    const { touchedTrips, touchedTours } = this;
    for (let at = 0; at < touchedTrips.size; at++) {
      const id = touchedTrips.items[at];
      const backup = this.tripBackups[id];
      this.tripBackups[id] = this.trips[id];
      this.trips[id] = backup;
      this.file(id, backup.count > 0);
      this.noteRoom(backup);
    }
    for (let at = 0; at < touchedTours.size; at++) {
      const duty = touchedTours.items[at];
      const backup = this.tourBackups[duty];
      this.tourBackups[duty] = this.tours[duty];
      this.tours[duty] = backup;
      this.garage.note(backup);
      if (this.fleet.queues) this.reservations.note(backup);
    }
    this.drivingCost = this.committedDrivingCost;
    this.occupancy = this.committedOccupancy;
    this.overload = this.committedOverload;
    this.overtime = this.committedOvertime;
    touchedTrips.clear();
    touchedTours.clear();
    this.sites.rollback();
    this.ledger.rollback();
    this.stock.rollback();
  }

  /** Adds the totals up afresh, between steps, so that rounding errors never build up. */
  recount(): void {
    this.drivingCost = this.overload = this.overtime = 0;
    this.tours.forEach((tour) => {
      this.drivingCost += tour.cost + tour.delay + (tour.vehicle.working[0] === tour.duty ? tour.type.truckFixed : 0);
      this.overload += tour.overload;
      this.overtime += tour.overtime;
    });
    this.ledger.recount();
    this.commit();
  }

  private book(trip: Trip, visit: Visit, sign: number): void {
    this.ledger.book(visit, sign);
    if (trip.terminal.offers !== null) this.stock.book(trip.terminal, visit, sign);
  }

  /** Has each trip end at the next one's terminal, and the last at home. */
  private link({ trips, count, type }: Tour): void {
    for (let slot = 0; slot < count; slot++) {
      const trip = this.trips[trips[slot]];
      const next = slot + 1 < count ? this.trips[trips[slot + 1]].terminal.index : type.home;
      if (trip.sites[trip.count] === next) continue;
      this.touch(trip);
      trip.endAt(next, this.day.distances);
    }
  }

  /** A load that fitted still fits with less, so only an overload needs another look. */
  private weighAgain(trip: Trip): void {
    if (trip.overload > 0) trip.overload = this.loader.overload(trip.type.tanker, trip.visits, trip.count);
  }

  private touch(trip: Trip): void {
    if (this.touchedTrips.has(trip.id)) return;
    this.backUp(trip);
    this.touchTour(trip.duty);
  }

  private backUp(trip: Trip): void {
    if (!this.touchedTrips.add(trip.id)) return;
    trip.backUpTo(this.tripBackups[trip.id]);
    this.room[trip.id + 1] = -Infinity;
  }

  private noteRoom(trip: Trip): void {
    if (trip.count === 0 || !this.mayChange(trip)) return;
    const { tanker } = trip.type;
    if (tanker.productBlind) this.room[trip.id + 1] = trip.roomFor(0, this.loader) || -Infinity;
    else this.room[trip.id + 1] = tanker.volume - trip.litres + trip.overload;
  }

  private touchTour(duty: number): Tour {
    if (this.touchedTours.add(duty)) this.tours[duty].backUpTo(this.tourBackups[duty]);
    return this.tours[duty];
  }

  private file(id: number, running: boolean): void {
    this.running.set(id, running);
    this.spare.set(id, !running);
  }

  private makeTrip({ type }: Tour): void {
    const id = this.trips.length;
    this.trips.push(new Trip(id, type, type.terminals[0]));
    this.tripBackups.push(new Trip(id, type, type.terminals[0]));
    for (const set of [this.touchedTrips, this.running, this.spare]) set.reserve(id + 1);
    this.spare.add(id);
    if (id + 1 < this.room.length) return;
    const { room } = this;
    this.room = new Float64Array(2 * room.length).fill(-Infinity);
    this.room.set(room);
  }
}

/** A real excess is over the engine's tolerance, so anything less is what sums have left behind. */
const denoise = (excess: number) => (excess < 1e-7 ? 0 : excess);
