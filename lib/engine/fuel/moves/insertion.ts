import { LEAST_LITRES, TOLERANCE } from "../../../domain/loading/tolerance";
import type { DaySite } from "../../../domain/routing/day-site";
import { type Distances, GAP_KM } from "../../../domain/routing/distances";
import type { TruckType } from "../../../domain/routing/truck-type";
import type { Visit } from "../../../domain/routing/visit";
import type { Random } from "../../search/random";
import { tripKm } from "../day/terminals";
import { NO_TRIP } from "../state/site-index";
import type { Solution } from "../state/solution";
import type { Tour } from "../state/tour";
import { Trip } from "../state/trip";
import { summariseTrip, TimeCheck } from "../timing/summaries";
import { Detours } from "./detours";
import { Opening } from "./opening";
import { Placement } from "./placement";
import { GREEDY } from "./tactics";

/**
 * Finds the cheapest place for a visit. Every rule of a route is checked here, from cheap to dear: load, added
 * distance, time, and last, only for a place that would win, packing and the timetable.
 */
export class Insertion {
  readonly best = new Placement();
  tactics = GREEDY;
  private ignoresLoad = false;
  private readonly distances: Distances;
  private readonly timed: boolean;
  /** Whether to assume that no stop makes a day shorter. A matrix can have it otherwise, though roads hardly do. */
  private readonly detoursTakeTime: boolean;
  private readonly detours: Detours;
  private readonly opening: Opening;
  private readonly time = new TimeCheck();
  /** By type: a trip with no stops, to try new trips in. */
  private readonly blanks: Trip[];
  private readonly draft: Visit[] = [];

  /** The trip being tried: its place in its tour, the price of using it at all, and its overload once that is known. */
  private slot = 0;
  private nextSlot = 0;
  private entryCost = 0;
  private overload = 0;
  private weighed = false;
  /** For a new trip away from home: the minutes that the drive to its terminal adds. */
  private detour = 0;

  constructor(
    private readonly solution: Solution,
    private readonly random: Random,
    private readonly exact: boolean,
  ) {
    this.distances = solution.day.distances;
    this.timed = solution.fleet.timed;
    this.opening = new Opening(this.distances, solution.trips);
    this.detours = new Detours(this.distances, this.timed && solution.fleet.hasWindows);
    this.detoursTakeTime = this.timed && !this.distances.hasGaps && !exact;
    this.blanks = solution.fleet.types.map((type) => {
      const blank = new Trip(-1, type, type.terminals[0]);
      blank.reset(0, type, type.terminals[0]);
      summariseTrip(blank, this.distances);
      return blank;
    });
  }

  /** Begins a search for a place that costs less than `limit`. A caller that shares out the load itself has it ignored. */
  begin(limit: number, load: "weighed" | "ignored" = "weighed"): void {
    this.ignoresLoad = load === "ignored";
    this.best.cost = limit;
    this.best.visit = null;
  }

  /** A trip that is this many litres short of room cannot beat the best place. */
  mostOverload(): number {
    return this.affordable(this.tactics.overloadPrice);
  }

  /** Tries each position of a trip, and joining its stop at the station. `surcharge` is added to the cost of each. */
  tryTrip(trip: Trip, visit: Visit, surcharge: number): void {
    const { type } = trip;
    const excess = this.ignoresLoad ? 0 : type.tanker.excess(trip.litres + visit.litres, trip.kg + visit.kg);
    let entryCost =
      excess > trip.overload ? surcharge + this.tactics.overloadPrice * (excess - trip.overload) : surcharge;
    if (trip.terminal.offers !== null) entryCost += this.fuelCost(trip, visit);
    if (entryCost >= this.best.cost || trip.locked || !type.admits(visit)) return;
    const { solution, detours } = this;
    const tour = solution.tours[trip.duty];
    const overload = Math.max(excess, trip.overload);
    if (solution.sites.first[visit.site] !== NO_TRIP) {
      this.tryJoining(tour, trip, visit, entryCost, overload);
      if (solution.day.oneVisitPerStation) return;
    }
    const packed = type.tanker.productBlind && !this.ignoresLoad;
    if (packed && !this.hasRoomForEach(trip, visit)) return;
    if (!detours.find(trip, visit, this.kmLimit(tour, trip, visit, entryCost))) return;
    const slot = tour.slotOf(trip.id);
    if (!this.enter(tour, slot, slot + 1, trip, visit, entryCost, overload)) return;
    if (packed && visit.onlyOrder >= 0) this.weighed = true;
    // Shortest detour first: once one has won, the others can seldom beat it.
    while (detours.takeShortest() && detours.km < this.kmLimit(tour, trip, visit, this.entryCost)) {
      this.consider(tour, trip, visit, detours.position, false, detours.km);
      if (!this.timed && this.best.trip === trip && this.best.visit === visit) return;
    }
  }

