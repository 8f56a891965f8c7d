import { drawTolerance } from "../search/annealing";
import type { Random } from "../search/random";
import type { OrderBook } from "./day/order-book";
import { openChain } from "./moves/bridging";
import { Queue } from "./moves/queue";
import { Recreate } from "./moves/recreate";
import { Reseating } from "./moves/reseating";
import { Ruin } from "./moves/ruin";
import { draftTrips } from "./moves/savings";
import { OverloadPrice } from "./overload-price";
import { TourPool } from "./recombine/tour-pool";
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
  overloadPrice = new OverloadPrice(1);
  /** What a leg of the first plan costs on average. Temperatures are measured in it. */
  legCost = 0;
  readonly pool: TourPool;
  pooling = false;
  overloadFailed = false;

  constructor(
    private readonly solution: Solution,
    private readonly book: OrderBook,
    private readonly random: Random,
  ) {
    this.keeper = new Keeper(solution);
    this.pool = new TourPool(solution);
    this.queue = new Queue(solution, book, random);
    this.ruin = new Ruin(solution, book, this.queue, random);
    this.recreate = new Recreate(solution, book, this.queue, random);
    this.reseating = new Reseating(solution, this.queue, this.recreate.places, random);
  }

  /** Gives every station that lacks something its cheapest place: the most urgent first, and then the farthest. */
  complete(): void {
    const { solution, queue, recreate, book } = this;
    const urgency = (site: number) => book.stationVisit[site].factor;
    const stations = book.stations.toSorted(
      (a, b) => urgency(b) - urgency(a) || queue.remotenessOf(b) - queue.remotenessOf(a),
    );
    recreate.insertion.overloadPrice = Infinity;
    recreate.insertion.blink = 0;
    recreate.places.expectsFullTrips = true;
    if (solution.running.size === 0 && TUNE.savings) {
      for (const visits of draftTrips(solution, book)) {
        if (solution.garage.mayAddTrip) this.reseating.seat(visits, 0);
        this.keeper.commit(false);
      }
      if (
        solution.cost() >
        solution.day.demands.reduce((total, demand) => total + demand.unservedCost(demand.committedLitres), 0)
      )
        this.keeper.restore({ tours: new Map() });
    }
    this.keeper.commit();
    for (const pass of ["near", "everywhere", "sharing"]) {
      recreate.places.everywhere = pass === "everywhere";
      recreate.mayCut = pass === "sharing";
      if (pass === "everywhere" && solution.ledger.short.size * solution.running.size > 200_000) continue;
      for (const site of stations) {
        queue.clear();
        queue.addStation(site, true);
        if (queue.size === 0) continue;
        if (recreate.run(Infinity)) this.keeper.commit(false);
        else solution.rollback();
      }
    }
    recreate.places.everywhere = false;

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
    this.overloadPrice = new OverloadPrice((TUNE.firstPrice * this.legCost * book.open.length) / litres);
  }

  step(temperature: number): number {
    const { solution, random, recreate, queue, reseating } = this;
    const { ledger } = solution;
    if (
      solution.overload > 0 &&
      this.overloadPrice.price > solution.day.prices.shortLitre &&
      this.keeper.cost < Infinity &&
      this.keeper.short
    ) {
      this.keeper.restore(this.keeper.snapshot());
      this.overloadFailed = true;
    }
    const mayOverload =
      TUNE.overload > 0 &&
      !this.overloadFailed &&
      this.book.open.length > 12 &&
      (ledger.partial.size <= this.book.open.length / 50 || solution.overload > 0);
    recreate.insertion.overloadPrice = mayOverload ? this.overloadPrice.price : Infinity;
    const before = recreate.pricedCost();
    const threshold = before + drawTolerance(temperature, random);
    queue.clear();
    const centre = this.ruin.chooseCentre();
    if (reseating.matters && solution.running.size > 0 && random.chance(TUNE.deal)) reseating.dealTrips(centre);
    else {
      this.ruin.around(centre);
      if (solution.fleet.types.length > 1 && random.chance(TUNE.trade)) reseating.tradeDays(centre);
      else if (random.chance(TUNE.cross)) this.ruin.crossTwo(TUNE.crossCost * this.legCost);
    }
    queue.shuffle();
    recreate.insertion.blink = this.book.open.length <= 12 && random.chance(0.3) ? 0.3 : TUNE.blink;
    recreate.places.expectsFullTrips = solution.fleet.types.length > 1 && random.chance(TUNE.fill);
    if (ledger.short.size > 0 && solution.day.problem.travel.kind === "matrix" && random.chance(0.1)) this.bridge();
    const cost = recreate.run(threshold) ? recreate.pricedCost() : Infinity;
    if (cost < threshold) {
      if (this.pooling && Math.abs(cost - before) > 1e-9) this.pool.addTouched(cost);
      this.keeper.commit();
    } else solution.rollback();
    if (mayOverload) this.overloadPrice.record(solution.overloaded.size);
    return cost < threshold ? Math.max(0, cost - before) : 0;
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
