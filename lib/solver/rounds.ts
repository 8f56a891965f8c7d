import { temperatureAt } from "../search/annealing";
import { Annealer } from "./annealer";
import type { Moves } from "./moves/moves";
import { recombine } from "./recombine/recombine";
import { type Snapshot, savedToursOf } from "./state/snapshot";
import type { Solution } from "./state/solution";

/** A round cools from the first of these to the second. The unit is the cost of a leg between stations. */
const HOT = 1.2;
const COLD = 0.06;
/** Late rounds start only this hot, to refine the best plan rather than leave it. */
const WARM = 0.4;
const WARM_FROM = 0.7;
/** Windows make detours longer, so it takes more heat to move a stop. */
const HEAT_FOR_WINDOWS = 1.3;
/** A round has this many steps times the square of the stations. Small days measured best in many short rounds. */
const ROUND_STEPS_PER_PAIR = 4;
/** The last round ends at this share of the budget, to leave time for putting tours together. */
const LAST_CALL = 0.97;
/** The steps for each station that it takes to recover from the full heat. */
const STEPS_FOR_FULL_HEAT = 300;
/** Beyond this, a partitioning takes longer than it is worth. */
const MOST_POOLED_STATIONS = 450;
/** Tours from the hot start of a round are too poor to keep. */
const POOL_FROM = 0.3;
/** Multiplications that a partitioning may use for each step of the round before it: a few percent of its time. */
const PARTITION_WORK_PER_STEP = 300;
/** Overload measured better on days of up to so many stations, with up to so many stops in a trip, and worse beyond. */
const MOST_TIGHT_STATIONS = 300;
const MOST_TIGHT_STOPS = 12.5;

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
    this.fullLength = Math.max(1000, ROUND_STEPS_PER_PAIR * this.stations ** 2);
    this.degree = this.annealer.legCost * (solution.fleet.hasWindows ? HEAT_FOR_WINDOWS : 1);
    this.tight =
      this.stations <= MOST_TIGHT_STATIONS && solution.sites.stops <= MOST_TIGHT_STOPS * solution.running.size;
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
    const fullLength = this.fullLength;
    const length = Math.min(fullLength, ((this.steps + steps) / Math.max(spent, 1e-9)) * (1 - this.spentBefore));
    const polishing = this.spentBefore >= LAST_CALL;
    const byBudget = (spent - this.spentBefore) / (LAST_CALL - this.spentBefore);
    const done = polishing ? 1 : Math.min(1, Math.max(byBudget, (this.steps - this.stepsBefore) / fullLength));
    // With few steps for each station, there is no time to recover from much heat.
    const affordable = HOT * Math.sqrt(Math.min(1, length / stations / STEPS_FOR_FULL_HEAT));
    const heat = Math.min(affordable, this.spentBefore > WARM_FROM ? WARM : HOT);
    const temperature = this.degree * temperatureAt(heat, Math.min(COLD, heat / 10), done);

    annealer.pooling = stations <= MOST_POOLED_STATIONS && done > POOL_FROM && !polishing;
    annealer.overloadPrice.wanted = this.tight || this.ended % 2 === 1;
    annealer.overloadPrice.aim(done, length);
    this.moves.ruin.sizeFor(length / stations);
    for (let step = 0; step < steps; step++) annealer.step(temperature);
    this.steps += steps;
    this.spent = spent;
    if (done === 1 && !polishing) this.endRound(spent);
  }

  /**
   * Takes in another worker's better plan, which `read` puts into the solution. With a single round the search goes on
   * from there. With many, its own round is worth finishing, so the plan only joins the record and the pool.
   */
  adopt(read: () => void): void {
    const { keeper, pool } = this.annealer;
    const own = this.steps > this.spent * this.fullLength ? savedToursOf(this.solution) : null;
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