  /** The least that a trip to the visit alone costs a truck of the type that is out anyway, without the fuel. */
  roundTripCost(type: TruckType, visit: Visit): number {
    if (!type.roams) return type.perTrip + type.perKm * this.roundTripKm(type, visit);
    return type.perTrip + (this.exact ? 0 : (type.perKm * tripKm(this.distances, type, visit.site)) / 2);
  }

  /** What the visit's fuel costs wherever it is lifted. */
  leastFuelCost({ deliveries }: Visit): number {
    const { leastPrices } = this.solution.fleet;
    let cost = 0;
    for (let at = 0; leastPrices !== null && at < deliveries.length; at++)
      cost += leastPrices[deliveries[at].demand.product] * deliveries[at].litres;
    return cost;
  }

  /** Tries a new trip for the visit alone, at each slot of a tour, and from each of its terminals or `only` one. */
  tryNewTrip(tour: Tour, visit: Visit, surcharge: number, only?: DaySite): void {
    const { type } = tour;
    if (tour.vehicle.trips >= type.maxTrips || !type.admits(visit)) return;
    const excess = this.ignoresLoad ? 0 : type.tanker.excess(visit.litres, visit.kg);
    const opening =
      surcharge +
      this.tactics.tripToll +
      type.perTrip +
      tour.openingCost +
      (excess > 0 ? this.tactics.overloadPrice * excess : 0);
    const blank = this.blanks[type.index];
    blank.type = type;
    for (let at = 0; at < type.terminals.length; at++) {
      blank.terminal = type.terminals[at];
      if (only !== undefined && only !== blank.terminal) continue;
      const entryCost = blank.terminal.offers === null ? opening : opening + this.fuelCost(blank, visit);
      if (type.roams) this.tryAway(tour, blank, visit, entryCost, excess);
      else this.tryAtHome(tour, blank, visit, entryCost, excess);
    }
  }

  /** Puts the visit in the best place found. */
  apply(): void {
    const { best, solution } = this;
    const trip = best.trip ?? solution.openTrip(best.duty, best.slot, best.terminal as DaySite);
    if (best.joins) solution.replace(trip, best.position, best.visit as Visit);
    else solution.insert(trip, best.position, best.visit as Visit);
    trip.overload = best.overload;
    solution.settle(best.duty);
  }

  private tryAtHome(tour: Tour, blank: Trip, visit: Visit, entryCost: number, excess: number): void {
    const { type } = tour;
    const km = this.roundTripKm(type, visit);
    if (km > GAP_KM / 2 || tour.vehicle.km + km > type.maxKm + TOLERANCE) return;
    if (
      this.timed &&
      this.distances.leastMinutes(km) + blank.terminal.stopMinutes > this.spareMinutes(tour, blank, visit)
    )
      return;
    blank.sites[0] = type.home;
    // Without a clock the order of trips is all the same.
    for (let slot = this.timed ? 0 : tour.count; slot <= tour.count; slot++) {
      if (entryCost + type.perKm * km >= this.best.cost) return;
      if (this.enter(tour, slot, slot, blank, visit, entryCost, excess))
        this.consider(tour, blank, visit, 0, false, km);
    }
  }

  private tryAway(tour: Tour, blank: Trip, visit: Visit, entryCost: number, excess: number): void {
    const { distances } = this;

    const { type, count } = tour;
    const terminal = blank.terminal.index;
    const out = distances.km(terminal, visit.site);
    if (!this.exact && entryCost + type.perKm * out >= this.best.cost) return;
    if (this.detoursTakeTime && blank.terminal.stopMinutes > this.spareMinutes(tour, blank, visit)) return;
    for (let slot = 0; slot <= count; slot++) {
      const { next, km: there, minutes: detour } = this.opening.at(tour, slot, terminal);
      const km = there + out + distances.km(visit.site, next);
      if (
        km > GAP_KM / 2 ||
        tour.vehicle.km + km > type.maxKm + TOLERANCE ||
        entryCost + type.perKm * km >= this.best.cost
      )
        continue;
      blank.sites[0] = next;
      if (this.enter(tour, slot, slot, blank, visit, entryCost, excess, detour))
        this.consider(tour, blank, visit, 0, false, km);
    }
  }

