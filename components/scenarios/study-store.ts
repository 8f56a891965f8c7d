"use client";

import { create } from "zustand";
import { browserWorkers, solveInBrowser } from "@/lib/client/solve";
import { EFFORT_SECONDS } from "@/lib/scenarios/compare";
import type { StudyOptions } from "@/lib/scenarios/study";

export type Effort = keyof typeof EFFORT_SECONDS;

export interface StudyRun<Result> {
  signal: AbortSignal;
  onProgress(share: number): void;
  /** Shows what there is so far. */
  show(result: Result): void;
}

export interface StudyState<Result> {
  /** There is one only while it runs. */
  progress?: number;
  result?: Result;
  error?: unknown;
  run(work: (run: StudyRun<Result>) => Promise<Result>): Promise<void>;
  cancel(): void;
}

/** A store for one kind of study. It lives outside the screen, so a run goes on while another tab is in view. */
export function createStudyStore<Result>() {
  let stop = new AbortController();
  return create<StudyState<Result>>((set) => ({
    async run(work) {
      stop.abort();
      stop = new AbortController();
      const { signal } = stop;
      const update = (state: Partial<StudyState<Result>>) => signal.aborted || set(state);
      update({ progress: 0, error: undefined });
      try {
        const onProgress = (share: number) => update({ progress: Math.floor(share * 100) / 100 });
        update({
          result: await work({ signal, onProgress, show: (result) => update({ result }) }),
          progress: undefined,
        });
      } catch (error) {
        update({ error, progress: undefined });
        if (!signal.aborted) stop.abort();
      }
    },
    cancel() {
      stop.abort();
      set({ progress: undefined });
    },
  }));
}

/** Runs a study's searches on the page's Web Workers. */
export function inBrowser(
  effort: Effort,
  { signal, onProgress }: Pick<StudyRun<never>, "signal" | "onProgress">,
): StudyOptions {
  const budget = { seconds: EFFORT_SECONDS[effort] };
  return { solve: solveInBrowser, atOnce: browserWorkers(), budget, signal, onProgress };
}
