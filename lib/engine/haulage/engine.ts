import { evaluateHaulage } from "../../domain/evaluate/haulage/evaluate-haulage";
import type { HaulageProblem } from "../../domain/model/haulage";
import type { HaulagePlan } from "../../domain/model/haulage-plan";
import { drawTolerance, temperatureAt } from "../search/annealing";
import { Random } from "../search/random";
import type { Search, SearchOptions } from "../search/search";
import { HaulageDay, NONE } from "./day";
import { Editor } from "./editor";
import { readPlan } from "./read-plan";
import { Recreate } from "./recreate";
import { Ruin } from "./ruin";
import { Schedule } from "./schedule";
import { writePlan } from "./write-plan";

/** Temperatures, as shares of what it costs to drive one task. */
const HOT = 0.15;
const COLD = 0.008;
/** The price of a missing trailer moves so that about this share of the search's plans miss none. */
const SOUND_SHARE = 0.5;
const PENALTY_STEP = 0.002;
const LEAST_PENALTY = 0.1;
/** A plan must be cheaper by this much to count as better, so that rounding alone is no progress. */
const SAME_COST = 1e-7;

/** What it typically costs to drive one task: the scale of every difference that the search weighs. */
function typicalTaskCost(day: HaulageDay): number {
  const mean = (values: Float64Array) => values.reduce((sum, value) => sum + value, 0) / values.length;
  const driving = mean(day.loadedKm.filter(Number.isFinite)) * mean(day.perKm);
  return driving || mean(day.fixed) || mean(day.price) || 1;
}

/** Ruin and recreate under simulated annealing. Plans that miss a trailer are visited at a price, but never kept. */
class HaulageEngine implements Search<HaulagePlan> {
  private readonly day: HaulageDay;
  private readonly random: Random;
  private readonly taskCost: number;
  private readonly mostPenalty: number;

  /** The schedule that is being changed, the one that the search stands on, and the best that misses no trailer. */
  private readonly trial: Schedule;
  private readonly current: Schedule;
  private readonly best: Schedule;
  private currentCost = 0;
  private lowestCost = Infinity;
  private written?: HaulagePlan;

  private readonly editor: Editor;
  private readonly ruin: Ruin;
  private readonly recreate: Recreate;

  constructor(problem: HaulageProblem, { seed = 1, start, notBefore, atMost }: SearchOptions<HaulagePlan>) {
    const day = new HaulageDay(problem, notBefore);
    this.day = day;
    this.random = new Random(seed);
    this.taskCost = typicalTaskCost(day);
    this.mostPenalty = 10 * day.price.reduce((most, price) => Math.max(most, price), this.taskCost);
    this.trial = new Schedule(day);
    this.current = new Schedule(day);
    this.best = new Schedule(day);
    this.editor = new Editor(this.trial, this.random);
    this.editor.mostTrucks = Math.min(day.truckCount, atMost?.trucks ?? Infinity);
    this.ruin = new Ruin(this.editor, this.random);
    this.recreate = new Recreate(this.editor, this.random, this.taskCost);

    this.standOnTrial();
    if (start) this.startFrom(start, notBefore);
    this.placeOutsourced();
    this.editor.links.penalty = this.taskCost;
  }

  advance(iterations: number, [from, to]: readonly [number, number]): void {
    if (this.finished()) return;
    const temperature = this.taskCost * temperatureAt(HOT, COLD, (from + to) / 2);
    for (let done = 0; done < iterations; done++) this.step(drawTolerance(temperature, this.random));
  }

  bestCost(): number {
    return this.lowestCost;
  }

  bestPlan(): HaulagePlan {
    this.written ??= writePlan(this.best);
    return this.written;
  }

  adopt(plan: HaulagePlan): void {
    if (plan.summary.cost < this.lowestCost - SAME_COST) this.startFrom(plan);
  }

  finished(): boolean {
    return this.day.taskCount === 0 || this.editor.mostTrucks <= 0;
  }

  /** One ruin and recreate, which is kept if it is worse by no more than `tolerance`. */
  private step(tolerance: number): void {
    const { trial, current, ruin } = this;
    const { links } = this.editor;
    ruin.run();
    this.recreate.run(ruin.loose, ruin.looseCount);
    const worseBy = trial.cost() - this.currentCost + links.penalty * (trial.stock.missing - current.stock.missing);
    if (worseBy <= tolerance) this.standOnTrial();
    else trial.copyFrom(current);

    const step = PENALTY_STEP * (current.stock.missing > 0 ? SOUND_SHARE : SOUND_SHARE - 1);
    links.penalty = Math.min(this.mostPenalty, Math.max(LEAST_PENALTY * this.taskCost, links.penalty * (1 + step)));
  }

  private standOnTrial(): void {
    this.current.copyFrom(this.trial);
    this.currentCost = this.trial.cost();
    if (this.trial.stock.missing > 0 || this.currentCost >= this.lowestCost - SAME_COST) return;
    this.best.copyFrom(this.trial);
    this.lowestCost = this.currentCost;
    this.written = undefined;
  }

  private startFrom(plan: HaulagePlan, notBefore = 0): void {
    this.trial.copyFrom(new Schedule(this.day));
    readPlan(this.editor, plan);
    this.standOnTrial();

    // A plan made elsewhere may call at an exchange point that it does not need, which a schedule cannot hold.
    const { broken, summary, routes } = evaluateHaulage(this.day.problem, plan);
    const allowed =
      summary.trucks <= this.editor.mostTrucks && routes.every(({ calls }) => calls[0]?.left >= notBefore);
    if (broken.length > 0 || !allowed || summary.cost >= this.lowestCost - SAME_COST) return;
    this.written = { ...plan, summary };
    this.lowestCost = summary.cost;
  }

  /** The first plan: each outsourced task goes where it fits best, with no trailer overdrawn. */
  private placeOutsourced(): void {
    const { day, editor, trial } = this;
    const tasks = Array.from(day.price.keys()).filter((task) => trial.truckOf[task] === NONE);
    editor.links.penalty = this.mostPenalty;
    editor.fixedShare = 0.25;
    for (const task of this.random.shuffle(tasks).sort((a, b) => day.needs[a] - day.needs[b])) {
      editor.insert(task, day.price[task]);
      editor.settleStock();
    }
    this.standOnTrial();
  }
}

export function createHaulageEngine(
  problem: HaulageProblem,
  options: SearchOptions<HaulagePlan> = {},
): Search<HaulagePlan> {
  return new HaulageEngine(problem, options);
}
