import { temperatureAt } from "../search/annealing";
import type { Annealer } from "./annealer";
import { recombine } from "./recombine/recombine";
import type { Snapshot } from "./state/snapshot";
import type { Solution } from "./state/solution";
import { TUNE } from "./tune";

/**
 * Spends the budget in rounds of annealing. A large day has time for only one. A small day would gain little from a
 * slower one, which still ends in a single valley, so it has many, and the best tours of them all are put together.
 */
export class Rounds {
  /** The best of the rounds that have ended. */
  private record: Snapshot | null = null;
  private steps = 0;
  private stepsBefore = 0;
  private spentBefore = 0;
  private heat = TUNE.hot;
  private count = 0;
  private over = false;

  constructor(
    private readonly solution: Solution,
    private readonly annealer: Annealer,
    private readonly stations: number,
  ) {}

  get bestCost(): number {
    return Math.min(this.record?.cost ?? Infinity, this.annealer.keeper.cost);
  }

  best(): Snapshot {
    const { keeper } = this.annealer;
    return this.record && this.record.cost <= keeper.cost ? this.record : keeper.snapshot();
  }

  advance(steps: number, spent: number): void {
    const { annealer } = this;
    const length = TUNE.round * this.stations;
    const last = TUNE.lastCall;
    const byBudget = this.over ? 0 : (spent - this.spentBefore) / (last - this.spentBefore);
    const done = Math.min(1, Math.max(byBudget, (this.steps - this.stepsBefore) / length));
    // With few steps for each station, there is no time to recover from much heat.
    const affordable = (((this.steps + steps) / Math.max(spent, 1e-9)) * (1 - this.spentBefore)) / this.stations;
    const heat = Math.max(TUNE.cold, Math.min(this.heat, TUNE.hot * Math.sqrt(affordable / TUNE.fullHeat)));
    const temperature = annealer.legCost * (this.over ? TUNE.cold / 2 : temperatureAt(heat, TUNE.cold, done));
    annealer.pooling = affordable > TUNE.poolWorth || this.count > 0 ? done > TUNE.poolFrom : false;
    annealer.progress = this.over ? 1 : done;
    for (let step = 0; step < steps; step++) annealer.step(temperature);
    this.steps += steps;
    if (done === 1 && !this.over) this.endRound(spent);
  }

  private endRound(spent: number): void {
    const { annealer, solution } = this;
    const { keeper, pool } = annealer;
    const roundBest = keeper.snapshot();
    if (keeper.cost < Infinity) {
      keeper.restore(roundBest);
      pool.addAll(keeper.cost);
    }
    keeper.restore(this.best());
    if (annealer.pooling) {
      pool.addAll(keeper.cost);
      const tours = recombine(solution, keeper.snapshot(), pool);
      if (tours) keeper.restore({ tours });
    }
    this.record = this.best();
    this.count++;
    this.over = spent >= TUNE.lastCall;
    this.heat = spent > TUNE.explore || this.count % TUNE.warmEvery === 0 ? TUNE.warm : TUNE.hot;
    this.stepsBefore = this.steps;
    this.spentBefore = spent;
    keeper.forget();
  }
}
