import { judged } from "../../domain/edit/draft";
import type { FuelProblem } from "../../domain/model/fuel";
import type { AnyPlan, AnyProblem } from "../../domain/model/problem";
import { withoutTokenStops } from "../../domain/progress/search-terms";
import type { Basis } from "../../domain/scenarios/basis";
import type { DayRange, Scenario } from "../../domain/scenarios/scenario";
import { type Budget, DEFAULT_SECONDS } from "../../engine/search/run";
import { explained } from "../../engine/solve/judged";
import type { SearchRequest } from "../../engine/solve/options";
import { compare, RUNS } from "../../engine/studies/compare";
import type { Solve, StudyDay } from "../../engine/studies/study";
import { type SweepRange, sweep, sweepPercents } from "../../engine/studies/sweep";

// What each kind of job does. It is the same code that runs in the browser, handed another way to search.

export type PlanWork = {
  kind: "plan";
  problem: AnyProblem;
  request: SearchRequest<AnyPlan> & { seed: number };
  searches: number;
  save?: { baseRevision: string | null };
  /** If `problem` was narrowed for the search: the day by which the result is judged. */
  whole?: Pick<FuelProblem, "orders" | "trucks" | "sites"> & { smallestDrop: number };
};
type Study = { range: DayRange; days: StudyDay[]; budget: Budget; basis?: Basis };
export type Work =
  | PlanWork
  | (Study & { kind: "comparison"; scenarios: Scenario[] })
  | (Study & { kind: "sweep"; capacity: SweepRange; scenario?: string });

export type SearchFor = (problem: AnyProblem, request: SearchRequest<AnyPlan>) => Promise<AnyPlan>;

/** Enough for every search of the largest comparison to be asked for at once. */
const AT_ONCE = 2048;

export function expectedSearches(work: Work): number {
  if (work.kind === "plan") return work.searches;
  const perDay = work.kind === "sweep" ? sweepPercents(work.capacity).length : RUNS * (work.scenarios.length + 1);
  return perDay * work.days.length;
}

/** The job's result. Given the same plans by `search`, it always asks for the same searches. */
export async function perform(work: Work, search: SearchFor): Promise<object> {
  if (work.kind === "plan") {
    const seeds = Array.from({ length: work.searches }, (_, index) => work.request.seed + index);
    return planResult(work, await Promise.all(seeds.map((seed) => search(work.problem, { ...work.request, seed }))));
  }
  const { range, days, budget, basis } = work;
  const study = { solve: search as Solve, budget, atOnce: AT_ONCE };
  if (work.kind === "sweep")
    return { range, basis, scenario: work.scenario, points: await sweep(days, work.capacity, study) };
  const secondsEach = budget.seconds ?? (budget.iterations === undefined ? DEFAULT_SECONDS : undefined);
  return { range, basis, scenarios: work.scenarios, secondsEach, outcomes: await compare(days, work.scenarios, study) };
}

export type PlanResult = { problem: AnyProblem; plan: AnyPlan };

export function planResult({ problem, whole }: PlanWork, plans: AnyPlan[]): PlanResult {
  const cheapest = plans.reduce((best, plan) => (plan.summary.cost < best.summary.cost ? plan : best));
  if (!whole || problem.kind !== "fuel" || cheapest.kind !== "fuel")
    return { problem, plan: explained(problem, cheapest) };
  const { smallestDrop, ...lists } = whole;
  const day = { ...problem, ...lists };
  return { problem: day, plan: explained(day, judged(day, withoutTokenStops(day, cheapest, smallestDrop)).plan) };
}
