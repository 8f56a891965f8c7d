import type { Random } from "../../search/random";
import type { OrderBook } from "../day/order-book";
import type { TruckType } from "../day/truck-type";
import type { Visit } from "../day/visit";
import { IndexSet } from "../state/index-set";
import { NO_TRIP } from "../state/site-index";
import type { Solution } from "../state/solution";
import { TUNE } from "../tune";
import type { Insertion } from "./insertion";

/** Chooses which trips and trucks are worth trying for a visit, so that a step costs the same however large the day. */
export class Places {
  /** Whether to try every truck, however long that takes. */
  everywhere = false;
  private readonly trips = new IndexSet(16);

  constructor(
    private readonly solution: Solution,
    private readonly book: OrderBook,
    private readonly insertion: Insertion,
    private readonly random: Random,
  ) {}

  /** Tries the visit, whole, in the trips around its station and in new ones. */
  tryWhole(visit: Visit): void {
    const { solution, insertion } = this;
    const trips = this.tripsAround(visit.site);
    for (let at = 0; at < trips.size; at++) insertion.tryTrip(solution.trips[trips.items[at]], visit, 0);
    if (!this.mayOpenTripTo(visit.site)) return;
    const { types } = solution.fleet;
    const first = this.firstType();
    for (let at = 0; at < this.typesToTry(); at++) this.tryNewTrips(types[(first + at) % types.length], visit, 0);
  }

  /** The ids of the trips that this step has made room in, and of those that stop at or near the site. */
  tripsAround(site: number): IndexSet {
    const { trips } = this;
    const { sites, touchedTrips, running } = this.solution;
    if (this.everywhere) return running;
    trips.clear();
    trips.reserve(this.solution.trips.length);
    for (let at = 0; at < touchedTrips.size; at++) {
      if (running.has(touchedTrips.items[at])) trips.add(touchedTrips.items[at]);
    }
    const neighbours = this.book.neighbours.of(site);
    const reach = Math.min(neighbours.length, TUNE.reach);
    for (let at = 0; at < reach; at++) {
      const neighbour = neighbours[at];
      if (sites.first[neighbour] === NO_TRIP) continue;
      trips.add(sites.first[neighbour]);
      for (let other = 0; other < sites.otherCount[neighbour]; other++) trips.add(sites.others[neighbour][other]);
    }
    return trips;
  }

  /** Whether a trip that does not stop at the site yet may do so. */
  mayStopAt(site: number): boolean {
    return !this.solution.day.oneVisitPerStation || this.solution.sites.first[site] === NO_TRIP;
  }

  mayOpenTripTo(site: number): boolean {
    return this.solution.garage.mayAddTrip && this.mayStopAt(site);
  }

  /** The types to try for a new trip: all, or where there are very many, some at random. */
  *types(): Generator<TruckType> {
    const { types } = this.solution.fleet;
    const first = this.firstType();
    for (let at = 0; at < this.typesToTry(); at++) yield types[(first + at) % types.length];
  }

  /** Tries a new trip for the visit on trucks of a type: those that this step has freed, a few others, and an idle one. */
  tryNewTrips(type: TruckType, visit: Visit, surcharge: number): void {
    const { solution, insertion } = this;
    if (surcharge + insertion.roundTripCost(type, visit) >= insertion.best.cost || !type.admits(visit)) return;
    const { garage, tours, touchedTrucks } = solution;
    const working = garage.working[type.index];
    if (type.maxTrips > 1 && working > 0) {
      const trucks = garage.trucks[type.index];
      const tried = this.everywhere ? working : Math.min(working, TUNE.trucks);
      for (let at = 0; tried < working && at < touchedTrucks.size; at++) {
        const tour = tours[touchedTrucks.items[at]];
        if (tour.type === type && tour.count > 0) insertion.tryNewTrip(tour, visit, surcharge);
      }
      const first = this.random.below(working);
      for (let at = 0; at < tried; at++) insertion.tryNewTrip(tours[trucks[(first + at) % working]], visit, surcharge);
    }
    const idle = garage.idleTruck(type);
    if (idle >= 0) insertion.tryNewTrip(tours[idle], visit, surcharge);
  }

  private typesToTry(): number {
    const { length } = this.solution.fleet.types;
    return this.everywhere ? length : Math.min(length, TUNE.types);
  }

  private firstType(): number {
    const { length } = this.solution.fleet.types;
    return length > 1 ? this.random.below(length) : 0;
  }
}
