import { TOLERANCE } from "../../../domain/loading/tolerance";
import type { DaySite } from "../../../domain/routing/day-site";
import type { TruckType } from "../../../domain/routing/truck-type";
import type { Visit } from "../../../domain/routing/visit";
import type { Random } from "../../search/random";
import type { OrderBook } from "../day/order-book";
import type { Base } from "../day/terminals";
import { SETTINGS } from "../settings";
import { NO_TRIP } from "../state/site-index";
import type { Solution } from "../state/solution";
import type { Insertion } from "./insertion";
import { Placement } from "./placement";

const { candidates: settings } = SETTINGS;

/** Chooses which trips and trucks are worth trying for a visit, so that a step costs the same however large the day. */
export class Candidates {
  /** The trips of so many neighbours are tried. */
  private reach: number = settings.neighboursReached;
  /** The trip ids that `findTrips` found. */
  trips = new Int32Array(0);
  /** By trip id, the number of the last search that found it. */
  private foundIn = new Int32Array(0);
  private searches = 0;
  private readonly placement = new Placement();
  private readonly duties: number[] = [];

  constructor(
    private readonly solution: Solution,
    private readonly book: OrderBook,
    private readonly insertion: Insertion,
    private readonly random: Random,
  ) {}

  /** Where stations have several stops each, fewer of them lead to as many trips. */
  fitReach(): void {
    const { stops, secondStops } = this.solution.sites;
    this.reach = Math.max(
      settings.fewestReached,
      Math.round(settings.neighboursReached * (1 - secondStops / Math.max(1, stops))),
    );
  }

  /** Tries the visit, whole, in the trips around its station and in new ones. */
  tryWhole(visit: Visit): void {
    const { solution, insertion } = this;
    const { trips, touchedTrips } = solution;
    // These have room and are near, so they soon set a cost that rules out most of the others.
    for (let at = 0; at < touchedTrips.size; at++) {
      const trip = trips[touchedTrips.items[at]];
      if (trip.count > 0) insertion.tryTrip(trip, visit, 0);
    }
    const count = this.findUntouched(visit.site, visit.litres - insertion.mostOverload());
    for (let at = 0; at < count; at++) insertion.tryTrip(trips[this.trips[at]], visit, 0);
    const fuelCost = insertion.leastFuelCost(visit);
    const isBeaten = solution.fleet.terminals.leastCost[visit.site] + fuelCost >= insertion.best.cost;
    if (!isBeaten || this.book.tiny || insertion.tactics.everywhere) this.tryAlone(visit, fuelCost);
    if (insertion.tactics.fillsTrucks && insertion.best.visit !== null && insertion.best.trip === null)
      this.chooseTruckToFill(visit);
  }

  private tryAlone(visit: Visit, fuelCost: number): void {
    const { insertion } = this;
    const bases = this.basesFor(visit.site);
    for (let at = 0; at < bases.length; at++) {
      const { types, leastCost } = bases[at];
      if ((leastCost + fuelCost >= insertion.best.cost && !this.book.tiny) || !this.mayOpenTripTo(visit.site)) continue;
      const first = this.random.below(types.length);
      for (let next = 0; next < this.howMany(types.length, settings.mostTypesTried); next++) {
        this.tryNewTrips(types[(first + next) % types.length], visit, 0);
      }
    }
  }

  /** Lists in `trips` those that this step has made room in, and those that stop at or near the site. Returns how many. */
  findTrips(site: number, litres = -Infinity): number {
    const { touchedTrips, running } = this.solution;
    let count = this.findUntouched(site, litres);
    for (let at = 0; at < touchedTrips.size; at++) {
      if (running.has(touchedTrips.items[at])) this.trips[count++] = touchedTrips.items[at];
    }
    return count;
  }

  /** The types to try for a new trip to the site. None when no trip may be opened to it. */
  typesFor(site: number): TruckType[] {
    return this.mayOpenTripTo(site) ? this.typesNear(site) : [];
  }

  /** The types of the nearest terminals: all, or where there are very many, some at random. */
  typesNear(site: number): TruckType[] {
    const chosen: TruckType[] = [];
    for (const { types } of this.basesFor(site)) {
      const first = this.random.below(types.length);
      for (let next = 0; next < this.howMany(types.length, settings.mostTypesTried); next++)
        chosen.push(types[(first + next) % types.length]);
    }
    return chosen;
  }

  /** Tries a new trip for the visit on trucks of a type, from any of their terminals or `only` one. */
  tryNewTrips(type: TruckType, visit: Visit, surcharge: number, only?: DaySite): void {
    const { solution, insertion } = this;
    const least =
      surcharge + insertion.roundTripCost(type, visit) + insertion.leastFuelCost(visit) + Math.min(0, type.fixed);
    if (least >= insertion.best.cost || !type.admits(visit)) return;
    const duties = this.dutiesFor(type, visit, least + Math.max(0, type.fixed) < insertion.best.cost);
    for (let at = 0; at < duties.length; at++) insertion.tryNewTrip(solution.tours[duties[at]], visit, surcharge, only);
  }

