import type { Highs } from "highs";
import { contextOf } from "../../../domain/evaluate/context";
import type { FuelProblem } from "../../../domain/model/fuel";
import type { FuelPlan } from "../../../domain/model/fuel-plan";
import type { Search } from "../../search/search";
import { type Limits, solveWhole, withRelaxation } from "./highs";
import { Model } from "./model";
import { valueIn } from "./program";

/** A plan within half a cent of the bound is optimal. Very large costs get the solver's own precision on top. */
const closeEnough = (cost: number) => 0.005 + 1e-8 * cost;
const MOST_CUT_ROUNDS = 50;
/** Of the time that is left, so that the branching always gets its turn. */
const CUTTING_SHARE = 0.5;

/**
 * Improves a plan, and the bound below it, until they meet or time is up. Every valid plan as cheap as the first is
 * a solution of the program, so its bound holds for all of them; and the plan's cost is always the evaluator's.
 */
export class Proof implements Search<FuelPlan> {
  private readonly model: Model;
  private bound = 0;
  private stage: "cutting" | "branching" | "over" = "cutting";

  constructor(
    private readonly solver: Highs,
    problem: FuelProblem,
    private plan: FuelPlan,
    private readonly limits: () => Limits,
  ) {
    const context = contextOf(problem);
    this.model = new Model(context, plan);
  }

  /** HiGHS cannot be run in slices, so each call takes a whole stage. */
  advance(): void {
    if (this.stage === "cutting") this.cut();
    if (!this.finished()) this.branch();
  }

  bestCost(): number {
    return this.plan.summary.cost;
  }

  bestPlan(): FuelPlan {
    const cost = this.bestCost();
    const optimal = this.isProven();
    const bound = optimal ? cost : this.bound;
    return { ...this.plan, proof: { optimal, bound, gapPercent: optimal ? 0 : (100 * (cost - bound)) / cost } };
  }

  finished(): boolean {
    return this.stage === "over" || this.isProven() || this.limits().seconds <= 0;
  }

  private isProven(): boolean {
    return this.bestCost() - this.bound <= closeEnough(this.bestCost());
  }

  /** A bound above the cost of a valid plan can only be the solver's arithmetic going wrong, and proves nothing. */
  private raiseBound(bound: number): void {
    if (bound <= this.bestCost() + closeEnough(this.bestCost())) this.bound = Math.max(this.bound, bound);
  }

  private cut(): void {
    const { model } = this;
    const reserved = Number.isFinite(this.limits().seconds) ? this.limits().seconds * (1 - CUTTING_SHARE) : 0;
    withRelaxation(this.solver, model.program, (solve) => {
      for (let round = 0; round < MOST_CUT_ROUNDS && !this.finished(); round++) {
        const seconds = this.limits().seconds - reserved;
        if (seconds <= 0) break;
        const { bound, solution } = solve(seconds);
        this.raiseBound(bound);
        if (!solution || model.cuts.addViolated(valueIn(solution)) === 0) break;
      }
    });
    this.stage = "branching";
  }

  private branch(): void {
    const { model } = this;
    const { complete, bound, solution } = solveWhole(
      this.solver,
      model.program,
      model.routingOf(this.plan),
      this.limits(),
    );
    const found = solution && model.planOf(valueIn(solution));
    if (found && found.summary.cost < this.bestCost() - 1e-9) this.plan = found;
    this.raiseBound(bound);
    if (!complete || !solution || model.addTangentsAt(valueIn(solution)) === 0) this.stage = "over";
  }
}
