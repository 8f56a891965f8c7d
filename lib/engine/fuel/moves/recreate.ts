import { TOLERANCE } from "../../../domain/loading/tolerance";
import type { Demand } from "../../../domain/routing/demand";
import { Visit } from "../../../domain/routing/visit";
import type { Random } from "../../search/random";
import type { OrderBook } from "../day/order-book";
import { SETTINGS } from "../settings";
import { bookTouched } from "../state/bookings";
import type { Solution } from "../state/solution";
import { Candidates } from "./candidates";
import { Insertion } from "./insertion";
import { Levelling } from "./levelling";
import { Placement } from "./placement";
import type { Queue } from "./queue";
import type { Quotas } from "./quotas";
import { Sharing } from "./sharing";
import { Splitting } from "./splitting";

/** Gives each queued visit the cheapest of its choices: whole, in pieces, sharing a full trip, or left out. */
export class Recreate {
  readonly insertion: Insertion;
  readonly candidates: Candidates;
  private readonly splitting: Splitting;
  private readonly sharing: Sharing;
  private readonly levelling: Levelling;
  private readonly cutsAbove: number;
  /** The cost of shortfall that this step can no longer avoid. */
  private lost = 0;
  /** Whether this step has split or cut an order. */
  private divided = false;

  constructor(
    private readonly solution: Solution,
    book: OrderBook,
    private readonly queue: Queue,
    private readonly quotas: Quotas,
    private readonly random: Random,
  ) {
    this.insertion = new Insertion(solution, random, book.tiny);
    this.candidates = new Candidates(solution, book, this.insertion, random);
    this.splitting = new Splitting(solution, this.insertion, this.candidates, random);
    this.sharing = new Sharing(solution, this.insertion, this.candidates, book.tiny);
    this.levelling = new Levelling(solution, random, book.tiny);
    this.cutsAbove = book.tiny ? 0 : SETTINGS.recreate.leastCutWorthMaking * solution.fleet.truckloadShort;
  }

  /** The solution's cost with the price of its overload and overtime, and of its trips and occupancy. */
  pricedCost(): number {
    return this.solution.cost() + this.penalty();
  }

  /** Empties the queue. Returns false as soon as it is clear that the cost will not end below `threshold`. */
  run(threshold: number): boolean {
    const { solution, queue } = this;
    const { ledger } = solution;

    // What the quotas withhold is lost wherever the rest goes.
    this.lost = ledger.committedCost - queue.owed + this.quotas.withheld;
    this.divided = false;
    for (let next = 0; next < queue.size; next++) {
      // A stop that bridges a missing road lowers the cost, so there is then no telling how it will end.
      const slack = solution.day.distances.hasGaps
        ? Infinity
        : threshold - this.lost - solution.drivingCost - this.penalty();
      if (!this.place(queue.visits[next], slack)) return false;
    }
    if ((this.divided || ledger.partial.size > 0) && !this.tidyUp(threshold)) return false;
    const slack = threshold - this.pricedCost();
    return slack > 0 && !solution.isBroken() && (!solution.fleet.queues || bookTouched(solution, slack, this.random));
  }

  private penalty(): number {
    const { overload, overtime, occupancy, garage } = this.solution;
    const { overloadPrice, overtimePrice, tripToll, occupancyPrice } = this.insertion.tactics;
    return (
      (overload > 0 ? overload * overloadPrice : 0) +
      (overtime > 0 ? overtime * overtimePrice : 0) +
      occupancy * occupancyPrice +
      tripToll * garage.tripCount
    );
  }

  /** False when every choice costs more than `slack`. */
  private place(queued: Visit, slack: number): boolean {
    const { insertion, queue } = this;
    const { ledger } = this.solution;
    const alone = queued.onlyOrder >= 0;
    const demand = alone ? this.solution.day.demands[queued.onlyOrder] : queued.deliveries[0].demand;
    const splittable = alone && demand.splittable;
    const lacking = splittable ? queue.visitFor(demand) : queued;
    if (lacking.litres === 0 || (!splittable && this.isUnderWay(lacking))) return true;
    let absentCost = alone ? ledger.costOf(demand) : 0;
    for (let at = 0; !alone && at < lacking.deliveries.length; at++)
      absentCost += ledger.costOf(lacking.deliveries[at].demand);
    const visit = this.quotas.mayBind ? this.quotas.cut(lacking) : lacking;
    if (visit === null) return true;
    const leaveCost = visit === lacking ? absentCost : this.worthOf(visit);

    insertion.begin(insertion.tactics.bold ? slack : Math.min(slack, leaveCost));
    this.candidates.tryWhole(visit);
    if (splittable) this.splitting.tryPieces(visit);
    const placed = insertion.best.visit !== null;
    const cost = placed ? insertion.best.cost : Math.min(slack, leaveCost);
    // With quotas, an order that is short has mostly had its share already.
    const leastRecovery = this.quotas.withheld > 0 ? this.cutsAbove : 0;
    const mayShare =
      ((cost > this.cutsAbove && cost - insertion.leastFuelCost(visit) > this.cutsAbove) ||
        (!placed && ledger.partial.size > 0 && queue.owed > this.quotas.withheld + leastRecovery)) &&
      (alone || this.solution.day.oneVisitPerStation);
    if (mayShare && insertion.tactics.mayCut && this.share(visit, cost - leaveCost)) return true;

    if (placed) {
      insertion.apply();
      if (splittable && this.splitting.litres < visit.litres) {
        this.divided = true;
        queue.addAgain(demand);
      }
      this.divided ||= visit !== lacking;
    } else if (alone) {
      this.lost += leaveCost;
      this.divided ||= splittable;
      return leaveCost < slack;
    } else {
      const noneMayStayOut = visit.deliveries.every((delivery) => ledger.costOf(delivery.demand) >= slack);
      if (this.solution.day.oneVisitPerStation && noneMayStayOut) return false;
      for (const delivery of this.random.shuffle(lacking.deliveries.slice())) queue.addAgain(delivery.demand);
    }
    return true;
  }

