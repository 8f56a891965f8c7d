import { TOLERANCE } from "../../../domain/loading/tolerance";
import { likeliestTerminal } from "../../../domain/routing/build-route";
import type { DaySite } from "../../../domain/routing/day-site";
import type { TruckType } from "../../../domain/routing/truck-type";
import type { Visit } from "../../../domain/routing/visit";
import type { Run } from "../../../domain/routing/write-route";
import type { Random } from "../../search/random";
import { tripKm } from "../day/terminals";
import { SETTINGS } from "../settings";
import { addSavedTrip, clearTour, savedTripsOf } from "../state/snapshot";
import type { Solution } from "../state/solution";
import type { Tour } from "../state/tour";
import { TripCheck } from "../timing/summaries";
import type { Candidates } from "./candidates";
import { Opening } from "./opening";
import type { Queue } from "./queue";

const { assignment: settings } = SETTINGS;

interface Choice {
  tour: Tour | null;
  slot: number;
  terminal: DaySite | null;
  cost: number;
}

/** Moves whole trips and whole days between trucks, which no removing and inserting of stops is likely to do. */
export class Assignment {
  /** The share of steps that deal trips out again. None where it is all the same which truck has which. */
  readonly dealRate: number = 0;

  private readonly time = new TripCheck();
  private readonly opening: Opening;

  constructor(
    private readonly solution: Solution,
    private readonly queue: Queue,
    private readonly candidates: Candidates,
    private readonly random: Random,
  ) {
    this.opening = new Opening(solution.day.distances, solution.trips);
    const { types, timed, roams, hasDrivers } = solution.fleet;
    const tripsInteract = (type: TruckType) => type.maxTrips > 1 && (timed || type.fixed > 0 || type.maxKm < Infinity);
    if (types.some((type) => type.maxTrips > 1 && type.fixed + type.truckFixed > 0))
      this.dealRate = settings.dealRateToSaveTrucks;
    else if (types.length > 1 || roams || hasDrivers || types.some(tripsInteract)) this.dealRate = settings.dealRate;
  }

  /** Has a tour that this step has ruined trade its trips with one of another truck or driver, at work or idle. */
  tradeDays(centre: number): void {
    const { solution, random } = this;
    const { touchedTours, tours, garage, fleet } = solution;
    if (touchedTours.size === 0) return;
    const anyTouched = () => tours[touchedTours.items[random.below(touchedTours.size)]];
    const one = anyTouched();
    let other: Tour | null = anyTouched();
    let kind = one.type;
    if (other.type === one.type || random.chance(0.5)) {
      const bases = fleet.terminals.near(centre);
      if (bases.length === 0) return;
      kind = random.pick(bases[random.chance(settings.nearestTerminalRate) ? 0 : random.below(bases.length)].types);
      const working = garage.working[kind.index];
      const duties = garage.duties[kind.index];
      if (duties.length === 0 || kind === one.type) return;
      const idle = working < duties.length && (working === 0 || random.chance(settings.idlePartnerRate));
      other = idle ? null : tours[duties[random.below(working)]];
    }
    if (other === one || (other?.type === one.type && !fleet.hasDrivers)) return;
    const [ones, others] = [savedTripsOf(solution, one.duty), other ? savedTripsOf(solution, other.duty) : []];
    if ([...ones, ...others].some((trip) => trip.locked)) return;
    clearTour(solution, one.duty);
    if (other) clearTour(solution, other.duty);
    // Only now are its own truck and driver among the idle.
    const idle: number[] = [];
    if (!other) garage.findIdle(kind, ones[0]?.visits[0] ?? null, false, random, idle);
    other ??= idle.length > 0 ? tours[idle[idle.length > 1 ? random.below(idle.length) : 0]] : one;
    for (const run of ones) this.giveWhatFits(other, run);
    for (const run of others) this.giveWhatFits(one, run);
  }

