import { TOLERANCE } from "../../../domain/loading/tolerance";
import type { TruckType } from "../../../domain/routing/truck-type";
import type { Visit } from "../../../domain/routing/visit";
import type { Random } from "../../search/random";
import { SETTINGS } from "../settings";
import { addSavedTrip, clearTour, savedTripsOf } from "../state/snapshot";
import type { Solution } from "../state/solution";
import type { Tour } from "../state/tour";
import type { Candidates } from "./candidates";
import type { Queue } from "./queue";

const { assignment: settings } = SETTINGS;

/** Moves whole trips and whole days between trucks, which no removing and inserting of stops is likely to do. */
export class Assignment {
  /** The share of steps that deal trips out again. None where it is all the same which truck has which. */
  readonly dealRate: number = 0;

  constructor(
    private readonly solution: Solution,
    private readonly queue: Queue,
    private readonly candidates: Candidates,
    private readonly random: Random,
  ) {
    const { types, timed } = solution.fleet;
    const tripsInteract = (type: TruckType) => type.maxTrips > 1 && (timed || type.fixed > 0 || type.maxKm < Infinity);
    if (types.some((type) => type.maxTrips > 1 && type.fixed > 0)) this.dealRate = settings.dealRateToSaveTrucks;
    else if (types.length > 1 || types.some(tripsInteract)) this.dealRate = settings.dealRate;
  }

  /** Has a truck that this step has ruined trade its day with a truck of another type, at work or idle. */
  tradeDays(centre: number): void {
    const { solution, random } = this;
    const { touchedTrucks, tours, garage, fleet } = solution;
    if (touchedTrucks.size === 0) return;
    const anyTouched = () => tours[touchedTrucks.items[random.below(touchedTrucks.size)]];
    const one = anyTouched();
    let other = anyTouched();
    if (other.type === one.type || random.chance(0.5)) {
      const bases = fleet.terminals.near(centre);
      if (bases.length === 0) return;
      const type = random.pick(
        bases[random.chance(settings.nearestTerminalRate) ? 0 : random.below(bases.length)].types,
      );
      const working = garage.working[type.index];
      const trucks = garage.trucks[type.index];
      if (trucks.length === 0) return;
      const idle = working < trucks.length && (working === 0 || random.chance(settings.idlePartnerRate));
      other = tours[trucks[idle ? working : random.below(working)]];
    }
    if (other.type === one.type || (one.type.paidFrom === Infinity) !== (other.type.paidFrom === Infinity)) return;
    const [ones, others] = [savedTripsOf(solution, one.truck), savedTripsOf(solution, other.truck)];
    if ([...ones, ...others].some((trip) => trip.locked)) return;
    clearTour(solution, one.truck);
    clearTour(solution, other.truck);
    for (const { visits } of ones) this.giveWhatFits(other, visits);
    for (const { visits } of others) this.giveWhatFits(one, visits);
  }

  /** Takes trips off a few trucks, and gives each to the truck where it costs least. One that none takes is broken up. */
  dealTrips(centre: number): void {
    const { solution, random } = this;
    const { garage, trips, tours } = solution;
    const hand: Visit[][] = [];
    const { types } = solution.fleet.terminals.near(centre)[0] ?? { types: [] };
    for (let draws = 1 + random.below(settings.mostTrucksDealt); draws > 0; draws--) {
      const atWork = types.filter((type) => garage.working[type.index] > 0);
      if (atWork.length === 0) break;
      const { index } = random.pick(atWork);
      const tour = tours[garage.trucks[index][random.below(garage.working[index])]];
      const drawn = trips[tour.trips[random.below(tour.count)]];
      const wholeDay = random.chance(settings.wholeDayRate);
      for (let slot = 0; slot < tour.count; slot++) {
        const trip = trips[tour.trips[slot]];
        if (trip.locked || (trip !== drawn && !wholeDay)) continue;
        hand.push(trip.toList());
        solution.rewrite(trip, []);
      }
      solution.settle(tour.truck);
    }
    for (const visits of random.shuffle(hand)) {
      if (!this.assign(visits)) for (const visit of visits) this.queue.addRemoved(visit);
    }
  }

  /** Gives a trip to the truck and slot where it costs least. False when none can take it. */
  assign(visits: Visit[], blinkRate: number = settings.blinkRate): boolean {
    const { solution } = this;
    const { costing, fleet } = solution;
    let best: { tour: Tour; slot: number; cost: number } | null = null;
    const { distances } = solution.day;
    let between = 0;
    for (let at = 1; at < visits.length; at++) between += distances.km(visits[at - 1].site, visits[at].site);
    let unloading = 0;
    for (const visit of visits) unloading += visit.minutes;
    for (const type of this.candidates.typesNear(visits[0].site)) {
      const km =
        distances.km(type.home, visits[0].site) + between + distances.km(visits[visits.length - 1].site, type.home);
      const atLeast = type.perTrip + type.perKm * km + type.perMinute * distances.leastMinutes(km);
      if (best && atLeast >= best.cost) continue;
      if (!visits.every((visit) => type.admits(visit)) || solution.loader.overload(type.tanker, visits) > 0) continue;
      const minutes = type.terminal.stopMinutes + distances.leastMinutes(km) + unloading;
      for (const tour of this.toursToTry(type)) {
        if (fleet.timed && tour.busy + minutes > type.longestDay + TOLERANCE) continue;
        for (let slot = fleet.timed ? 0 : tour.count; slot <= tour.count; slot++) {
          const toBeat: number = best?.cost ?? Infinity;
          const cost = costing.costWith(tour, slot, slot, visits, visits.length, tour.cost + toBeat) - tour.cost;
          if (cost < toBeat && !this.random.chance(blinkRate)) best = { tour, slot, cost };
        }
      }
    }
    if (best) addSavedTrip(solution, best.tour.truck, best.slot, { visits, locked: false });
    return best !== null;
  }

  private toursToTry(type: TruckType): Tour[] {
    const { garage, tours, touchedTrucks } = this.solution;
    const trucks = new Set<number>();
    const working = garage.working[type.index];
    if (type.maxTrips > 1) {
      for (let at = 0; at < touchedTrucks.size; at++) {
        const tour = tours[touchedTrucks.items[at]];
        if (tour.type === type && tour.count > 0) trucks.add(tour.truck);
      }
      const first = this.random.below(working);
      for (let at = 0; at < Math.min(working, SETTINGS.candidates.mostTrucksTried); at++)
        trucks.add(garage.trucks[type.index][(first + at) % working]);
    }
    if (garage.idleTruck(type) >= 0) trucks.add(garage.idleTruck(type));
    return [...trucks].map((truck) => tours[truck]).filter((tour) => tour.count < type.maxTrips);
  }

  /** Gives a tour a last trip with as many of the visits as it can make, and queues the others. */
  private giveWhatFits(tour: Tour, offered: readonly Visit[]): void {
    const { solution, queue } = this;
    const { costing } = solution;
    const { type } = tour;
    const visits = tour.count < type.maxTrips ? offered.filter((visit) => type.admits(visit)) : [];
    const fits = () =>
      solution.loader.overload(type.tanker, visits) === 0 &&
      costing.costWith(tour, tour.count, tour.count, visits, visits.length) < Infinity;
    for (let at = this.random.below(visits.length); visits.length > 0 && !fits(); ) {
      at = Math.min(at, visits.length - 1);
      visits.splice(at, 1);
    }
    if (visits.length > 0) addSavedTrip(solution, tour.truck, tour.count, { visits, locked: false });
    for (const visit of offered) if (!visits.includes(visit)) queue.addRemoved(visit);
  }
}
