import { TOLERANCE } from "../../../domain/loading/tolerance";
import type { DaySite } from "../../../domain/routing/day-site";
import type { Distances } from "../../../domain/routing/distances";
import type { Visit } from "../../../domain/routing/visit";
import type { Solution } from "../state/solution";
import { occupancyOf, type Tour } from "../state/tour";
import type { Trip } from "../state/trip";
import { TripCheck } from "../timing/summaries";
import type { StopString } from "./strings";
import type { Tactics } from "./tactics";

/**
 * One side of an exchange: a trip that gives a string of its stops away, and takes one of another trip's. It is judged
 * from cheap to dear, by `estimate`, `time` and `loads`. Each cost is what the change adds, and errs on the low side.
 */
export class Refit {
  tour!: Tour;
  /** Null for a trip that the tour does not have yet. */
  trip: Trip | null = null;
  private terminal!: DaySite;
  /** What the tour pays for waiting, lateness and excess, all of which a change might save. */
  private waste = 0;
  private penalty = 0;
  private occupancyPrice = 0;
  private tripToll = 0;
  private minutesPerKm = 0;

  /** Set by `estimate`: where the string goes in, whether backwards, and the cost without that of time. */
  private position = 0;
  private backwards = false;
  private untimedCost = 0;
  /** Set by `time`: the new trip, and its place among the tour's. */
  private readonly visits: Visit[] = [];
  private count = 0;
  private slot = 0;

  private readonly check = new TripCheck();
  private readonly distances: Distances;

  constructor(private readonly solution: Solution) {
    this.distances = solution.day.distances;
  }

  begin(tour: Tour, trip: Trip | null, { overloadPrice, overtimePrice, occupancyPrice, tripToll }: Tactics): void {
    this.tour = tour;
    this.trip = trip;
    this.occupancyPrice = occupancyPrice;
    this.tripToll = tripToll;
    this.terminal = trip ? trip.terminal : tour.type.terminals[0];
    this.penalty =
      (trip && trip.overload > 0 ? overloadPrice * trip.overload : 0) +
      (tour.overtime > 0 ? overtimePrice * tour.overtime : 0);
    this.waste = tour.timeCost + tour.delay - tour.type.perMinute * tour.busy;
    this.minutesPerKm = tour.km > 0 ? tour.driving / tour.km : this.distances.leastMinutes(1);
  }

  /** By distance and handling alone. Infinity when the day would be too long. */
  estimate(given: StopString, other: Trip | null, taken: StopString): number {
    const { tour, trip, terminal } = this;
    const { type } = tour;
    const had = trip ? trip.count : 0;
    const isGone = had === given.to - given.from && taken.to === taken.from;
    const addedKm = (isGone ? 0 : this.kmAfter(given, other, taken)) - (trip ? trip.km : 0);
    const addedTrips = isGone ? -1 : had === 0 ? 1 : 0;
    let cost = type.perKm * addedKm + (type.perTrip + this.tripToll) * addedTrips - this.penalty;
    if (tour.count === 0) cost += tour.openingCost;
    else if (isGone && tour.count === 1) cost -= type.fixed + (tour.vehicle.trips === 1 ? type.truckFixed : 0);
    if (terminal.offers !== null) cost += this.priceOf(other, taken) - this.priceOf(trip, given);
    this.untimedCost = cost;
    if (!this.solution.fleet.timed) return cost;
    const addedMinutes =
      this.minutesPerKm * addedKm +
      (taken.minutes - given.minutes) +
      terminal.minutesPerLitre * (taken.litres - given.litres) +
      terminal.stopMinutes * addedTrips;
    if (tour.busy + addedMinutes > type.maxMinutes + TOLERANCE) return Infinity;
    if (this.occupancyPrice > 0)
      this.untimedCost +=
        this.occupancyPrice * (occupancyOf(type, tour.count + addedTrips, tour.busy + addedMinutes) - tour.occupancy);
    return this.untimedCost + type.perMinute * addedMinutes - this.waste;
  }

  /** Drafts the trip that was last estimated, and finds its best direction and its best place in the day. */
  time(given: StopString, other: Trip | null, taken: StopString, estimate: number): number {
    const { tour, visits } = this;
    const { type } = tour;
    if (!this.draft(given, other, taken)) return Infinity;
    if (this.count === 0 || !this.solution.fleet.timed) return estimate;
    let minutes = this.leastMinutes(Infinity);
    if (this.count > 1 && this.distances.symmetric && !type.roams && this.solution.fleet.hasWindows) {
      reverse(visits, this.count);
      const turned = this.leastMinutes(minutes - TOLERANCE);
      if (turned < minutes - TOLERANCE) minutes = turned;
      else reverse(visits, this.count);
    }
    if (minutes > type.maxMinutes + TOLERANCE || minutes === Infinity) return Infinity;
    return this.untimedCost + type.perMinute * minutes - tour.timeCost - tour.delay;
  }

