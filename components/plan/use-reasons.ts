import { useEffect, useState } from "react";
import type { Judged } from "@/lib/domain/edit/draft";
import type { FuelProblem } from "@/lib/domain/model/fuel";
import { conventions } from "@/lib/domain/model/units";
import { withSmallestDrop } from "@/lib/domain/progress/search-terms";
import type { Reason, ReasonsRequest } from "@/workers/reasons-worker";
import { usePlanStore } from "./store";

/** A worker with nothing to do, and the problem that it already holds. */
let idle: { worker: Worker; problem: FuelProblem } | undefined;

/** Checking remedies takes a while, so it is done off the page's thread. */
function ask(
  { problem, plan }: Judged,
  { order, signal }: { order?: string; signal?: AbortSignal },
): Promise<Reason[]> {
  const worker =
    idle?.worker ?? new Worker(new URL("../../workers/reasons-worker.ts", import.meta.url), { type: "module" });
  const request: ReasonsRequest = {
    plan,
    order,
    conventions: conventions(),
    problem:
      idle?.problem === problem ? undefined : withSmallestDrop(problem, usePlanStore.getState().record.smallestDrop),
  };
  const end = () => worker.terminate();
  idle = undefined;
  signal?.addEventListener("abort", end);
  worker.postMessage(request);
  return new Promise((resolve, reject) => {
    worker.onmessage = ({ data }: MessageEvent<Reason[]>) => {
      signal?.removeEventListener("abort", end);
      idle?.worker.terminate();
      idle = { worker, problem };
      resolve(data);
    };
    worker.onerror = () => {
      end();
      reject(new Error("The reason could not be worked out."));
    };
  });
}

const found = new WeakMap<Judged, Map<string, Reason>>();

export interface Reasons {
  of(order: string): Reason | undefined;
  /** What to say of an order that has no reason yet. */
  meanwhile: string;
  findRemedy(order: string): Promise<void>;
}

/** Why each order of the working plan is short. */
export function useReasons(): Reasons {
  const shown = usePlanStore((state) => (state.run ? undefined : state.shown));
  const [latest, setLatest] = useState<{ of: Judged; error?: Error }>();

  useEffect(() => {
    if (!shown || found.has(shown) || shown.evaluation.totals.short === 0) return;
    const outdated = new AbortController();
    ask(shown, { signal: outdated.signal }).then(
      (reasons) => {
        found.set(shown, new Map(reasons.map((reason) => [reason.order, reason])));
        setLatest({ of: shown });
      },
      (error) => setLatest({ of: shown, error }),
    );
    return () => outdated.abort();
  }, [shown]);

  return {
    of: (order) => shown && found.get(shown)?.get(order),
    meanwhile: shown ? (latest?.of === shown && latest.error?.message) || "Working out why…" : "",
    async findRemedy(order) {
      if (!shown) return;
      for (const reason of await ask(shown, { order })) found.get(shown)?.set(order, reason);
      setLatest({ of: shown });
    },
  };
}
