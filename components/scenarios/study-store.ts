"use client";

import { create } from "zustand";
import { keep, recall } from "@/lib/client/kept";
import { browserWorkers, solveInBrowser } from "@/lib/client/solve";
import { EFFORT_SECONDS } from "@/lib/engine/studies/compare";
import type { StudyOptions } from "@/lib/engine/studies/study";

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
  /** When the result was found, if that was before this page was loaded. */
  keptAt?: string;
  error?: unknown;
  run(work: (run: StudyRun<Result>) => Promise<Result>): Promise<void>;
  /** Takes a finished result, and keeps it for the next visit. */
  finish(result: Result): void;
  cancel(): void;
}

/** A store for one kind of study. It lives outside the screen, so a run goes on while another tab is in view. */
export function createStudyStore<Result>(name: string) {
  let stop = new AbortController();
  const useStudy = create<StudyState<Result>>((set, get) => ({
    async run(work) {
      stop.abort();
      stop = new AbortController();
      const { signal } = stop;
      const update = (state: Partial<StudyState<Result>>) => signal.aborted || set(state);
      update({ progress: 0, error: undefined });
      try {
        const onProgress = (share: number) => update({ progress: Math.floor(share * 100) / 100 });
        const result = await work({ signal, onProgress, show: (result) => update({ result, keptAt: undefined }) });
        if (!signal.aborted) get().finish(result);
        update({ progress: undefined });
      } catch (error) {
        update({ error, progress: undefined });
        if (!signal.aborted) stop.abort();
      }
    },
    finish(result) {
      set({ result, keptAt: undefined, error: undefined });
      void keep(name, result);
    },
    cancel() {
      stop.abort();
      set({ progress: undefined });
    },
  }));
  void recall<Result>(name).then((kept) => {
    if (kept && !useStudy.getState().result) useStudy.setState({ result: kept.value, keptAt: kept.at });
  });
  return useStudy;
}

/** Runs a study's searches on the page's Web Workers. */
export function inBrowser(
  effort: Effort,
  { signal, onProgress }: Pick<StudyRun<never>, "signal" | "onProgress">,
): StudyOptions {
  const budget = { seconds: EFFORT_SECONDS[effort] };
  return { solve: solveInBrowser, atOnce: browserWorkers(), budget, signal, onProgress };
}