  /** By how much a visit lowers the cost of shortfall. */
  private worthOf({ deliveries }: Visit): number {
    const { ledger } = this.solution;
    let worth = 0;
    for (const { demand, litres } of deliveries)
      worth += ledger.costOf(demand) - demand.unservedCost(ledger.served[demand.index] + litres);
    return worth;
  }

  /** Whether a chain has taken some of a visit's orders since it was queued. The others then go on alone. */
  private isUnderWay({ deliveries }: Visit): boolean {
    const { ledger } = this.solution;
    if (ledger.short.size === 0 || !deliveries.some(({ demand }) => ledger.isPlanned(demand))) return false;
    for (const { demand } of deliveries)
      if (demand.splittable || !ledger.isPlanned(demand)) this.queue.addAgain(demand);
    return true;
  }

  /** Has a trip's orders give way to the visit, if that changes the cost by less than `limit`. */
  private share(visit: Visit, limit: number): boolean {
    const { insertion, queue } = this;
    const { ledger } = this.solution;
    const whole = new Placement().copyFrom(insertion.best);
    const proposal = this.sharing.propose(visit, limit - TOLERANCE);
    insertion.best.copyFrom(whole);
    if (proposal === null) return false;
    this.sharing.apply(proposal);
    this.divided = true;
    const { demand } = visit.deliveries[0];
    if (demand.splittable && ledger.lacks(demand) > 0 && ledger.lacks(demand) < visit.litres / 2)
      queue.addAgain(demand);
    return true;
  }

  /**
   * Gives the room that is left to orders that are short, and withdraws those that got too little to be worth it.
   * False when an order has fallen below its minimum, but has litres in a trip that cannot give them up.
   */
  private tidyUp(threshold: number): boolean {
    const { solution } = this;
    const { ledger, touchedTrips, day } = solution;
    // In the first plan, what is left of an allocation belongs to orders that have not had their turn.
    const { mayBind } = this.quotas;
    if (mayBind && threshold < Infinity) this.levelling.run();
    for (let at = 0; at < touchedTrips.size && !(mayBind && threshold === Infinity); at++)
      this.sharing.topUp(solution.trips[touchedTrips.items[at]]);
    for (let at = 0; at < ledger.touched.size; at++) {
      const demand = day.demands[ledger.touched.items[at]];
      if (ledger.lacks(demand) === 0 || ledger.served[demand.index] === 0) continue;
      const belowMinimum = ledger.served[demand.index] < demand.minLitres - TOLERANCE;
      if (belowMinimum || ledger.costOf(demand) > demand.unservedCost(demand.committedLitres))
        withdraw(solution, demand);
      if (belowMinimum && ledger.served[demand.index] > 0 && ledger.hasChanged(demand)) return false;
    }
    return true;
  }
}

/** Takes an order out of every trip that may change. */
export function withdraw(solution: Solution, demand: Demand): void {
  const { sites } = solution;
  const site = demand.place.index;
  const trips = Array.from({ length: sites.countAt(site) }, (_, nth) => solution.trips[sites.tripAt(site, nth)]);
  for (const trip of new Set(trips)) {
    const visits = trip.toList();
    if (!solution.mayChange(trip) || !visits.some(({ deliveries }) => deliveries.some((one) => one.demand === demand)))
      continue;
    const kept = visits.map(({ deliveries }) => deliveries.filter((one) => one.demand !== demand));
    solution.rewrite(
      trip,
      kept.filter((deliveries) => deliveries.length > 0).map((deliveries) => new Visit(deliveries)),
    );
    solution.settle(trip.duty);
  }
}
