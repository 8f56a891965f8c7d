import { drawTolerance } from "../search/annealing";
import { sparsenessOf } from "./day/sparseness";
import { openChain } from "./moves/bridging";
import type { Moves } from "./moves/moves";
import { OverloadPrice } from "./overload-price";
import { TourPool } from "./recombine/tour-pool";
import { Keeper } from "./state/keeper";
import type { Solution } from "./state/solution";

/** How often insertion passes over a good place: the rate of Christiaens and Vanden Berghe. */
const BLINK_RATE = 0.01;
/** The share of ruins after which two trucks trade days. More measured worse. */
const TRADE_RATE = 0.1;
/** The share of steps that open trips on the trucks that are cheapest when full. */
const FILL_RATE = 0.6;
/** The share of ruins after which two trips are crossed. 0.3 measured worse. */
const CROSS_RATE = 0.7;
/** A crossing that adds more than the cost of so many legs is not worth trying. */
const MOST_CROSS_LEGS = 5;
/** The share of steps that look for a chain of stations, on a day with a matrix and a shortfall. */
const CHAIN_RATE = 0.1;
/** A tiny day has so few greedy choices that some steps must pass over many of them to reach the optimum. */
const TINY_DAY_BLINK_RATE = 0.3;

const TERMINAL_LEG_WEIGHT = 0.05;

/** Improves a solution by ruin and recreate, taking some worse steps on the way. */
export class Annealer {
  readonly keeper: Keeper;
  readonly pool: TourPool;
  readonly overloadPrice: OverloadPrice;
  /** What a leg between stations costs in the first plan. Temperatures are measured in it. */
  readonly legCost: number;
  /** Whether the tours of accepted steps go into the pool. */
  pooling = false;
  private readonly sparseness: Float64Array;

  constructor(private readonly moves: Moves) {
    const { solution, book } = moves;
    this.keeper = new Keeper(solution);
    this.pool = new TourPool(solution);
    this.legCost = meanLegCost(solution);
    this.sparseness = sparsenessOf(solution.day.distances, book);
    this.overloadPrice = new OverloadPrice(solution, book, this.legCost);
  }

  step(temperature: number): void {
    const { keeper, overloadPrice } = this;
    const { solution, random, ruin, recreate } = this.moves;
    if (solution.district === null && this.isStuck()) {
      keeper.restore(keeper.snapshot().tours);
      overloadPrice.giveUp();
    }
    recreate.insertion.overloadPrice = overloadPrice.next();
    solution.costing.allowsOvertime = recreate.insertion.overloadPrice < Infinity;
    const before = recreate.pricedCost();
    const centre = ruin.chooseCentre();
    const threshold = before + drawTolerance(temperature * this.sparseness[centre], random);
    this.disturb(centre);
    const cost = recreate.run(threshold) ? recreate.pricedCost() : Infinity;
    if (cost >= threshold) {
      solution.rollback();
      return;
    }
    if (this.pooling && Math.abs(cost - before) > 1e-9) this.pool.addTouched(cost);
    keeper.commit();
  }

  /** Whether the fleet is too small for the overload ever to be worked off. */
  isStuck(): boolean {
    return this.overloadPrice.isHopeless() && this.keeper.fallsShort;
  }

  /** Takes something out of the solution, and draws how it will be put back. */
  private disturb(centre: number): void {
    const { solution, book, random, queue, ruin, reseating, recreate } = this.moves;
    const mixedFleet = solution.fleet.types.length > 1;
    queue.clear();
    if (reseating.dealRate > 0 && random.chance(reseating.dealRate)) reseating.dealTrips(centre);
    else {
      ruin.around(centre);
      if (mixedFleet && random.chance(TRADE_RATE)) reseating.tradeDays(centre);
      else if (random.chance(CROSS_RATE)) ruin.crossTwo(MOST_CROSS_LEGS * this.legCost);
    }
    queue.shuffle(centre);
    const fromMatrix = solution.day.distances.points === null;
    if (fromMatrix && solution.ledger.short.size > 0 && random.chance(CHAIN_RATE))
      openChain(solution, book, queue, random);
    recreate.insertion.blinkRate = book.tiny && random.chance(TINY_DAY_BLINK_RATE) ? TINY_DAY_BLINK_RATE : BLINK_RATE;
    recreate.places.expectsFullTrips = mixedFleet && random.chance(FILL_RATE);
  }
}

/** The way out and back says little about what moving a stop costs, so legs at the terminal count only a little. */
function meanLegCost({ tours, trips, drivingCost }: Solution): number {
  let [cost, legs] = [0, 0];
  for (const trip of trips.filter(({ count }) => count > 0)) {
    const tour = tours[trip.truck];
    const perKm = (tour.cost - tour.type.fixed) / tour.km || 0;
    const atTerminal = trip.legs[0] + trip.legs[trip.count];
    cost += perKm * (trip.km - (1 - TERMINAL_LEG_WEIGHT) * atTerminal);
    legs += trip.count - 1 + 2 * TERMINAL_LEG_WEIGHT;
  }
  return (cost > 0 && cost < Infinity ? cost : drivingCost) / legs || 1;
}