  /** Infinity when the trip's terminal has too little left. In a load that will be shared out, orders can give way. */
  private fuelCost(trip: Trip, visit: Visit): number {
    const { stock } = this.solution;
    const { terminal } = trip;
    const isThere = this.ignoresLoad
      ? visit.deliveries.some(
          ({ demand: { product } }) => stock.left(terminal, product) >= LEAST_LITRES || trip.carries(product),
        )
      : stock.has(terminal, visit);
    return isThere ? terminal.priceOf(visit) : Infinity;
  }

  /** How much of an excess at this price could still win. */
  private affordable(price: number): number {
    return price === Infinity ? 0 : Math.max(0, this.best.cost) / price;
  }

  private roundTripKm({ home }: TruckType, { site }: Visit): number {
    const { distances } = this;
    return distances.symmetric ? 2 * distances.km(home, site) : distances.km(home, site) + distances.km(site, home);
  }

  private enter(
    tour: Tour,
    slot: number,
    nextSlot: number,
    trip: Trip,
    visit: Visit,
    cost: number,
    overload: number,
    detour = 0,
  ): boolean {
    this.detour = detour;
    this.slot = slot;
    this.nextSlot = nextSlot;
    this.entryCost = cost;
    this.overload = overload;
    this.weighed = this.ignoresLoad || trip.type.tanker.packsFreely;
    if (!this.timed) return true;
    return this.time.enter(tour, slot, nextSlot, trip, visit, detour);
  }

  private hasRoomForEach(trip: Trip, { deliveries }: Visit): boolean {
    for (let at = 0; at < deliveries.length; at++) {
      const { demand, litres } = deliveries[at];
      if (litres > trip.roomFor(demand.product, this.solution.loader) + TOLERANCE) return false;
    }
    return true;
  }

  private tryJoining(tour: Tour, trip: Trip, visit: Visit, entryCost: number, overload: number): void {
    for (let position = 0; position < trip.count; position++) {
      if (trip.sites[position] !== visit.site) continue;
      const slot = tour.slotOf(trip.id);
      if (this.enter(tour, slot, slot + 1, trip, visit, entryCost, overload))
        this.consider(tour, trip, visit, position, true, 0);
    }
  }

  /** A new stop that adds this many kilometres, or more, breaks a rule or cannot win. */
  private kmLimit(tour: Tour, trip: Trip, visit: Visit, entryCost: number): number {
    const { type } = tour;
    let allowed = type.maxKm === Infinity ? GAP_KM / 2 : Math.min(type.maxKm - tour.vehicle.km + TOLERANCE, GAP_KM / 2);
    let margin = this.best.cost - entryCost;
    let perKm = type.perKm;
    if (this.detoursTakeTime) {
      const minutesPerKm = this.distances.leastMinutes(1);
      const spare = this.spareMinutes(tour, trip, visit);
      if (spare < minutesPerKm * allowed) allowed = spare / minutesPerKm;
      margin -= type.perMinute * (busyWith(tour, trip, visit) - tour.leastMinutes);
      perKm += type.perMinute * minutesPerKm;
    }
    if (perKm > 0) return Math.min(margin / perKm, allowed);
    return margin > 0 ? allowed : -Infinity;
  }

  /** The minutes that a tour has left for getting to the visit, with as much overtime as could still win. */
  private spareMinutes(tour: Tour, trip: Trip, visit: Visit): number {
    const { type } = tour;
    const overtime = tour.needsTimetable ? 0 : tour.overtime + this.affordable(this.tactics.overtimePrice);
    const longest = Math.min(type.maxMinutes + overtime, type.shiftEnd - type.shiftStart);
    return longest - busyWith(tour, trip, visit) + TOLERANCE;
  }