  /**
   * The duties of a type that are worth trying for a new trip: those that this step has freed, a few others at work,
   * and with `idleToo` some that are idle. The list is good until the next question.
   */
  dutiesFor(type: TruckType, visit: Visit, idleToo = true): number[] {
    const { duties: found, random } = this;
    const { garage, tours, touchedTours } = this.solution;
    const working = type.maxTrips > 1 ? garage.working[type.index] : 0;
    const tried = this.howMany(working, settings.mostTrucksTried);
    const duties = garage.duties[type.index];
    while (found.length > 0) found.pop();
    for (let at = 0; tried < working && at < touchedTours.size; at++) {
      const tour = tours[touchedTours.items[at]];
      if (tour.type.index === type.index && tour.count > 0) found.push(tour.duty);
    }
    for (let at = 0, first = working > 0 ? random.below(working) : 0; at < tried; at++) {
      const duty = duties[(first + at) % working];
      if (tried === working || !touchedTours.has(duty)) found.push(duty);
    }
    if (idleToo) garage.findIdle(type, visit, this.book.tiny || this.insertion.tactics.everywhere, random, found);
    return found;
  }

  /** Lists in `trips` those at or near the site that this step has not touched, and that may have room for the litres. */
  private findUntouched(site: number, litres: number): number {
    const { sites, room, running, touchedTrips } = this.solution;
    if (this.trips.length <= this.solution.trips.length || this.searches === 2 ** 30) this.reserve();
    const { trips, foundIn } = this;
    const leastRoom = Math.max(litres - TOLERANCE, -Number.MAX_VALUE);
    const search = ++this.searches;
    let count = 0;
    // A stop at the site itself may take more of an order into compartments that it has already.
    for (let nth = sites.countAt(site) - 1; nth >= 0; nth--) {
      const id = sites.tripAt(site, nth);
      if (!touchedTrips.has(id) && foundIn[id] !== search && this.solution.mayChange(this.solution.trips[id]))
        trips[count++] = id;
      foundIn[id] = search;
    }
    if (this.insertion.tactics.everywhere) {
      for (const id of running.items.subarray(0, running.size))
        if (room[id + 1] >= leastRoom && foundIn[id] !== search) trips[count++] = id;
      return count;
    }
    const { store: neighbours, length } = this.book.neighbours;
    const from = this.book.neighbours.startOf(site);
    const reach = from + Math.min(length, this.reach);
    const { first, others, otherCount } = sites;
    for (let at = from; at < reach; at++) {
      const id = first[neighbours[at]];
      if (room[id + 1] < leastRoom) continue;
      // Written without a branch: whether a neighbour's trip is new is too random for the processor to guess.
      trips[count] = id;
      count += (foundIn[id] - search) >>> 31;
      foundIn[id] = search;
    }
    for (let at = from; sites.secondStops > 0 && at < reach; at++) {
      for (let other = 0; other < otherCount[neighbours[at]]; other++) {
        const id = others[neighbours[at]][other];
        if (room[id + 1] >= leastRoom && foundIn[id] !== search) trips[count++] = id;
        foundIn[id] = search;
      }
    }
    return count;
  }

  /** The cheapest truck for one visit is the smallest. For a trip that will fill up, it is the cheapest by the litre. */
  private chooseTruckToFill(visit: Visit): void {
    const { insertion } = this;
    const { cost, duty } = insertion.best;
    const cheapest = this.solution.tours[duty].type;
    let least = cost / cheapest.tanker.capacity;
    const placement = this.placement.copyFrom(insertion.best);
    for (const type of this.typesNear(visit.site)) {
      if (type.tanker.capacity <= cheapest.tanker.capacity) continue;
      insertion.begin(least * type.tanker.capacity);
      this.tryNewTrips(type, visit, 0);
      if (insertion.best.visit === null) continue;
      least = insertion.best.cost / type.tanker.capacity;
      placement.copyFrom(insertion.best).cost = cost;
    }

    insertion.best.copyFrom(placement);
  }

  private mayOpenTripTo(site: number): boolean {
    const { garage, day, sites } = this.solution;
    return garage.mayAddTrip && (!day.oneVisitPerStation || sites.first[site] === NO_TRIP);
  }

  private basesFor(site: number): Base[] {
    const { terminals } = this.solution.fleet;
    return this.insertion.tactics.everywhere ? terminals.all(site) : terminals.near(site);
  }

  private howMany(thereAre: number, most: number): number {
    return this.insertion.tactics.everywhere ? thereAre : Math.min(thereAre, most);
  }

  private reserve(): void {
    this.trips = new Int32Array(2 * this.solution.trips.length + 2);
    this.foundIn = new Int32Array(this.trips.length);
    this.searches = 0;
  }
}
