import { execFile } from "node:child_process";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import { evaluate } from "../../lib/domain/evaluate";
import type { Plan, Problem } from "../../lib/domain/model/problem";
import type { Budget, Progress } from "../../lib/engine/search/run";
import type { Method, Runner } from "../../lib/engine/solve/options";
import { withThreads } from "../../lib/engine/solve/threads";
import { withWarmUp } from "../../lib/engine/solve/warm-up";
import { type Instance, problemOf } from "./instances";

export interface Trial extends Budget {
  instance: Instance;
  solver: "ullage" | "peer";
  seed: number;
  threads: number;
  method?: Method;
  /** Whether the workers practise first, as in the console. */
  warm?: boolean;
}

/** What the evaluator makes of a solver's plan. */
export interface Verdict {
  cost?: number;
  shortLitres?: number;
  /** Why there is no valid plan. */
  fault?: string;
}

export interface Measurement extends Verdict {
  /** From the start of reading the problem until the plan is there. */
  wallSeconds?: number;
  firstPlanSeconds?: number;
  iterationsPerSecond?: number;
  peakMegabytes?: number;
}

export interface Result extends Trial, Measurement {
  gapPercent?: number;
}

export function verdictOn(problem: Problem, plan: Plan): Verdict {
  const { broken, summary } = evaluate(problem, plan);
  if (broken.length > 0) return { fault: broken[0].message };
  return { cost: summary.cost, shortLitres: "shortLitres" in summary ? summary.shortLitres : 0 };
}

/** Runs a trial in a new process, so that its memory is its own and no earlier trial has warmed the compiler. */
export async function measureApart(trial: Trial): Promise<Measurement> {
  const bench = fileURLToPath(new URL("./bench.js", import.meta.url));
  const command = [...process.execArgv, bench, "solver", "--trial", JSON.stringify(trial)];
  try {
    return JSON.parse((await promisify(execFile)(process.execPath, command)).stdout);
  } catch (error) {
    return { fault: String((error as { stderr?: string }).stderr || error).trim() };
  }
}

/** As in `ullage solve`, the clock starts before the problem is parsed. */
export function measureHere(trial: Trial): Promise<Measurement> {
  return withThreads(trial, async (runner) => {
    const { run, warmUp } = withWarmUp(runner);
    if (trial.warm) await warmUp(problemOf(trial.instance), trial.threads);
    return measure(run, trial);
  });
}

async function measure(run: Runner, { instance, seconds, iterations, seed, threads, method }: Trial) {
  const startedAt = Date.now();
  const problem = problemOf(instance);
  const reports: Progress[] = [];
  const onProgress = (progress: Progress) => reports.push(progress);
  const { plan } = await run(problem, { seconds, iterations, seed, threads, method, startedAt, onProgress });
  const wallSeconds = (Date.now() - startedAt) / 1000;
  const [first, last] = [reports[0], reports[reports.length - 1]];
  return {
    ...verdictOn(problem, plan),
    wallSeconds,
    firstPlanSeconds: first.seconds,
    iterationsPerSecond: last.iterations / (last.seconds - first.seconds),
    peakMegabytes: process.resourceUsage().maxRSS / 1024,
  };
}
