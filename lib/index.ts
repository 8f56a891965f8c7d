// The package's public functions and types.
export { type Evaluation, evaluate } from "./evaluate";
export type { HaulageEvaluation } from "./evaluate/haulage/types";
export type { BrokenRule, FuelEvaluation } from "./evaluate/report";
export { readVrplib } from "./formats/vrplib/read";
export type { FuelProblem, Order, Truck } from "./model/fuel";
export type { FuelPlan } from "./model/fuel-plan";
export type { HaulageProblem } from "./model/haulage";
export type { HaulagePlan } from "./model/haulage-plan";
export { InputError } from "./model/input-error";
export { type Plan, type Problem, parsePlan, parseProblem } from "./model/problem";
export type { Site, Travel } from "./model/site";
export type { Progress } from "./search/run";
export type { Method, SolveOptions } from "./solve/options";
export { solve } from "./solve/threads";