  /** Has a trip that this step has ruined load at another terminal, unless that adds more than `mostCost`. */
  reload(mostCost: number): void {
    const { solution, random } = this;
    const { touchedTrips, trips, tours, costing, ledger } = solution;
    const trip = touchedTrips.size > 0 ? trips[touchedTrips.items[random.below(touchedTrips.size)]] : null;
    if (!trip || trip.count === 0 || !solution.mayChange(trip)) return;
    const terminal = random.pick(trip.type.terminals);
    if (terminal === trip.terminal) return;
    const [tour, visits] = [tours[trip.duty], trip.toList()];
    const kept = visits.filter((visit) => terminal.supplies(visit));
    const slot = tour.slotOf(trip.id);
    const limit = ledger.short.size > 0 ? Infinity : tour.cost + mostCost;
    if (
      !solution.stock.hasAll(terminal, kept) ||
      costing.costWith(tour, slot, slot + 1, terminal, kept, kept.length, limit) >= limit
    )
      return;
    solution.rewrite(trip, kept, terminal);
    solution.settle(trip.duty);
    for (const visit of visits) if (!kept.includes(visit)) this.queue.addRemoved(visit);
  }

  /** Takes trips off a few trucks, and gives each to the truck where it costs least. One that none takes is broken up. */
  dealTrips(centre: number): void {
    const { solution, random } = this;
    const { garage, trips, tours } = solution;
    const hand: Visit[][] = [];
    const { types } = solution.fleet.terminals.near(centre)[0] ?? { types: [] };
    if (solution.fleet.hasDrivers && random.chance(settings.retireRate)) {
      this.retireTruck(types);
      return;
    }
    for (let draws = 1 + random.below(settings.mostTrucksDealt); draws > 0; draws--) {
      const atWork = types.filter((type) => garage.working[type.index] > 0);
      if (atWork.length === 0) break;
      const { index } = random.pick(atWork);
      const tour = tours[garage.duties[index][random.below(garage.working[index])]];
      const drawn = trips[tour.trips[random.below(tour.count)]];
      const wholeDay = random.chance(settings.wholeDayRate);
      for (let slot = 0; slot < tour.count; slot++) {
        const trip = trips[tour.trips[slot]];
        if (trip.locked || (trip !== drawn && !wholeDay)) continue;
        hand.push(trip.toList());
        solution.rewrite(trip, []);
      }
      solution.settle(tour.duty);
    }
    for (const visits of random.shuffle(hand)) {
      if (!this.assign(visits)) for (const visit of visits) this.queue.addRemoved(visit);
    }
  }

  /** Takes all trips off a truck that has few, and offers them to the trucks that are out. No one duty can save a truck. */
  private retireTruck(types: readonly TruckType[]): void {
    const { solution, random } = this;
    const { garage, tours } = solution;
    const atWork = types.flatMap(({ index }) => garage.duties[index].slice(0, garage.working[index]));
    if (atWork.length === 0) return;
    const drawn = Array.from({ length: settings.trucksDrawnToRetire }, () => tours[random.pick(atWork)].vehicle);
    const duties = drawn.reduce((a, b) => (b.trips < a.trips ? b : a)).working.slice();
    const runs = duties.flatMap((duty) => savedTripsOf(solution, duty));
    if (runs.some(({ locked }) => locked)) return;
    for (const duty of duties) clearTour(solution, duty);
    for (const { visits } of random.shuffle(runs)) {
      if (!this.assign(visits, settings.blinkRate, false)) for (const visit of visits) this.queue.addRemoved(visit);
    }
  }

