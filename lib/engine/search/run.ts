import type { Search } from "./search";

/** How long to search. With both, whichever ends first; with neither, ten seconds. */
export interface Budget {
  seconds?: number;
  iterations?: number;
}

export interface Progress {
  seconds: number;
  iterations: number;
  /** The share of the budget that is spent, from 0 to 1. */
  spent: number;
  cost: number;
}

export interface RunOptions extends Budget {
  /** When the budget began, by `performance.now()`, so that set-up counts against it. */
  startedAt?: number;
  /** Called at the start, and then about ten times a second. */
  onProgress?(progress: Progress): void;
  /** Stops the run early. It still returns the best plan. */
  signal?: AbortSignal;
}

export const DEFAULT_SECONDS = 10;
/** Short enough to end on time, long enough that reading the clock costs nothing. */
const SLICE_MS = 4;
const REPORT_MS = 100;
/** A budget of iterations is cut at the same places on every machine, which is what makes a run repeatable. */
const COUNTED_SLICES = 2000;
const LONGEST_COUNTED_SLICE = 500;

/** Runs a search in slices, and lets the thread's messages in between them. */
export async function runSearch<Plan>(search: Search<Plan>, options: RunOptions = {}): Promise<Plan> {
  const { iterations: allowed, startedAt = performance.now(), onProgress, signal } = options;
  const budgetMs = 1000 * (options.seconds ?? (allowed === undefined ? DEFAULT_SECONDS : Infinity));
  let now = performance.now();
  let reportedAt = -Infinity;
  let iterations = 0;
  let spent = 0;
  let slice = allowed === undefined ? 1 : Math.min(Math.ceil(allowed / COUNTED_SLICES), LONGEST_COUNTED_SLICE);
  const searchMs = budgetMs - (now - startedAt);
  const searchFrom = now;
  const report = () => onProgress?.({ seconds: (now - startedAt) / 1000, iterations, spent, cost: search.bestCost() });

  while (now - searchFrom < searchMs && iterations < (allowed ?? Infinity) && !search.finished?.()) {
    if (now - reportedAt >= REPORT_MS) {
      reportedAt = now;
      report();
      await new Promise((resume) => setTimeout(resume));
      if (signal?.aborted) break;
    }
    const count = Math.min(slice, (allowed ?? Infinity) - iterations);
    const before = performance.now();
    const reached =
      allowed === undefined ? (before + SLICE_MS - searchFrom) / searchMs : (iterations + count) / allowed;
    search.advance(count, [spent, Math.min(1, reached)]);
    spent = Math.min(1, reached);
    iterations += count;
    now = performance.now();
    if (allowed === undefined) slice = Math.ceil(slice * Math.min(2, SLICE_MS / Math.max(now - before, 0.1)));
    const meeting = search.meeting?.();
    if (!meeting) continue;
    await meeting;
    now = performance.now();
  }
  report();
  return search.bestPlan();
}
