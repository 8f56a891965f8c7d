import type { FuelProblem } from "../domain/model/fuel";
import type { AnyProblem } from "../domain/model/problem";
import type { Spawn } from "../engine/solve/messages";
import type { PlanFor, Runner, SolveOptions } from "../engine/solve/options";
import { Pool } from "../engine/solve/pool";
import { runTeam, teamSize } from "../engine/solve/team";
import { withWarmUp } from "../engine/solve/warm-up";

/** Each worker holds its own copy of the day, and more than this many add little. */
const MOST_WORKERS = 8;
const ORDERS_WORTH_WARMING = 250;

const spawnWorker: Spawn = (onMessage) => {
  const worker = new Worker(new URL("../../workers/solve-worker.ts", import.meta.url), { type: "module" });
  worker.onmessage = (event) => onMessage(event.data);
  worker.onerror = (event) => {
    const message = event.message || "The optimiser could not be loaded. Reload the page and try again.";
    onMessage({ type: "failed", message, badInput: false });
  };
  return { send: (message) => worker.postMessage(message), end: () => worker.terminate() };
};

/** All cores but one, which is left to keep the page smooth. */
export function spareCores(): number {
  return Math.min(MOST_WORKERS, Math.max(1, navigator.hardwareConcurrency - 1));
}

/** How many problems the page solves at once. A batch is worth both cores of a small machine. */
export function browserWorkers(): number {
  return Math.max(spareCores(), Math.min(2, navigator.hardwareConcurrency));
}

let pool: Pool | undefined;

const workers = withWarmUp((problem, options = {}) => {
  pool ??= new Pool(spawnWorker, browserWorkers());
  const threads = options.threads ?? teamSize(options, spareCores());
  return runTeam(pool, problem, { ...options, threads });
});

/** The page's one pool of Web Workers, for code that takes a `Runner`. */
export const runInBrowser: Runner = workers.run;

/** Has the workers compile the search before anyone presses Optimise. A small day is solved in time without. */
export function warmUpFor(problem: FuelProblem): void {
  if (problem.orders.length >= ORDERS_WORTH_WARMING) workers.warmUp(problem);
}

/**
 * Solves in Web Workers, on all the cores to spare. For a batch, call it once for each problem with `threads: 1`:
 * the calls queue for the same workers, and each one's seconds start when a worker takes it up.
 */
export async function solveInBrowser<P extends AnyProblem>(
  problem: P,
  options: SolveOptions<PlanFor<P>> = {},
): Promise<PlanFor<P>> {
  return (await runInBrowser(problem, options)).plan;
}
