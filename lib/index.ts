// The package's public functions and types.
import {
  type AnyPlan,
  type AnyProblem,
  type Plan,
  type Problem,
  parseAnyPlan,
  parseAnyProblem,
} from "./domain/model/problem";

// They read a week too. The type is a day's unless a week's is asked for: `parseProblem<WeekProblem>(json)`.
const parseProblem = parseAnyProblem as <P extends AnyProblem = Problem>(input: unknown, source?: string) => P;
const parsePlan = parseAnyPlan as <P extends AnyPlan = Plan>(input: unknown, source?: string) => P;

export { type Evaluation, evaluate } from "./domain/evaluate";
export type { HaulageEvaluation } from "./domain/evaluate/haulage/types";
export type { BrokenRule, FuelEvaluation } from "./domain/evaluate/report";
export type { WeekEvaluation } from "./domain/evaluate/week/evaluate-week";
export type { FuelProblem, Order, Truck } from "./domain/model/fuel";
export type { FuelPlan } from "./domain/model/fuel-plan";
export type { HaulageProblem } from "./domain/model/haulage";
export type { HaulagePlan } from "./domain/model/haulage-plan";
export { InputError } from "./domain/model/input-error";
export type { Plan, Problem } from "./domain/model/problem";
export type { Site, Travel } from "./domain/model/site";
export type { WeekPlan, WeekProblem } from "./domain/model/week";
export type { DayRemedy } from "./domain/remedies/remedy";
export type { Progress } from "./engine/search/run";
export type { Method, SolveOptions } from "./engine/solve/options";
export { findRemedies, solve } from "./engine/solve/threads";
export { readVrplib } from "./files/vrplib/read";
export { parsePlan, parseProblem };
