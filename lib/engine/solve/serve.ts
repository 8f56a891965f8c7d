import { InputError } from "../../domain/model/input-error";
import type { AnyPlan } from "../../domain/model/problem";
import type { Note, Search } from "../search/search";
import type { Assignment, FromWorker, ToWorker } from "./messages";
import { runHere } from "./solve";

/** A worker's side of the team. It returns the function that takes the worker's messages. */
export function serveSearches(reply: (message: FromWorker) => void): (message: ToWorker) => void {
  let stopper: AbortController | undefined;
  let running: Search<AnyPlan> | undefined;
  let endMeeting: ((notes: Note[] | null) => void) | undefined;

  const meet = (note: Note, size: number) =>
    new Promise<Note[] | null>((resolve) => {
      endMeeting = resolve;
      reply({ type: "meet", note, size });
    });

  async function start({ problem, request, startedAt, sendPlans, seat }: Assignment) {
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
        if (seat) search.takeSeat?.({ ...seat, meet });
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
    else if (message.type === "met") endMeeting?.(message.notes);
    else stopper?.abort();
  };
}
