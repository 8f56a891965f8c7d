import { drawTolerance } from "../../search/annealing";
import type { Random } from "../../search/random";
import type { OrderBook } from "../day/order-book";
import { SETTINGS } from "../settings";
import { NO_TRIP } from "../state/site-index";
import type { Solution } from "../state/solution";
import type { Tour } from "../state/tour";
import type { Trip } from "../state/trip";
import { Refit } from "./refit";
import { NO_STOPS, type StopString, Strings } from "./strings";
import { GREEDY, type Tactics } from "./tactics";

const { exchange: settings } = SETTINGS;

/**
 * Has two trips trade strings of stops, or two trucks trade trips. Where trips have only a few stops, that is most of
 * what ruin and recreate could do with them, and a trade that cannot pay is ruled out in a few sums.
 */
export class Exchange {
  /** By how much the exchange that was just made may raise the cost and still be kept. */
  tolerance = 0;
  private tactics = GREEDY;
  private readonly one: Refit;
  private readonly other: Refit;
  private readonly ones = new Strings();
  private readonly others = new Strings();
  private readonly tried: number[] = [];

  constructor(
    private readonly solution: Solution,
    private readonly book: OrderBook,
    private readonly random: Random,
  ) {
    this.one = new Refit(solution);
    this.other = new Refit(solution);
  }

  /** Makes the first exchange with a trip to the station that looks good enough at this temperature. False if none does. */
  around(centre: number, temperature: number, tactics: Tactics): boolean {
    const { solution, random } = this;
    const { sites, trips, tours } = solution;
    if (sites.first[centre] === NO_TRIP) return false;
    const trip = trips[sites.tripAt(centre, random.below(sites.countAt(centre)))];
    if (!solution.mayChange(trip)) return false;
    this.tactics = tactics;
    this.one.begin(tours[trip.duty], trip, tactics);
    return random.chance(settings.tripRate)
      ? this.tradeTrip(trip, centre, temperature)
      : this.tradeStops(trip, centre, temperature);
  }

  private tradeStops(trip: Trip, centre: number, temperature: number): boolean {
    const { solution, random, tried } = this;
    const { sites, trips, tours } = solution;
    const neighbours = this.book.neighbours.of(centre);
    const reach = Math.min(neighbours.length, settings.neighbours);
    const ones = this.ones.of(trip, settings.longestString);
    let count = 0;
    // It mostly begins with the nearer ones.
    for (
      let nth = 0, first = Math.floor(reach * random.next() ** 2);
      nth < reach && count < settings.tripsTried;
      nth++
    ) {
      const site = neighbours[(first + nth) % reach];
      if (sites.first[site] === NO_TRIP) continue;
      const near = trips[sites.tripAt(site, sites.otherCount[site] === 0 ? 0 : random.below(sites.countAt(site)))];
      let isNew = near.duty !== trip.duty && solution.mayChange(near);
      for (let at = 0; at < count; at++) if (tried[at] === near.id) isNew = false;
      if (!isNew) continue;
      tried[count++] = near.id;
      this.tolerance = drawTolerance(temperature, random);
      this.other.begin(tours[near.duty], near, this.tactics);
      const others = this.others.of(near, settings.longestString);
      for (let a = 0; a < ones.count; a++) {
        const given = ones.list[a];
        for (let b = a === 0 ? 1 : 0; b < others.count; b++) {
          const taken = others.list[b];
          const isTripForTrip = given.to - given.from === trip.count && taken.to - taken.from === near.count;
          if (isTripForTrip && !random.chance(settings.wholeRate)) continue;
          if (this.trade(trip, given, near, taken)) return true;
        }
      }
    }
    return false;
  }

  /** Offers the trip to some trucks, beside their own trips or for one of them. */
  private tradeTrip(trip: Trip, centre: number, temperature: number): boolean {
    const { solution, random } = this;
    const { garage, tours, fleet } = solution;
    const bases = fleet.terminals.near(centre);
    if (bases.length === 0) return false;
    const { types } = bases[random.chance(SETTINGS.assignment.nearestTerminalRate) ? 0 : random.below(bases.length)];
    const given = this.ones.whole(trip);
    for (let draws = settings.toursTried; draws > 0; draws--) {
      const { index } = random.pick(types);
      const duties = garage.duties[index];
      const nth = random.below(Math.min(duties.length, garage.working[index] + 1));
      if (nth >= duties.length || duties[nth] === trip.duty) continue;
      this.tolerance = drawTolerance(temperature, random);
      if (this.offer(trip, given, tours[duties[nth]])) return true;
    }
    return false;
  }

  private offer(trip: Trip, given: StopString, tour: Tour): boolean {
    const { solution, other } = this;
    if (tour.type.tanker.excess(trip.litres, trip.kg) > 0) return false;
    if (!tour.type.roams && solution.garage.mayExtend(tour.duty)) {
      other.begin(tour, null, this.tactics);
      if (this.trade(trip, given, null, NO_STOPS)) return true;
    }
    for (let slot = 0; slot < tour.count; slot++) {
      const theirs = solution.trips[tour.trips[slot]];
      if (theirs.locked) continue;
      other.begin(tour, theirs, this.tactics);
      if (this.trade(trip, given, theirs, this.others.whole(theirs))) return true;
    }
    return false;
  }

  /** Trades the strings, unless that is sure to break a rule or to cost more than the tolerance. */
  private trade(a: Trip, given: StopString, b: Trip | null, taken: StopString): boolean {
    const { one, other, tolerance } = this;
    const litres = taken.litres - given.litres;
    const kg = taken.kg - given.kg;
    if (a.type.tanker.excess(a.litres + litres, a.kg + kg) > 0) return false;
    if (b !== null && b.type.tanker.excess(b.litres - litres, b.kg - kg) > 0) return false;
    let aCost = one.estimate(given, b, taken);
    if (aCost === Infinity) return false;
    let bCost = other.estimate(taken, a, given);
    if (aCost + bCost >= tolerance) return false;
    aCost = one.time(given, b, taken, aCost);
    if (aCost + bCost >= tolerance) return false;
    bCost = other.time(taken, a, given, bCost);
    if (aCost + bCost >= tolerance) return false;
    if (!one.loads() || !other.loads()) return false;
    one.apply();
    other.apply();
    return true;
  }
}