  private consider(tour: Tour, trip: Trip, added: Visit, position: number, joins: boolean, addedKm: number): void {
    const { best } = this;
    const { type } = tour;
    const visit = joins ? trip.visits[position].joinedBy(added) : added;
    let routeCost = type.perKm * addedKm;
    let needsTimetable = false;
    if (this.timed) {
      const { distances } = this;
      const nextPosition = joins ? position + 1 : position;
      const from = trip.siteBefore(position);
      const to = trip.sites[nextPosition];
      const there = distances.minutes(from, visit.site, distances.km(from, visit.site));
      const onward = distances.minutes(visit.site, to, distances.km(visit.site, to));
      const replaced = trip.count === 0 ? -this.detour : distances.minutes(from, to, trip.legs[position]);
      const driving = joins ? tour.driving : tour.driving + there + onward - replaced;
      const minutes = this.time.minutesWith(trip, visit, position, nextPosition, there, onward, driving);
      if (minutes === Infinity) return;
      needsTimetable =
        tour.needsTimetable ||
        visit.needsTimetable ||
        trip.terminal.periods !== null ||
        this.solution.costing.waitingIsPriced ||
        type.restsIn(driving) > 0;
      routeCost += type.perMinute * (minutes - tour.leastMinutes);
      const overtime = type.overtimeIn(minutes);
      if (overtime > 0 && (needsTimetable || this.tactics.overtimePrice === Infinity)) return;
      if (overtime !== tour.overtime) routeCost += this.tactics.overtimePrice * (overtime - tour.overtime);
    }
    if (this.entryCost + routeCost >= best.cost) return;
    if (this.random.chance(this.tactics.blinkRate)) return;
    if (!this.weighed) {
      this.weigh(trip, added, joins ? position : -1);
      if (this.entryCost + routeCost >= best.cost) return;
    }
    if (needsTimetable || this.solution.costing.waitsForOthers(tour)) {
      routeCost = this.timetabledCost(tour, trip, added, this.fillDraft(trip, visit, position, joins));
      if (this.entryCost + routeCost >= best.cost) return;
    }
    if (type.tanker.guarded && this.tactics.careful && !this.ignoresLoad && this.overload === 0) {
      if (!this.solution.loader.isSafe(type.tanker, this.draft, this.fillDraft(trip, visit, position, joins))) return;
    }
    best.terminal = trip.terminal;
    best.cost = this.entryCost + routeCost;
    best.visit = visit;
    best.duty = tour.duty;
    best.trip = trip.count === 0 ? null : trip;
    best.slot = this.slot;
    best.position = position;
    best.joins = joins;
    best.overload = this.overload;
  }

  /** Packs the trip with the visit, and adds the price of what more does not fit. */
  private weigh(trip: Trip, visit: Visit, joinsAt: number): void {
    const { loader } = this.solution;
    const { tanker } = trip.type;
    const overload =
      joinsAt < 0 || tanker.metered
        ? loader.overloadWith(tanker, trip.needs(), trip.litres, trip.kg, visit)
        : loader.overload(tanker, trip.visits.with(joinsAt, trip.visits[joinsAt].joinedBy(visit)), trip.count);
    if (overload > this.overload) this.entryCost += this.tactics.overloadPrice * (overload - this.overload);
    this.overload = overload;
    // Without a meter, more of an order can share its compartment at the same stop, but not at another.
    this.weighed = joinsAt < 0 || tanker.metered || !visit.deliveries[0].demand.splittable;
  }

  /** Writes the trip with the visit in its place into `draft`, and returns how many stops that is. */
  private fillDraft(trip: Trip, visit: Visit, position: number, joins: boolean): number {
    const { draft } = this;
    let count = 0;
    for (let at = 0; at < position; at++) draft[count++] = trip.visits[at];
    draft[count++] = visit;
    for (let at = joins ? position + 1 : position; at < trip.count; at++) draft[count++] = trip.visits[at];
    return count;
  }

  /** What the draft adds to the tour's cost, apart from the fuel and from opening a trip or a duty. */
  private timetabledCost(tour: Tour, { terminal, count: had }: Trip, added: Visit, count: number): number {
    const before = tour.cost + terminal.priceOf(added) + (had > 0 ? 0 : tour.type.perTrip + tour.openingCost);
    const limit = before + this.best.cost - this.entryCost;
    return this.solution.costing.costWith(tour, this.slot, this.nextSlot, terminal, this.draft, count, limit) - before;
  }
}

/** The minutes of a tour's work, with those of loading and unloading the visit. */
function busyWith({ busy }: Tour, { terminal }: Trip, visit: Visit): number {
  return busy + visit.minutes + visit.litres * terminal.minutesPerLitre;
}
