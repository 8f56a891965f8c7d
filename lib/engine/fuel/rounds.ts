import { temperatureAt } from "../search/annealing";
import type { Seat } from "../search/search";
import { Annealer } from "./annealer";
import { Decomposition } from "./decomposition/decomposition";
import type { Moves } from "./moves/moves";
import { recombine } from "./recombine/recombine";
import { SETTINGS } from "./settings";
import { type Snapshot, snapshotOf } from "./state/snapshot";
import type { Solution } from "./state/solution";

const { rounds: settings } = SETTINGS;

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
  /** Compartments that must be shared out leave few overloads that litres can measure, and exchanges do better. */
  private readonly mayOverload: boolean;
  private readonly fullLength: number;
  /** The best of the rounds that have ended, and of other workers. */
  private record: Snapshot;
  private decomposition: Decomposition | null = null;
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
    const slowness = Math.max(1, this.stations / settings.shortRoundsUpTo) * (solution.fleet.hasWindows ? 2 : 1);
    this.fullLength = Math.max(1000, settings.roundStepsPerPair * this.stations ** 2 * slowness);
    this.degree = this.annealer.legCost * (solution.fleet.hasWindows ? settings.heatForWindows : 1);
    this.tight = solution.sites.stops <= settings.mostTightStops * solution.running.size;
    this.mayOverload =
      !this.annealer.exchanges || solution.fleet.types.every(({ tanker }) => tanker.packsFreely || tanker.dedicated);
    this.record = this.annealer.incumbent.snapshot();
  }

  get bestCost(): number {
    return Math.min(this.record.cost, this.annealer.incumbent.cost);
  }

  best(): Snapshot {
    const { incumbent } = this.annealer;
    return this.record.cost <= incumbent.cost ? this.record : incumbent.snapshot();
  }

  /** `spent` is the share of the budget that is gone after these steps. */
  advance(steps: number, spent: number): void {
    const { annealer, stations } = this;
    // A decomposition has a single round, in which all its members' steps count.
    const fullLength = this.decomposition ? Infinity : this.fullLength;
    const hands = this.decomposition?.size ?? 1;
    const length = Math.min(fullLength, ((this.steps + steps) / Math.max(spent, 1e-9)) * (1 - this.spentBefore));
    const polishing = this.spentBefore >= settings.lastCall;
    const byBudget = (spent - this.spentBefore) / (settings.lastCall - this.spentBefore);
    const done = polishing ? 1 : Math.min(1, Math.max(byBudget, (this.steps - this.stepsBefore) / fullLength));
    // With few steps for each station, there is no time to recover from much heat.
    const { hot, stepsForFullHeat } = annealer.exchanges ? SETTINGS.exchange : settings;
    const affordable = hot * Math.sqrt(Math.min(1, (hands * length) / stations / stepsForFullHeat));
    const heat = Math.min(affordable, this.spentBefore > settings.warmFrom ? settings.warm : hot);
    const quench = Math.min(1, (1 - done) / settings.quench);
    const temperature =
      this.degree *
      quench *
      temperatureAt(Math.max(heat, this.heatForShortage()), Math.min(settings.cold, heat / 10), done);

    // Tours that share bays, trucks or allocations cannot be put together freely.
    const pooling =
      !this.solution.fleet.coupled && stations <= settings.mostPooledStations && done > settings.poolFrom && !polishing;
    // Getting out of an overload that cannot be worked off would part a decomposition.
    const risky =
      annealer.incumbent.fallsShort &&
      (this.decomposition !== null || (this.ended === 0 && done < settings.serveFirst));
    annealer.penalties.aim(
      (this.tight || this.ended % 2 === 1) && this.mayOverload && !risky,
      done,
      length,
      this.ended,
    );
    this.moves.ruin.sizeFor((hands * length) / stations);
    this.moves.recreate.candidates.fitReach();
    for (let step = 0; step < steps; step++) annealer.step(temperature, pooling);
    this.steps += steps;
    this.spent = spent;
    if (done === 1 && !polishing && !this.decomposition?.together) this.endRound(spent, pooling);
  }

  takeSeat(seat: Seat): void {
    this.decomposition = Decomposition.for(this.moves, this.annealer.incumbent, seat);
  }

  meeting(): Promise<void> | undefined {
    const { decomposition, spent } = this;
    if (!decomposition?.together) return undefined;
    const last = spent >= settings.lastCall || this.annealer.isStuck();
    return last || decomposition.isDue(spent) ? decomposition.meet(spent, last) : undefined;
  }

  /**
   * Takes in another worker's better plan, which `read` puts into the solution. With a single round the search goes on
   * from there. With many, its own round is worth finishing, so the plan only joins the record and the pool.
   */
  adopt(read: () => void): void {
    if (this.decomposition?.together) return;
    const { incumbent, pool } = this.annealer;
    const own = !this.decomposition && this.steps > this.spent * this.fullLength ? snapshotOf(this.solution) : null;
    read();
    incumbent.commitAll();
    this.record = this.best();
    if (!own) return;
    pool.addAll(this.solution.cost());
    incumbent.restore(own);
  }

  /** Where trucks are too few, a step wins or loses litres, each of which costs as much as a long drive. */
  private heatForShortage(): number {
    const { inShortage, fleet } = this.solution;
    return inShortage && !this.moves.quotas.mayBind
      ? (settings.heatInShortage * fleet.truckloadShort) / this.degree
      : 0;
  }

  private endRound(spent: number, pooling: boolean): void {
    const { solution } = this;
    const { incumbent, pool } = this.annealer;
    const best = this.best();
    incumbent.restore(best);
    if (pooling) {
      pool.addAll(best.cost);
      const tours = recombine(
        solution,
        best,
        pool.best(),
        (this.steps - this.stepsBefore) * settings.partitionWorkPerStep,
      );
      if (tours) incumbent.restore({ tours, bookings: new Map() });
    }
    this.record = this.best();
    incumbent.forget();
    this.ended++;
    this.stepsBefore = this.steps;
    this.spentBefore = spent;
  }
}
