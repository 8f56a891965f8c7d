import { drawTolerance } from "../search/annealing";
import { sparsenessOf } from "./day/sparseness";
import { openChain } from "./moves/bridging";
import type { Moves } from "./moves/moves";
import type { Tactics } from "./moves/tactics";
import { PenaltyManager } from "./penalties";
import { TourPool } from "./recombine/tour-pool";
import { SETTINGS } from "./settings";
import { Incumbent } from "./state/incumbent";
import type { Solution } from "./state/solution";

/** Improves a solution by exchanges and by ruin and recreate, taking some worse steps on the way. */
export class Annealer {
  readonly incumbent: Incumbent;
  readonly pool: TourPool;
  readonly penalties: PenaltyManager;
  /** What a leg between stations costs in the first plan. Temperatures are measured in it. */
  readonly legCost: number;
  /** Whether trips are so short that most steps are exchanges. */
  readonly exchanges: boolean;
  private readonly sparseness: Float64Array;
  private readonly hasGuardedTankers: boolean;

  constructor(private readonly moves: Moves) {
    const { solution, book } = moves;
    this.incumbent = new Incumbent(solution);
    this.pool = new TourPool(solution);
    this.legCost = meanLegCost(solution);
    this.exchanges = !book.tiny && solution.sites.stops <= SETTINGS.exchange.mostStops * solution.running.size;
    this.sparseness = sparsenessOf(solution.day.distances, book);
    this.hasGuardedTankers = solution.fleet.types.some(({ tanker }) => tanker.guarded);
    this.penalties = new PenaltyManager(solution, book, this.legCost);
  }

  /** With `pooling`, the tours of an accepted step go into the pool. */
  step(temperature: number, pooling: boolean): void {
    const { incumbent, moves } = this;
    const { solution, random, ruin, recreate } = moves;
    if (solution.district === null && this.isStuck()) {
      incumbent.restore(incumbent.snapshot());
      this.penalties.giveUp();
    }
    const tactics = this.drawTactics();
    moves.begin(tactics);
    const before = recreate.pricedCost();
    const centre = ruin.chooseCentre();
    const heat = temperature * this.sparseness[centre];
    let threshold = before;
    if (this.exchanges && random.chance(SETTINGS.exchange.rate)) {
      if (!moves.exchange.around(centre, heat * SETTINGS.exchange.heat, tactics)) return;
      threshold += moves.exchange.tolerance;
      moves.quotas.clear();
    } else {
      threshold += drawTolerance(heat, random);
      this.disturb(centre);
    }
    const cost = recreate.run(threshold) ? recreate.pricedCost() : Infinity;
    if (cost >= threshold) {
      solution.rollback();
      return;
    }
    if (pooling && Math.abs(cost - before) > 1e-9) this.pool.addTouched(cost);
    incumbent.commit();
  }

  /** Whether the fleet is too small for the overload ever to be worked off. */
  isStuck(): boolean {
    return this.penalties.isHopeless() && this.incumbent.fallsShort;
  }

  private drawTactics(): Tactics {
    const { penalties } = this;
    const { solution, book, random } = this.moves;
    const { blinkRate, tinyDayBlinkRate, fillRate } = SETTINGS.step;
    const { eagerRate, eagerRateWhenShort, unsafeRate } = SETTINGS.step;
    const isShort = solution.ledger.short.size > 0;
    const priced = penalties.steer();
    return {
      overloadPrice: priced ? penalties.overload.price : Infinity,
      overtimePrice: priced ? penalties.overtime.price : Infinity,
      tripToll: penalties.tripToll,
      occupancyPrice: penalties.occupancyPrice,
      blinkRate: book.tiny && random.chance(tinyDayBlinkRate) ? tinyDayBlinkRate : blinkRate,
      fillsTrucks: solution.fleet.types.length > 1 && random.chance(fillRate),
      everywhere: false,
      mayCut: true,
      bold: isShort && random.chance(SETTINGS.recreate.boldRate),
      eager: solution.fleet.queues && random.chance(isShort || book.tiny ? eagerRateWhenShort : eagerRate),
      careful: !(this.hasGuardedTankers && random.chance(unsafeRate)),
    };
  }

  /** Takes something out of the solution. */
  private disturb(centre: number): void {
    const { solution, book, random, queue, quotas, ruin, assignment, clusters } = this.moves;
    const { types, hasDrivers, roams } = solution.fleet;
    const mostCost = SETTINGS.step.mostCrossLegs * this.legCost;

    const { openRate, openRateInShortage, closeRate } = SETTINGS.clusters;
    const lacksTrucks = solution.inShortage && !quotas.mayBind;
    if (solution.ledger.short.size > 0 && random.chance(lacksTrucks ? openRateInShortage : openRate)) clusters.open();
    else if (clusters.mayNotPay && random.chance(closeRate)) clusters.close();
    else if (assignment.dealRate > 0 && random.chance(assignment.dealRate)) assignment.dealTrips(centre);
    else {
      ruin.around(centre);
      if ((types.length > 1 || hasDrivers) && random.chance(SETTINGS.step.tradeRate)) assignment.tradeDays(centre);
      else if (roams && random.chance(SETTINGS.step.reloadRate)) assignment.reload(mostCost);
      else if (random.chance(SETTINGS.step.crossRate)) ruin.crossTwo(mostCost);
    }
    queue.shuffle(centre);
    const fromMatrix = solution.day.distances.points === null;
    if (fromMatrix && solution.ledger.short.size > 0 && random.chance(SETTINGS.step.chainRate))
      openChain(solution, book, queue, random);
    quotas.drawFor(queue);
  }
}

function meanLegCost({ tours, trips, drivingCost }: Solution): number {
  let [cost, legs] = [0, 0];
  for (const trip of trips.filter(({ count }) => count > 0)) {
    const tour = tours[trip.duty];
    const perKm = tour.type.perKm + (tour.timeCost + tour.type.perTrip * tour.count) / tour.km || 0;
    const atTerminal = trip.legs[0] + trip.legs[trip.count];
    cost += perKm * (trip.km - (1 - SETTINGS.step.terminalLegWeight) * atTerminal);
    legs += trip.count - 1 + 2 * SETTINGS.step.terminalLegWeight;
  }
  return (cost > 0 && cost < Infinity ? cost : drivingCost) / legs || 1;
}
