import { LEAST_LITRES } from "../../../domain/loading/tolerance";
import type { Visit } from "../../../domain/routing/visit";
import type { Random } from "../../search/random";
import type { OrderBook } from "../day/order-book";
import { SETTINGS } from "../settings";
import type { Solution } from "../state/solution";
import type { Trip } from "../state/trip";
import { cross } from "./crossing";
import type { Queue } from "./queue";

const { ruin: settings } = SETTINGS;

/**
 * Removes strings of stops from a few trips that pass near each other, which leaves room and distance to spare in one
 * place (Christiaens and Vanden Berghe, 2020).
 */
export class Ruin {
  /** The stations to ruin around. */
  centres: number[];
  private readonly removed: Visit[] = [];
  private removedCount = 0;
  private readonly cutTrips: Trip[] = [];
  private readonly cutAt: number[] = [];
  private cuts = 0;
  private mostStrings: number = settings.mostStrings;

  constructor(
    private readonly solution: Solution,
    private readonly book: OrderBook,
    private readonly queue: Queue,
    private readonly random: Random,
  ) {
    this.centres = book.stations;
  }

  sizeFor(stepsPerStation: number): void {
    const affordable = Math.floor(stepsPerStation / settings.stepsPerStationAndString);
    this.mostStrings = this.solution.inShortage
      ? settings.stringsInShortage
      : Math.max(settings.stringsInShortRound, Math.min(settings.mostStrings, affordable));
  }

  /** A station to ruin around: any, or one that is short. */
  chooseCentre(): number {
    const { ledger, day } = this.solution;
    if (ledger.short.size === 0 || !this.random.chance(settings.shortCentreRate)) return this.random.pick(this.centres);
    return day.demands[ledger.short.items[this.random.below(ledger.short.size)]].place.index;
  }

  around(centre: number): void {
    const { solution, random, queue } = this;
    const { sites, trips, touchedTrips, touchedTours, running } = solution;
    const longest = Math.min(settings.longestString, Math.max(1, sites.stops / Math.max(1, running.size)));
    let strings = Math.floor(
      random.between(1, Math.min(this.mostStrings + 1, (4 * settings.meanRemoved) / (1 + longest))),
    );
    if (!this.book.tiny) strings = Math.max(settings.leastStrings, strings);
    const neighbours = this.book.neighbours.of(centre);
    let walked = 0;
    this.removedCount = 0;
    this.cuts = 0;
    for (; walked < neighbours.length && strings > 0; walked++) {
      const site = neighbours[walked];
      for (let nth = sites.countAt(site) - 1; nth >= 0 && strings > 0; nth = Math.min(nth, sites.countAt(site)) - 1) {
        const trip = trips[sites.tripAt(site, nth)];
        if (touchedTrips.has(trip.id) || !solution.mayChange(trip)) continue;
        if (this.cuts > 0 && random.chance(settings.skipRate)) continue;
        if (this.isFullLoad(trip) && random.chance(settings.fullLoadSkipRate)) continue;
        this.cutString(trip, trip.positionOf(site), longest);
        strings--;
      }
    }
    for (let at = 0; at < touchedTours.size; at++) solution.settle(touchedTours.items[at]);
    for (let at = 0; at < this.removedCount; at++) queue.addRemoved(this.removed[at]);
    for (let at = 0; solution.ledger.partial.size > 0 && at < touchedTrips.size; at++)
      queue.addShortfallOf(trips[touchedTrips.items[at]]);
    if (solution.ledger.short.size > 0) this.queueShortOrders(neighbours, walked);
  }

  /** Tries to cross two of the trips that were just ruined. */
  crossTwo(mostCost: number): void {
    const { random, cuts, cutTrips, cutAt } = this;
    if (cuts < 2) return;
    const one = random.below(cuts);
    const other = (one + 1 + random.below(cuts - 1)) % cuts;
    cross(
      this.solution,
      { trip: cutTrips[one], position: cutAt[one] },
      { trip: cutTrips[other], position: cutAt[other] },
      mostCost,
      random,
    );
  }

  /** Whether a trip brings one station all that its compartments hold, of an order that is larger still. */
  private isFullLoad({ id, count, visits }: Trip): boolean {
    return count === 1 && !visits[0].whole && this.solution.room[id + 1] < LEAST_LITRES;
  }

  private cutString(trip: Trip, position: number, longest: number): void {
    const { random } = this;
    const length = Math.min(trip.count, Math.floor(random.between(1, Math.min(trip.count, longest) + 1)));
    let kept = 0;
    if (length > 1 && length < trip.count && random.chance(settings.splitStringRate)) {
      kept = 1;
      while (length + kept < trip.count && !random.chance(settings.keptPartEndRate)) kept++;
    }
    const span = length + kept;
    const earliest = Math.max(0, position - span + 1);
    const from = earliest + random.below(Math.min(position, trip.count - span) - earliest + 1);
    this.cutTrips[this.cuts] = trip;
    this.cutAt[this.cuts++] = from;
    if (kept === 0) {
      this.cut(trip, from, from + span);
      return;
    }
    const keptFrom = from + 1 + random.below(length - 1);
    this.cut(trip, keptFrom + kept, from + span);
    this.cut(trip, from, keptFrom);
    if (position >= keptFrom + kept) this.cutAt[this.cuts - 1] += kept;
  }

  private cut(trip: Trip, from: number, to: number): void {
    for (let at = from; at < to; at++) this.removed[this.removedCount++] = trip.visits[at];
    this.solution.remove(trip, from, to);
  }

  /** Those near the ruin have their chance, and so has one from anywhere, which may want a freed truck. */
  private queueShortOrders(neighbours: Int32Array, walked: number): void {
    const { queue, random } = this;
    const { ledger, day } = this.solution;
    const most = queue.size + settings.mostShortQueued;
    for (let at = 0; at < walked && queue.size < most; at++) queue.addStation(neighbours[at]);
    if (random.chance(0.5))
      queue.addStation(day.demands[ledger.short.items[random.below(ledger.short.size)]].place.index);
  }
}
