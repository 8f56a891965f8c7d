"use client";

import { create } from "zustand";
import { call } from "@/lib/client/api";
import { keep, recall } from "@/lib/client/kept";
import { useBasis } from "@/lib/client/queries";
import { queryClient, readOf } from "@/lib/client/reads";
import { browserWorkers, solveInBrowser } from "@/lib/client/solve";
import { listText } from "@/lib/domain/model/words";
import { type Basis, type BasisQuery, changedSince } from "@/lib/domain/scenarios/basis";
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
  /** What the result was computed from. One that release 0.1 kept has none. */
  basis?: Basis;
  /** When the result was found, if that was before this page was loaded. */
  keptAt?: string;
  error?: unknown;
  run(reads: BasisQuery, work: (run: StudyRun<Result>) => Promise<Result>): Promise<void>;
  /** Takes a finished result, and keeps it for the next visit. */
  finish(result: Result, basis: Basis | undefined): void;
  cancel(): void;
}

/** A store for one kind of study. It lives outside the screen, so a run goes on while another tab is in view. */
export function createStudyStore<Result>(name: string) {
  let stop = new AbortController();
  const useStudy = create<StudyState<Result>>((set, get) => ({
    async run(reads, work) {
      stop.abort();
      stop = new AbortController();
      const { signal } = stop;
      const update = (state: Partial<StudyState<Result>>) => signal.aborted || set(state);
      update({ progress: 0, error: undefined });
      try {
        const onProgress = (share: number) => update({ progress: Math.floor(share * 100) / 100 });
        // Taken first, so that a change while the days are read makes the result stale.
        const basis = await call("GET /api/basis", { query: reads }, { signal });
        queryClient().setQueryData(readOf("GET /api/basis", { query: basis.of }).queryKey, basis);
        const result = await work({
          signal,
          onProgress,
          show: (result) => update({ result, basis, keptAt: undefined }),
        });
        if (!signal.aborted) get().finish(result, basis);
        update({ progress: undefined });
      } catch (error) {
        update({ error, progress: undefined });
        if (!signal.aborted) stop.abort();
      }
    },
    finish(result, basis) {
      set({ result, basis, keptAt: undefined, error: undefined });
      void keep(name, result, basis);
    },
    cancel() {
      stop.abort();
      set({ progress: undefined });
    },
  }));
  void recall<Result>(name).then((kept) => {
    if (kept && !useStudy.getState().result)
      useStudy.setState({ result: kept.value, basis: kept.basis, keptAt: kept.at });
  });
  return useStudy;
}

/** Why a study's result should not be acted on, if it should not. */
export function useStaleness({ result, basis }: Pick<StudyState<unknown>, "result" | "basis">): string | undefined {
  const now = useBasis(basis?.of).data;
  if (!result) return undefined;
  if (!basis) return "It is not known what this result was computed from. Run it again.";
  const changed = now ? changedSince(basis, now) : [];
  if (changed.length === 0) return undefined;
  return `This result is out of date: the ${listText(changed, changed.length)} have changed since. Run it again.`;
}

/** Runs a study's searches on the page's Web Workers. */
export function inBrowser(
  effort: Effort,
  { signal, onProgress }: Pick<StudyRun<never>, "signal" | "onProgress">,
): StudyOptions {
  const budget = { seconds: EFFORT_SECONDS[effort] };
  return { solve: solveInBrowser, atOnce: browserWorkers(), budget, signal, onProgress };
}
