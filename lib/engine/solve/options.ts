import type { AnyPlan, AnyProblem, Plan } from "../../domain/model/problem";
import type { Budget, Progress } from "../search/run";
import type { Search, SearchOptions } from "../search/search";

export const METHODS = [
  "auto",
  "exact",
  "layered-ea",
  "multi-operator-ga",
  "pareto-annealing",
  "fuzzy-ga",
  "hybrid-moea",
] as const;

export type Method = (typeof METHODS)[number];

/** The kind of plan that answers a kind of problem. */
export type PlanFor<P extends AnyProblem> = Extract<AnyPlan, { kind: P["kind"] }>;

/** A method's own parameters, by name. Each method checks its own. */
export type Settings = Record<string, number | boolean | string>;

/** What to search for, and how long. It is plain data, so it can be sent to a worker or stored. */
export interface SearchRequest<Result = Plan> extends SearchOptions<Result>, Budget {
  method?: Method;
  settings?: Settings;
  /** False leaves out the reasons for shortfall, which take time to find. */
  reasons?: boolean;
}

export interface SolveOptions<Result = Plan> extends SearchRequest<Result> {
  /** How many searches run side by side, each with its own seed. */
  threads?: number;
  /** When the budget began, by `Date.now()`. By default, when a worker takes the problem up. */
  startedAt?: number;
  /** Called about ten times a second. */
  onProgress?(progress: Progress): void;
  /** Called with the first plan, and then with better ones, a few times a second at most. Each breaks no rule. */
  onPlan?(plan: Result): void;
  /** Stops early with the best plan so far. If there is none yet, the promise rejects with the signal's reason. */
  signal?: AbortSignal;
}

/** A search as a method may extend it. */
export interface MethodSearch<Result> extends Search<Result> {
  /** The non-dominated plans, for a method that keeps a front of its own. */
  archive?(): Result[];
}

export interface Outcome<Result = Plan> {
  plan: Result;
  /** The method's own front, or nothing if it keeps none. */
  archive: Result[];
  iterations: number;
}

/** Anything that can solve: this thread, Node's threads, or the browser's workers. */
export type Runner = <P extends AnyProblem>(
  problem: P,
  options?: SolveOptions<PlanFor<P>>,
) => Promise<Outcome<PlanFor<P>>>;

/** Makes a search. Methods are loaded only when asked for, so it may take a moment. */
export type SearchMaker<P extends AnyProblem> = (
  problem: P,
  request: SolveOptions<PlanFor<P>>,
) => Promise<MethodSearch<PlanFor<P>>>;
