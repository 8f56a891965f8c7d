import type { Demand } from "../../../domain/routing/demand";
import { Visit } from "../../../domain/routing/visit";
import { IndexSet } from "../../search/index-set";
import type { Random } from "../../search/random";
import type { OrderBook } from "../day/order-book";
import { SETTINGS } from "../settings";
import type { Solution } from "../state/solution";
import type { Trip } from "../state/trip";

const mayBeOutsourced = (demand: Demand) => demand.outsourcePrice < Infinity;

/** The visits that wait for a place in this step. Each order is in it once. */
export class Queue {
  readonly visits: Visit[] = [];
  size = 0;
  /** What the orders in it cost as shortfall before the step: the most that placing them can save. */
  owed = 0;
  private readonly orders: IndexSet;
  private readonly keys: number[] = [];
  /** By site index: the way to the nearest terminal. */
  private readonly remoteness: Float64Array;

  constructor(
    private readonly solution: Solution,
    private readonly book: OrderBook,
    private readonly random: Random,
  ) {
    const { day, fleet } = solution;
    this.orders = new IndexSet(day.demands.length);
    this.remoteness = new Float64Array(day.places.length);
    for (const site of book.stations) this.remoteness[site] = fleet.terminals.near(site)[0]?.roundTripKm ?? 0;
  }

  clear(): void {
    this.size = 0;
    this.owed = 0;
    this.orders.clear();
  }

  /** Queues what a visit delivered, which has been taken out of its trip. */
  addRemoved(visit: Visit): void {
    const { deliveries, onlyOrder } = visit;
    if (this.solution.day.oneVisitPerStation) this.addStation(visit.site);
    else if (onlyOrder >= 0) this.addOrder(onlyOrder);
    else if (visit.whole && deliveries.length > 1 && this.random.chance(SETTINGS.recreate.stopTogetherRate))
      this.addTogether(visit);
    else for (let at = 0; at < deliveries.length; at++) this.addOrder(deliveries[at].demand.index);
  }

  /** Queues what a station lacks, as far as another stop can bring it. With `together`, in one visit if none is planned. */
  addStation(site: number, together = false): void {
    const { day, sites, ledger, district } = this.solution;
    if (district !== null && district.sites[site] === 0) return;
    const demands = this.book.demandsAt[site];
    if ((together || day.oneVisitPerStation) && sites.countAt(site) === 0 && demands.length > 1) {
      // Apart, now and then, where it may pay to leave one order out.
      const apart = ledger.short.size > 0 || demands.some(mayBeOutsourced);
      if (together || !apart || this.random.chance(SETTINGS.recreate.stationTogetherRate)) {
        this.addTogether(this.book.stationVisit[site]);
        return;
      }
    }
    for (const demand of demands) {
      if (ledger.lacks(demand) > 0 && (demand.splittable || !ledger.isPlanned(demand))) this.addOrder(demand.index);
    }
  }

  /** Notes the orders of a ruined trip that are short, and may now get more. */
  addShortfallOf(trip: Trip): void {
    const { ledger } = this.solution;
    for (let at = 0; at < trip.count; at++) {
      for (const { demand } of trip.visits[at].deliveries) {
        if (ledger.partial.has(demand.index)) this.owed += ledger.committedCostOf(demand);
      }
    }
  }

  addOrder(order: number): void {
    if (this.enter(order)) this.visits[this.size++] = this.book.orderVisit[order];
  }

  /** Queues again an order that has had its turn: its visit was broken up, or only a piece was placed. */
  addAgain(demand: Demand): void {
    this.visits[this.size++] = this.book.orderVisit[demand.index];
  }

  /** The visit for what an order lacks now. */
  visitFor(demand: Demand): Visit {
    const whole = this.book.orderVisit[demand.index];
    const lacks = this.solution.ledger.lacks(demand);
    return lacks === whole.litres ? whole : Visit.of(demand, lacks);
  }

  /** Sorts by one of several keys, drawn at random. */
  shuffle(centre: number): void {
    const { visits, keys, random, size } = this;
    const draw = random.below(this.solution.fleet.hasWindows ? 22 : 16);
    const byPriority = this.solution.ledger.short.size > 0 && random.chance(0.5);
    for (let at = 0; at < size; at++) {
      const visit = visits[at];
      let key = this.keyOf(visit, draw, centre);
      if (byPriority) key -= 1e8 * visit.factor;
      let place = at;
      for (; place > 0 && keys[place - 1] > key; place--) {
        keys[place] = keys[place - 1];
        visits[place] = visits[place - 1];
      }
      keys[place] = key;
      visits[place] = visit;
    }
  }

  remotenessOf(site: number): number {
    return this.remoteness[site];
  }

  /**
   * Of 16 draws, 4 are at random, 4 largest first, 2 farthest first and 1 nearest first, as with Christiaens and Vanden
   * Berghe (2020). 5 work inwards from the ruin's rim. Windows add 6 more.
   */
  private keyOf(visit: Visit, draw: number, centre: number): number {
    if (draw < 4) return this.random.next();
    if (draw < 8) return -visit.litres;
    if (draw < 10) return -this.remoteness[visit.site];
    if (draw < 11) return this.remoteness[visit.site];
    if (draw < 16) return -this.solution.day.distances.km(centre, visit.site);
    if (draw % 3 === 0) return visit.earliest;
    return draw % 3 === 1 ? -visit.deadline : visit.deadline - visit.earliest;
  }

  private addTogether(visit: Visit): void {
    const { deliveries } = visit;
    for (let at = 0; at < deliveries.length; at++) if (this.orders.has(deliveries[at].demand.index)) return;
    for (let at = 0; at < deliveries.length; at++) this.enter(deliveries[at].demand.index);
    this.visits[this.size++] = visit;
  }

  private enter(order: number): boolean {
    if (!this.orders.add(order)) return false;
    const { ledger, day } = this.solution;
    if (ledger.short.size > 0) this.owed += ledger.committedCostOf(day.demands[order]);
    return true;
  }
}