  /** Gives a trip to the duty, slot and terminal where it costs least. False when none can take it. */
  assign(visits: readonly Visit[], blinkRate: number = settings.blinkRate, idleTrucksToo = true): boolean {
    const { solution } = this;
    const { loader, stock, tours } = solution;
    const { distances } = solution.day;
    const best: Choice = { tour: null, slot: 0, terminal: null, cost: Infinity };
    const first = visits[0].site;
    let between = 0;
    for (let at = 1; at < visits.length; at++) between += distances.km(visits[at - 1].site, visits[at].site);
    let timedFrom: DaySite | null = null;
    for (const type of this.candidates.typesNear(first)) {
      const ends = type.roams
        ? tripKm(distances, type, first) / 2
        : distances.km(type.home, first) + distances.km(visits[visits.length - 1].site, type.home);
      const least =
        type.perTrip + type.perKm * (between + ends) + type.perMinute * distances.leastMinutes(between + ends);
      if (
        least + Math.min(0, type.fixed) >= best.cost ||
        !admitsAll(type, visits) ||
        loader.overload(type.tanker, visits) > 0
      )
        continue;
      for (const terminal of type.terminals) {
        let entryCost = type.perTrip + type.perKm * (distances.km(terminal.index, first) + between);
        for (let at = 0; terminal.offers !== null && at < visits.length; at++)
          entryCost += terminal.priceOf(visits[at]);
        if (entryCost + Math.min(0, type.fixed) >= best.cost || !stock.hasAll(terminal, visits)) continue;
        if (solution.fleet.timed && terminal !== timedFrom) this.time.begin(terminal, visits, distances);
        timedFrom = terminal;
        for (const duty of this.candidates.dutiesFor(type, visits[0], entryCost + type.fixed < best.cost)) {
          const tour = tours[duty];
          if (!idleTrucksToo && tour.vehicle.trips === 0) continue;
          if (tour.vehicle.trips < type.maxTrips && (tour.type === type || admitsAll(tour.type, visits)))
            this.trySlots(tour, terminal, visits, entryCost + tour.openingCost, blinkRate, best);
        }
      }
    }
    if (best.tour && best.terminal)
      addSavedTrip(solution, best.tour.duty, best.slot, { terminal: best.terminal, visits });
    return best.tour !== null;
  }

  /** `entryCost` is all that the trip costs but its time and the legs to its terminal and from its last stop. */
  private trySlots(
    tour: Tour,
    terminal: DaySite,
    visits: readonly Visit[],
    entryCost: number,
    blinkRate: number,
    best: Choice,
  ): void {
    const { costing, fleet, day, loader } = this.solution;
    const { type } = tour;
    const last = visits[visits.length - 1].site;
    // Without a clock the order of trips is all the same, if they all load at home.
    for (let slot = fleet.timed || type.roams ? 0 : tour.count; slot <= tour.count; slot++) {
      const { next, km, minutes: detour } = this.opening.at(tour, slot, terminal.index);
      const onward = day.distances.km(last, next);
      let least = entryCost + type.perKm * (km + onward);
      if (least >= best.cost) continue;
      if (fleet.timed) {
        const minutes = this.time.minutesAt(tour, slot, detour, day.distances.minutes(last, next, onward));
        if (minutes > type.maxMinutes + TOLERANCE || minutes === Infinity) continue;
        least += type.perMinute * minutes - tour.timeCost;
        if (least >= best.cost) continue;
      }
      const cost =
        costing.costWith(tour, slot, slot, terminal, visits, visits.length, tour.cost + best.cost) - tour.cost;
      if (cost >= best.cost || this.random.chance(blinkRate)) continue;
      if (!loader.isSafe(type.tanker, visits)) return;
      best.tour = tour;
      best.slot = slot;
      best.terminal = terminal;
      best.cost = cost;
    }
  }

  /** Gives a tour a last trip with as many of the visits as it can make, and queues the others. */
  private giveWhatFits(tour: Tour, run: Run): void {
    const { solution, queue } = this;
    const { costing, loader, garage, stock, day } = solution;
    const { type } = tour;
    const terminal = type.terminals.includes(run.terminal) ? run.terminal : likeliestTerminal(day, type, run.visits);
    const visits = garage.mayExtend(tour.duty) ? run.visits.filter((visit) => type.admits(visit)) : [];
    const fits = () =>
      loader.overload(type.tanker, visits) === 0 &&
      stock.hasAll(terminal, visits) &&
      costing.costWith(tour, tour.count, tour.count, terminal, visits, visits.length) < Infinity &&
      loader.isSafe(type.tanker, visits);
    for (let at = this.random.below(visits.length); visits.length > 0 && !fits(); ) {
      at = Math.min(at, visits.length - 1);
      visits.splice(at, 1);
    }
    if (visits.length > 0) addSavedTrip(solution, tour.duty, tour.count, { terminal, visits });
    for (const visit of run.visits) if (!visits.includes(visit)) queue.addRemoved(visit);
  }
}

function admitsAll(type: TruckType, visits: readonly Visit[]): boolean {
  for (let at = 0; at < visits.length; at++) if (!type.admits(visits[at])) return false;
  return true;
}