  loads(): boolean {
    return this.solution.loader.overload(this.tour.type.tanker, this.visits, this.count) === 0;
  }

  /** Gives the tour the trip that was last timed. */
  apply(): void {
    const { solution, tour, slot } = this;
    const trip = this.trip ?? solution.openTrip(tour.duty, slot, this.terminal);
    solution.rewrite(trip, this.visits.slice(0, this.count));
    if (this.count > 0) {
      tour.removeTrip(tour.slotOf(trip.id));
      tour.addTrip(slot, trip.id);
    }
    solution.settle(tour.duty);
  }

  private priceOf(trip: Trip | null, { from, to }: StopString): number {
    let price = 0;
    for (let at = from; trip !== null && at < to; at++) price += this.terminal.priceOf(trip.visits[at]);
    return price;
  }

  /** With the taken string where it adds least. */
  private kmAfter(given: StopString, other: Trip | null, taken: StopString): number {
    const { distances, trip } = this;
    const takes = other !== null && taken.to > taken.from;
    const first = takes ? other.sites[taken.from] : 0;
    const last = takes ? other.sites[taken.to - 1] : 0;
    let here = this.terminal.index;
    this.position = 0;
    this.backwards = false;
    if (trip === null) return distances.km(here, first) + taken.km + distances.km(last, this.tour.type.home);
    let km = 0;
    let least = takes ? Infinity : 0;
    for (let at = 0; at <= trip.count; at++) {
      const atGap = at === given.from && given.to > at;
      if (atGap) at = given.to;
      const next = trip.sites[at];
      const leg = atGap ? distances.km(here, next) : trip.legs[at];
      km += leg;
      if (takes) {
        const forwards = distances.km(here, first) + distances.km(last, next) - leg;
        const backwards = first === last ? Infinity : distances.km(here, last) + distances.km(first, next) - leg;
        if (forwards < least || backwards < least) {
          least = Math.min(forwards, backwards);
          this.position = at;
          this.backwards = backwards < forwards;
        }
      }
      here = next;
    }
    return km + least + taken.km;
  }

  /** False when the truck may not make one of the stops, or would stop twice at a station. */
  private draft(given: StopString, other: Trip | null, taken: StopString): boolean {
    const { trip, visits, tour, terminal } = this;
    const had = trip ? trip.count : 0;
    let count = 0;
    for (let at = 0; at <= had; at++) {
      for (let nth = 0; at === this.position && other !== null && nth < taken.to - taken.from; nth++) {
        const visit = other.visits[this.backwards ? taken.to - 1 - nth : taken.from + nth];
        if (!tour.type.admits(visit) || !terminal.supplies(visit)) return false;
        const twin = trip ? trip.positionOf(visit.site) : -1;
        if (twin >= 0 && (twin < given.from || twin >= given.to)) return false;
        visits[count++] = visit;
      }
      if (trip !== null && at < had && (at < given.from || at >= given.to)) visits[count++] = trip.visits[at];
    }
    this.count = count;
    this.slot = trip ? tour.slotOf(trip.id) : tour.count;
    return true;
  }

  /** The day's fewest paid minutes with the draft at its best slot, which is noted if they are below `limit`. */
  private leastMinutes(limit: number): number {
    const { tour, trip, check, distances, visits, count } = this;
    const { type } = tour;
    const [last, next] = [visits[count - 1].site, trip ? trip.sites[trip.count] : type.home];
    const onward = distances.minutes(last, next, distances.km(last, next));
    const gone = trip ? tour.slotOf(trip.id) : -1;
    const slots = trip === null ? tour.count + 1 : type.roams ? 1 : tour.count;
    check.begin(this.terminal, visits, distances, count);
    let least = limit;
    // Its own slot comes first, so that it stays there unless another is better.
    for (let nth = 0; nth < slots; nth++) {
      const slot = trip === null ? nth : (gone + nth) % tour.count;
      const minutes = trip
        ? check.minutesInstead(tour, this.solution.trips, gone, slot, onward)
        : check.minutesAt(tour, slot, 0, onward);
      if (minutes >= least - TOLERANCE) continue;
      least = minutes;
      this.slot = slot;
    }
    return least < limit ? least : Infinity;
  }
}

function reverse(visits: Visit[], count: number): void {
  for (let low = 0, high = count - 1; low < high; low++, high--) {
    const visit = visits[low];
    visits[low] = visits[high];
    visits[high] = visit;
  }
}
