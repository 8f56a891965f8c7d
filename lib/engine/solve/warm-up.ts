import type { AnyProblem } from "../../domain/model/problem";
import type { Runner } from "./options";

/** About as long as a JavaScript engine takes to compile the search, which until then runs at a fraction of its speed. */
const WARM_UP_SECONDS = 2;

/** A runner whose workers can practise on a problem while they wait. Real work stops that at once. */
export function withWarmUp(runner: Runner) {
  const stopper = new AbortController();
  let practice: Promise<unknown> | undefined;
  const run: Runner = async (problem, options) => {
    stopper.abort();
    // A team parts if one of its workers is late.
    if (practice) await practice;
    return runner(problem, options);
  };
  /** Only the first call does anything, and none after real work. If it fails, so will the real run, which says why. */
  const warmUp = (problem: AnyProblem, threads?: number): Promise<unknown> => {
    const options = { seconds: WARM_UP_SECONDS, threads, reasons: false, signal: stopper.signal };
    if (!stopper.signal.aborted) practice ??= runner(problem, options).catch(() => undefined);
    return practice ?? Promise.resolve();
  };
  return { run, warmUp };
}
