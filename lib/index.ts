// The package's public functions and types.
export { type Evaluation, evaluate } from "./domain/evaluate";
export type { HaulageEvaluation } from "./domain/evaluate/haulage/types";
export type { BrokenRule, FuelEvaluation } from "./domain/evaluate/report";
export type { FuelProblem, Order, Truck } from "./domain/model/fuel";
export type { FuelPlan } from "./domain/model/fuel-plan";
export type { HaulageProblem } from "./domain/model/haulage";
export type { HaulagePlan } from "./domain/model/haulage-plan";
export { InputError } from "./domain/model/input-error";
export { type Plan, type Problem, parsePlan, parseProblem } from "./domain/model/problem";
export type { Site, Travel } from "./domain/model/site";
export type { Progress } from "./engine/search/run";
export type { Method, SolveOptions } from "./engine/solve/options";
export { solve } from "./engine/solve/threads";
export { readVrplib } from "./files/vrplib/read";
