import { writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { InputError } from "../domain/model/input-error";
import { type AnyPlan, type AnyProblem, parseAnyPlan } from "../domain/model/problem";
import { countText, figure, kmText, litresText } from "../domain/model/words";
import type { Progress } from "../engine/search/run";
import { type FrontAxis, front } from "../engine/solve/front";
import type { Method, Settings, SolveOptions } from "../engine/solve/options";
import { solve, withThreads } from "../engine/solve/threads";
import { readProblem } from "../files/problem-file";
import { writeSolution } from "../files/vrplib/solution";
import type { Rounding } from "../files/vrplib/travel";
import { readJsonFile, readTextFile } from "./input-file";
import { checkNotInput, refuseUnwritable } from "./output-file";

export interface SolveFlags {
  seconds?: number;
  iterations?: number;
  seed?: number;
  threads?: number;
  out?: string;
  round?: Rounding;
  front?: FrontAxis;
  method?: Method;
  set?: Settings;
  from?: string;
  notBefore?: number;
  quiet?: boolean;
}

const wantsSolution = (out?: string) => out?.toLowerCase().endsWith(".sol") ?? false;

export async function solveFile(file: string, flags: SolveFlags): Promise<void> {
  checkNotInput(flags.out, file);
  const written = readTextFile(file);
  const startedAt = Date.now();
  const problem = readProblem(written, file, flags.round);
  refuseOutput(problem, file, flags);

  const stopper = new AbortController();
  const stop = () => stopper.abort();
  // The first Ctrl-C keeps the best plan so far; the second ends the process as usual.
  process.once("SIGINT", stop);
  const { seconds, iterations, seed, threads, method, notBefore } = flags;
  const options: SolveOptions<AnyPlan> = {
    ...{ seconds, iterations, seed, threads, method, notBefore, startedAt },
    settings: flags.set,
    start: flags.from === undefined ? undefined : readStart(flags.from, problem),
    signal: stopper.signal,
    onProgress: flags.quiet ? undefined : progressPrinter(),
  };

  const axis = flags.front;
  if (axis && problem.kind === "week") throw new InputError(`${file}: --front is for one day, but this is a week`);
  const plans =
    axis && problem.kind !== "week"
      ? (await withThreads(options, (run) => front(run, problem, axis, options as SolveOptions))).map(
          ({ plan }) => plan,
        )
      : [await solve(problem, options)];
  process.off("SIGINT", stop);

  const [plan] = plans;
  const asSolution = wantsSolution(flags.out) && problem.kind === "fuel" && plan.kind === "fuel";
  const text = asSolution ? writeSolution(problem, plan) : `${JSON.stringify(axis ? { plans } : plan, null, 1)}\n`;
  if (flags.out) writeFileSync(flags.out, text);
  else process.stdout.write(text);
  if (flags.quiet) return;
  if (process.stderr.isTTY) process.stderr.write("\r\x1b[K");
  for (const each of plans) console.error(describe(each));
}

/** Finds out before the search, not after it, that the result could not be written. */
function refuseOutput(problem: AnyProblem, file: string, { out, front }: SolveFlags): void {
  if (out === undefined) return;
  const refusal = (cause: string) => new InputError(`--out ${out}: ${cause}`);
  if (wantsSolution(out) && (front || problem.kind !== "fuel")) throw refusal("a .sol file holds one fuel plan only");
  if (resolve(out) === resolve(file)) throw refusal("this would overwrite the problem");
  refuseUnwritable(out);
}

function readStart(file: string, problem: AnyProblem): AnyPlan {
  const plan = parseAnyPlan(readJsonFile(file), file);
  if (plan.kind === problem.kind) return plan;
  throw new InputError(`${file}: kind: this is a ${plan.kind} plan, but the problem is ${problem.kind}`);
}

/** One line that is rewritten on a terminal, and a line each second in a log. */
function progressPrinter(): (progress: Progress) => void {
  let printedAt = 0;
  return ({ seconds, iterations, cost }) => {
    const line = `${seconds.toFixed(1)} s, ${figure(iterations)} iterations, cost ${figure(cost)}`;
    if (process.stderr.isTTY) process.stderr.write(`\r\x1b[K${line}`);
    else if (seconds >= printedAt + 1) {
      printedAt = Math.floor(seconds);
      console.error(line);
    }
  };
}

function describe(plan: AnyPlan): string {
  if (plan.kind === "week") {
    const { cost, km, trips, shortLitres, dryLitres } = plan.summary;
    return `Cost ${figure(cost)}, ${kmText(km)}, ${countText(trips, "trip")}, ${litresText(shortLitres)} short, ${litresText(dryLitres)} of sales lost`;
  }
  const { cost, km, trucks } = plan.summary;
  const parts = [`Cost ${figure(cost)}`, kmText(km), countText(trucks, "truck")];
  if (plan.kind === "fuel")
    parts.push(countText(plan.summary.trips, "trip"), `${litresText(plan.summary.shortLitres)} short`);
  if (plan.outsourced.length > 0) parts.push(`${plan.outsourced.length} outsourced`);
  if (plan.kind === "fuel" && plan.proof) {
    const { optimal, bound, gapPercent } = plan.proof;
    parts.push(optimal ? "optimal" : `not proven optimal: bound ${figure(bound)}, gap ${figure(gapPercent)}%`);
  }
  return parts.join(", ");
}
