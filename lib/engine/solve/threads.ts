import { availableParallelism } from "node:os";
import { Worker } from "node:worker_threads";
import type { FuelProblem } from "../../domain/model/fuel";
import type { FuelPlan } from "../../domain/model/fuel-plan";
import type { AnyProblem } from "../../domain/model/problem";
import type { DayRemedy } from "../../domain/remedies/remedy";
import type { Spawn } from "./messages";
import type { PlanFor, Runner, SolveOptions } from "./options";
import { Pool } from "./pool";
import { type RemedyOptions, remediesFor } from "./remedies";
import { runHere } from "./solve";
import { runTeam, teamSize } from "./team";

/** The bundle of workers/solve-thread.ts, which the build puts beside this code. */
const THREAD_FILE = "./solve-thread.js";

export const spawnThread: Spawn = (onMessage) => {
  const thread = new Worker(new URL(THREAD_FILE, import.meta.url));
  thread.on("message", onMessage);
  thread.on("error", (error) => onMessage({ type: "failed", message: error.message, badInput: false }));
  return { send: (message) => thread.postMessage(message), end: () => void thread.terminate() };
};

/**
 * Lends `work` a runner whose problems share the threads that `options` call for, and ends the threads afterwards.
 * A single search runs in this thread.
 */
export async function withThreads<Result>(
  options: Pick<SolveOptions, "threads" | "iterations" | "method">,
  work: (run: Runner) => Promise<Result>,
): Promise<Result> {
  const size = teamSize(options, options.threads ?? availableParallelism());
  // HiGHS does not pause, so in this thread it would keep Stop from being heard.
  if (size === 1 && options.method !== "exact") return work(runHere);
  const pool = new Pool(spawnThread, size);
  try {
    return await work((problem, options) => runTeam(pool, problem, options));
  } finally {
    pool.close();
  }
}

/** Solves on Node's threads: one for each core, unless `threads` says otherwise or the budget is in iterations. */
export async function solve<P extends AnyProblem>(
  problem: P,
  options: SolveOptions<PlanFor<P>> = {},
): Promise<PlanFor<P>> {
  return (await withThreads(options, (run) => run(problem, options))).plan;
}

/** What would leave a day less short, each with its own problem and plan. The one that recovers most is first. */
export function findRemedies(problem: FuelProblem, plan: FuelPlan, options: RemedyOptions = {}): Promise<DayRemedy[]> {
  const { threads = availableParallelism() } = options;
  return withThreads({ threads }, (run) => remediesFor(run, problem, plan, { ...options, threads }));
}
