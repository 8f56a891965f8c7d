import { drawTolerance } from "../search/annealing";
import type { Random } from "../search/random";
import type { OrderBook } from "./day/order-book";
import { openChain } from "./moves/bridging";
import { Queue } from "./moves/queue";
import { Recreate } from "./moves/recreate";
import { Reseating } from "./moves/reseating";
import { Ruin } from "./moves/ruin";
import { OverloadPrice } from "./overload-price";
import { Keeper } from "./state/snapshot";
import type { Solution } from "./state/solution";
import { TUNE } from "./tune";

/** Improves one solution by ruin and recreate, taking some worse steps on the way. */
export class Annealer {
  readonly keeper: Keeper;
  private readonly queue: Queue;
  private readonly ruin: Ruin;
  private readonly recreate: Recreate;
  private readonly reseating: Reseating;
  private overloadPrice = new OverloadPrice(1);
  /** What a leg of the first plan costs on average. Temperatures are measured in it. */
  legCost = 0;

  constructor(
    private readonly solution: Solution,
    private readonly book: OrderBook,
    private readonly random: Random,
  ) {
    this.keeper = new Keeper(solution);
    this.queue = new Queue(solution, book, random);
    this.ruin = new Ruin(solution, book, this.queue, random);
    this.recreate = new Recreate(solution, book, this.queue, random);
    this.reseating = new Reseating(solution, this.queue, random);
  }

  /** Gives every station that lacks something its cheapest place: the most urgent first, and then the farthest. */
  complete(): void {
    const { solution, queue, recreate, book } = this;
    const urgency = (site: number) => book.stationVisit[site].factor;
    const stations = book.stations.toSorted(
      (a, b) => urgency(b) - urgency(a) || queue.remotenessOf(b) - queue.remotenessOf(a),
    );
    recreate.insertion.overloadPrice = Infinity;
    recreate.insertion.blinks = false;
    this.keeper.commit();
    for (const everywhere of [false, true]) {
      recreate.places.everywhere = everywhere;
      for (const site of stations) {
        queue.clear();
        queue.addStation(site);
        if (queue.size === 0) continue;
        if (recreate.run(Infinity)) this.keeper.commit(false);
        else solution.rollback();
      }
    }
    recreate.places.everywhere = false;
    recreate.insertion.blinks = true;
    this.keeper.commit(false);
    solution.recount();
    this.keeper.commit();
  }

  calibrate(): void {
    const { solution, book } = this;
    const { distances } = solution.day;
    let litres = 0;
    for (const demand of book.open) litres += demand.litres;
    let cost = 0;
    let legs = 0;
    for (let at = 0; at < solution.running.size; at++) {
      const trip = solution.trips[solution.running.items[at]];
      const tour = solution.tours[trip.truck];
      cost += (tour.cost - tour.type.fixed) / tour.count;
      legs += trip.count + 1;
    }
    void distances;
    this.legCost = (cost || solution.drivingCost) / Math.max(1, legs) || 1;
    this.overloadPrice = new OverloadPrice((3 * this.legCost * book.open.length) / litres);
  }

  step(temperature: number): void {
    const { solution, random, recreate, queue, reseating } = this;
    const { ledger } = solution;
    const mayOverload = TUNE.overload > 0 && (ledger.partial.size === 0 || solution.overload > 0);
    recreate.insertion.overloadPrice = mayOverload ? this.overloadPrice.price : Infinity;
    const threshold = recreate.pricedCost() + drawTolerance(temperature, random);
    queue.clear();
    if (reseating.matters && solution.running.size > 0 && random.chance(TUNE.deal)) reseating.dealTrips();
    else {
      this.ruin.around(this.ruin.chooseCentre());
      if (solution.fleet.types.length > 1 && random.chance(TUNE.trade)) reseating.tradeDays();
    }
    queue.shuffle();
    if (ledger.short.size > 0 && solution.day.problem.travel.kind === "matrix" && random.chance(0.1)) this.bridge();
    if (recreate.run(threshold) && recreate.pricedCost() < threshold) this.keeper.commit();
    else solution.rollback();
    if (mayOverload) this.overloadPrice.record(solution.overload === 0);
  }

  private bridge(): void {
    const { solution, queue } = this;
    const unplaced = queue.visits
      .slice(0, queue.size)
      .flatMap(({ deliveries }) => deliveries.map(({ demand }) => demand))
      .filter((demand) => !solution.ledger.isPlanned(demand));
    openChain(solution, this.book, this.random, unplaced);
  }
}
