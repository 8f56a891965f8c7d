import { temperatureAt } from "../search/annealing";
import type { Seat } from "../search/search";
import { Annealer } from "./annealer";
import { Crew } from "./crew/crew";
import type { Moves } from "./moves/moves";
import { recombine } from "./recombine/recombine";
import { type Snapshot, savedToursOf } from "./state/snapshot";
import type { Solution } from "./state/solution";

/** A round cools from the first of these to the second. The unit is the cost of a leg between stations. */
const HOT = 1.2;
const COLD = 0.1;
/** Late rounds start only this hot, to refine the best plan rather than leave it. */
const WARM = 0.4;
const WARM_FROM = 0.7;
/** Over this last share of a round the heat goes to nothing, which settles the last loose stops. */
const QUENCH = 0.05;
/** Windows make detours longer, so it takes more heat to move a stop. */
const HEAT_FOR_WINDOWS = 1.3;
/** A round has this many steps times the square of the stations. Small days measured best in many short rounds. */
const ROUND_STEPS_PER_PAIR = 1.3;
/** Beyond so many stations a round grows with their cube, and windows double it: such days settle more slowly. */
const SHORT_ROUNDS_UP_TO = 170;
/** The last round ends at this share of the budget, to leave time for putting tours together. */
const LAST_CALL = 0.97;
/** The steps for each station that it takes to recover from the full heat. */
const STEPS_FOR_FULL_HEAT = 150;
/** Beyond this, a partitioning takes longer than it is worth. */
const MOST_POOLED_STATIONS = 450;
/** Tours from the hot start of a round are too poor to keep. */
const POOL_FROM = 0.3;
/** Multiplications that a partitioning may use for each step of the round before it: a few percent of its time. */
const PARTITION_WORK_PER_STEP = 300;
/** For this share of the first round, overload waits until nothing is short: an overloaded solution cannot be shown. */
const SERVE_FIRST = 0.2;
/** Overload measured better on days with up to so many stops in a trip, and worse beyond. */
const MOST_TIGHT_STOPS = 15;

/**
 * Spends the budget in rounds of annealing. A large day has time for only one. A small day would gain little from a
 * slower one, which still ends in a single valley, so it has many, and the best tours of them all are put together.
 */
export class Rounds {
  private readonly solution: Solution;
  private readonly annealer: Annealer;
  private readonly stations: number;
  /** The temperature that counts as 1. */
  private readonly degree: number;
  /** Whether overload pays from the first round on. Otherwise every second round has it. */
  private readonly tight: boolean;
  private readonly fullLength: number;
  /** The best of the rounds that have ended, and of other workers. */
  private record: Snapshot;
  private crew: Crew | null = null;
  private ended = 0;
  private steps = 0;
  private spent = 0;
  /** Where this round began, in steps and as a share of the budget. */
  private stepsBefore = 0;
  private spentBefore = 0;

  constructor(private readonly moves: Moves) {
    const { solution, book } = moves;
    this.solution = solution;
    this.annealer = new Annealer(moves);
    this.stations = Math.max(5, book.stations.length);
    const slowness = Math.max(1, this.stations / SHORT_ROUNDS_UP_TO) * (solution.fleet.hasWindows ? 2 : 1);
    this.fullLength = Math.max(1000, ROUND_STEPS_PER_PAIR * this.stations ** 2 * slowness);
    this.degree = this.annealer.legCost * (solution.fleet.hasWindows ? HEAT_FOR_WINDOWS : 1);
    this.tight = solution.sites.stops <= MOST_TIGHT_STOPS * solution.running.size;
    this.record = this.annealer.keeper.snapshot();
  }

  get bestCost(): number {
    return Math.min(this.record.cost, this.annealer.keeper.cost);
  }

  best(): Snapshot {
    const { keeper } = this.annealer;
    return this.record.cost <= keeper.cost ? this.record : keeper.snapshot();
  }

  /** `spent` is the share of the budget that is gone after these steps. */
  advance(steps: number, spent: number): void {
    const { annealer, stations } = this;
    // A crew has a single round, in which all its members' steps count.
    const fullLength = this.crew ? Infinity : this.fullLength;
    const hands = this.crew?.size ?? 1;
    const length = Math.min(fullLength, ((this.steps + steps) / Math.max(spent, 1e-9)) * (1 - this.spentBefore));
    const polishing = this.spentBefore >= LAST_CALL;
    const byBudget = (spent - this.spentBefore) / (LAST_CALL - this.spentBefore);
    const done = polishing ? 1 : Math.min(1, Math.max(byBudget, (this.steps - this.stepsBefore) / fullLength));
    // With few steps for each station, there is no time to recover from much heat.
    const affordable = HOT * Math.sqrt(Math.min(1, (hands * length) / stations / STEPS_FOR_FULL_HEAT));
    const heat = Math.min(affordable, this.spentBefore > WARM_FROM ? WARM : HOT);
    const quench = Math.min(1, (1 - done) / QUENCH);
    const temperature = this.degree * quench * temperatureAt(heat, Math.min(COLD, heat / 10), done);

    annealer.pooling = stations <= MOST_POOLED_STATIONS && done > POOL_FROM && !polishing;
    // Getting out of an overload that cannot be worked off would part a crew.
    const risky = annealer.keeper.fallsShort && (this.crew !== null || (this.ended === 0 && done < SERVE_FIRST));
    annealer.overloadPrice.wanted = (this.tight || this.ended % 2 === 1) && !risky;
    annealer.overloadPrice.aim(done, length, this.ended);
    this.moves.ruin.sizeFor((hands * length) / stations);
    this.moves.recreate.places.fitReach();
    for (let step = 0; step < steps; step++) annealer.step(temperature);
    this.steps += steps;
    this.spent = spent;
    if (done === 1 && !polishing && !this.crew?.together) this.endRound(spent);
  }

  takeSeat(seat: Seat): void {
    this.crew = Crew.for(this.moves, this.annealer.keeper, seat);
  }

  meeting(): Promise<void> | undefined {
    const { crew, spent } = this;
    if (!crew?.together) return undefined;
    const last = spent >= LAST_CALL || this.annealer.isStuck();
    return last || crew.isDue(spent) ? crew.meet(spent, last) : undefined;
  }

  /**
   * Takes in another worker's better plan, which `read` puts into the solution. With a single round the search goes on
   * from there. With many, its own round is worth finishing, so the plan only joins the record and the pool.
   */
  adopt(read: () => void): void {
    if (this.crew?.together) return;
    const { keeper, pool } = this.annealer;
    const own = !this.crew && this.steps > this.spent * this.fullLength ? savedToursOf(this.solution) : null;
    read();
    keeper.commitAll();
    this.record = this.best();
    if (!own) return;
    pool.addAll(this.solution.cost());
    keeper.restore(own);
  }

  private endRound(spent: number): void {
    const { solution } = this;
    const { keeper, pool, pooling } = this.annealer;
    const best = this.best();
    keeper.restore(best.tours);
    if (pooling) {
      pool.addAll(best.cost);
      const tours = recombine(solution, best, pool.best(), (this.steps - this.stepsBefore) * PARTITION_WORK_PER_STEP);
      if (tours) keeper.restore(tours);
    }
    this.record = this.best();
    keeper.forget();
    this.ended++;
    this.stepsBefore = this.steps;
    this.spentBefore = spent;
  }
}
