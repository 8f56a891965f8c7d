import { useEffect, useRef, useState } from "react";
import { messageOf } from "@/components/ui";
import { solveInBrowser } from "@/lib/client/solve";
import type { FuelProblem } from "@/lib/domain/model/fuel";
import type { FuelPlan } from "@/lib/domain/model/fuel-plan";
import type { Measures } from "@/lib/engine/methods/fuzzy-ga/measures";
import type { Contender } from "./contenders";

export interface Run {
  method: Contender;
  state: "ready" | "queued" | "running" | "done" | "stopped" | "failed";
  /** The share of its time that it has had. */
  spent: number;
  curve: { seconds: number; cost: number }[];
  plan?: FuelPlan;
  error?: string;
}

const runOf = (method: Contender, state: Run["state"]): Run => ({ method, state, spent: 0, curve: [] });

/** Runs methods on one problem, each on one core and for the same time. They queue for the page's workers. */
export function useComparison(problem: FuelProblem, methods: Contender[]) {
  const [runs, setRuns] = useState(() => methods.map((method) => runOf(method, "ready")));
  const stopper = useRef<AbortController>(undefined);
  useEffect(() => () => stopper.current?.abort(), []);

  async function runOne(method: Contender, seconds: number, weights: Measures, signal: AbortSignal) {
    const update = (change: (run: Run) => Partial<Run>) =>
      setRuns((all) => all.map((run) => (run.method === method ? { ...run, ...change(run) } : run)));
    try {
      const plan = await solveInBrowser(problem, {
        method,
        seconds,
        signal,
        threads: 1,
        reasons: false,
        settings: method === "fuzzy-ga" ? { ...weights } : undefined,
        onPlan: (plan) => update(() => ({ plan })),
        onProgress: ({ spent, ...point }) =>
          update(({ curve }) => ({ state: "running", spent, curve: [...curve, point] })),
      });
      const state = signal.aborted ? "stopped" : "done";
      update(() => ({ state, plan }));
    } catch (error) {
      update(() => (signal.aborted ? { state: "stopped" } : { state: "failed", error: messageOf(error) }));
    }
  }

  function start(seconds: number, weights: Measures) {
    stopper.current = new AbortController();
    setRuns(methods.map((method) => runOf(method, "queued")));
    for (const method of methods) void runOne(method, seconds, weights, stopper.current.signal);
  }

  const isRunning = runs.some(({ state }) => state === "queued" || state === "running");
  return { runs, isRunning, start, stop: () => stopper.current?.abort() };
}
