import { temperatureAt } from "../search/annealing";
import type { Annealer } from "./annealer";
import { DEBUG } from "./recombine/partition";
import { recombine } from "./recombine/recombine";
import type { Snapshot } from "./state/snapshot";
import type { Solution } from "./state/solution";
import { Thermostat } from "./thermostat";
import { TUNE } from "./tune";

/**
 * Spends the budget in rounds of annealing. A large day has time for only one. A small day would gain little from a
 * slower one, which still ends in a single valley, so it has many, and the best tours of them all are put together.
 */
export class Rounds {
  /** The best of the rounds that have ended. */
  private record: Snapshot | null = null;
  private readonly thermostat: Thermostat;
  private steps = 0;
  private stepsBefore = 0;
  private spentBefore = 0;
  private heat = TUNE.hot;
  private count = 0;
  private over = false;
  private shown = 0;

  constructor(
    private readonly solution: Solution,
    private readonly annealer: Annealer,
    private readonly stations: number,
  ) {
    this.thermostat = new Thermostat(annealer.legCost * TUNE.firstT);
  }

  get bestCost(): number {
    return Math.min(this.record?.cost ?? Infinity, this.annealer.keeper.cost);
  }

  best(): Snapshot {
    const { keeper } = this.annealer;
    return this.record && this.record.cost <= keeper.cost ? this.record : keeper.snapshot();
  }

  advance(steps: number, spent: number): void {
    const { annealer, thermostat } = this;
    const length = TUNE.round * Math.max(5, this.stations);
    const byBudget = this.over ? 0 : (spent - this.spentBefore) / (TUNE.lastCall - this.spentBefore);
    const done = Math.min(1, Math.max(byBudget, (this.steps - this.stepsBefore) / length));
    // With few steps for each station, there is no time to recover from much heat.
    const expected = ((this.steps + steps) / Math.max(spent, 1e-9)) * (1 - this.spentBefore);
    const affordable = expected / this.stations;
    const heat = Math.max(TUNE.cold, Math.min(this.heat, TUNE.hot * (affordable / TUNE.fullHeat) ** TUNE.heatPower));
    const wanted = this.over ? TUNE.cold : temperatureAt(heat, TUNE.cold, done);
    thermostat.gain = Math.min(0.2, TUNE.gain / (wanted * Math.min(expected, length)));
    annealer.pooling = this.stations <= TUNE.poolStations && done > TUNE.poolFrom;
    annealer.overloadPrice.aim(this.solution.garage.truckCount, this.over ? 1 : done, Math.min(expected, length));
    if (TUNE.fixedT) {
      const hot = Math.max(TUNE.cold, heat);
      const temperature = annealer.legCost * (this.over ? TUNE.cold : temperatureAt(hot, TUNE.cold, done));
      for (let step = 0; step < steps; step++) annealer.step(temperature);
    } else for (let step = 0; step < steps; step++) thermostat.record(annealer.step(thermostat.temperature), wanted);
    this.steps += steps;
    if (DEBUG.on && spent * 10 > this.shown && ++this.shown)
      console.log(
        `  ${spent.toFixed(2)} T/leg ${(thermostat.temperature / annealer.legCost).toFixed(4)} wanted ${wanted.toFixed(4)} now ${this.solution.cost().toFixed(1)} over ${this.solution.overload.toFixed(0)} price ${annealer.overloadPrice.price.toPrecision(3)} best ${this.bestCost.toFixed(1)}`,
      );
    if (done === 1 && !this.over) this.endRound(spent);
  }

  private endRound(spent: number): void {
    const { annealer, solution } = this;
    const { keeper, pool } = annealer;
    if (DEBUG.on) console.log("round", keeper.cost);
    if (annealer.pooling) pool.endRound(keeper.cost);
    keeper.restore(this.best());
    if (annealer.pooling) {
      pool.addAll(keeper.cost);
      const tours = recombine(solution, keeper.snapshot(), pool, (this.steps - this.stepsBefore) * TUNE.partitionWork);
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
