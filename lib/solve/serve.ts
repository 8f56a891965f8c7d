import { InputError } from "../model/input-error";
import type { Plan } from "../model/problem";
import type { Search } from "../search/search";
import type { Assignment, FromWorker, ToWorker } from "./messages";
import { runHere } from "./solve";

/** A worker's side of the team. It returns the function that takes the worker's messages. */
export function serveSearches(reply: (message: FromWorker) => void): (message: ToWorker) => void {
  let stopper: AbortController | undefined;
  let running: Search<Plan> | undefined;

  async function start({ problem, request, startedAt, sendPlans }: Assignment) {
    stopper = new AbortController();
    const outcome = await runHere(
      problem,
      {
        ...request,
        startedAt,
        signal: stopper.signal,
        onProgress: (progress) => reply({ type: "progress", progress }),
        onPlan: sendPlans ? (plan) => reply({ type: "plan", plan }) : undefined,
      },
      (search) => {
        running = search;
      },
    );
    running = undefined;
    reply({ type: "done", outcome });
  }

  function fail(error: unknown) {
    running = undefined;
    const message = error instanceof Error ? error.message : String(error);
    reply({ type: "failed", message, badInput: error instanceof InputError });
  }

  return (message) => {
    if (message.type === "start") start(message).catch(fail);
    else if (message.type === "adopt") running?.adopt?.(message.plan);
    else stopper?.abort();
  };
}
