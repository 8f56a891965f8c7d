import type { FuelProblem } from "../model/fuel";
import type { FuelPlan } from "../model/fuel-plan";
import type { HaulageProblem } from "../model/haulage";
import type { HaulagePlan } from "../model/haulage-plan";
import { InputError } from "../model/input-error";
import type { AnyPlan, AnyProblem, Plan, Problem } from "../model/problem";
import type { WeekPlan, WeekProblem } from "../model/week";
import { evaluateFuel } from "./fuel";
import { evaluateHaulage } from "./haulage/evaluate-haulage";
import type { HaulageEvaluation } from "./haulage/types";
import type { FuelEvaluation } from "./report";
import { evaluateWeek, type WeekEvaluation } from "./week/evaluate-week";

export { evaluateRoute } from "./fuel";
export type * from "./report";
export { wholeLitres } from "./whole-litres";

export type Evaluation = FuelEvaluation | HaulageEvaluation;

/**
 * The one judge of a plan: the rules that it breaks, its true cost, and all that the screens show. It takes any plan of
 * the right shape, however stale or wrong, and ignores the plan's own summary. Do not change a problem in place after
 * passing it here, as its look-up tables are remembered.
 */
export function evaluate(problem: FuelProblem, plan: FuelPlan): FuelEvaluation;
export function evaluate(problem: HaulageProblem, plan: HaulagePlan): HaulageEvaluation;
export function evaluate(problem: Problem, plan: Plan): Evaluation;
export function evaluate(problem: WeekProblem, plan: WeekPlan): WeekEvaluation;
export function evaluate(problem: AnyProblem, plan: AnyPlan): Evaluation | WeekEvaluation;
export function evaluate(problem: AnyProblem, plan: AnyPlan): Evaluation | WeekEvaluation {
  if (problem.kind === "week" && plan.kind === "week") return evaluateWeek(problem, plan);
  if (problem.kind === "fuel" && plan.kind === "fuel") return evaluateFuel(problem, plan);
  if (problem.kind === "haulage" && plan.kind === "haulage") return evaluateHaulage(problem, plan);
  throw new InputError(`The plan is for ${plan.kind}, but the problem is for ${problem.kind}.`);
}
