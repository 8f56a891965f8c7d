import type { AnyPlan, AnyProblem } from "../../domain/model/problem";
import { type Progress, runSearch } from "../search/run";
import type { Search } from "../search/search";
import { createSearch } from "./create-search";
import { explained, judged } from "./judged";
import type { Outcome, PlanFor, SolveOptions } from "./options";

const PLAN_INTERVAL_MS = 200;
/** Writing out and judging a plan of a large day takes a while, so it gets at most one part in this many of the time. */
const SEARCH_PER_REPORT = 30;

/** Solves in this thread. The plan has been judged by the evaluator: one that breaks a rule is never returned. */
export async function solve<P extends AnyProblem>(
  problem: P,
  options: SolveOptions<PlanFor<P>> = {},
): Promise<PlanFor<P>> {
  return (await runHere(problem, options)).plan;
}

/** One search in this thread. `onSearch` hands the search to a worker, which offers it its team's plans. */
export async function runHere<P extends AnyProblem>(
  problem: P,
  options: SolveOptions<PlanFor<P>> = {},
  onSearch?: (search: Search<PlanFor<P>>) => void,
): Promise<Outcome<PlanFor<P>>> {
  const { seconds, iterations, signal, onProgress, onPlan } = options;
  signal?.throwIfAborted();
  const startedAt = performance.now() - (Date.now() - (options.startedAt ?? Date.now()));
  const search = await createSearch(problem, options);
  onSearch?.(search);

  const reportPlan = onPlan && planReporter(search, (plan) => onPlan(judged(problem, plan)));
  let done = 0;
  const report = (progress: Progress) => {
    done = progress.iterations;
    if (progress.spent < 1) reportPlan?.(progress.cost);
    onProgress?.(progress);
  };
  const best = await runSearch(search, { seconds, iterations, startedAt, signal, onProgress: report });
  const plan = judged(problem, best);
  return {
    plan: options.reasons === false ? plan : explained(problem, plan, seconds),
    archive: (search.archive?.() ?? []).map((plan) => judged(problem, plan)),
    iterations: done,
  };
}

function planReporter<Result extends AnyPlan>(search: Search<Result>, send: (plan: Result) => void) {
  let sentCost = Infinity;
  let nextAt = 0;
  return (cost: number) => {
    const before = performance.now();
    if (cost >= sentCost || before < nextAt) return;
    sentCost = cost;
    send(search.bestPlan());
    const now = performance.now();
    nextAt = now + Math.max(PLAN_INTERVAL_MS, SEARCH_PER_REPORT * (now - before));
  };
}
