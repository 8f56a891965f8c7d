import { setTimeout as sleep } from "node:timers/promises";
import { InputError } from "../../domain/model/input-error";
import type { AnyPlan } from "../../domain/model/problem";
import { DEFAULT_SECONDS } from "../../engine/search/run";
import type { FromWorker, Member, Spawn } from "../../engine/solve/messages";
import type { SearchRequest } from "../../engine/solve/options";
import { whenAborted } from "../system/shutdown";
import { advanceJob, failJob } from "./lifecycle";
import { type ClaimedSearch, cheaperPlan, handBack, reportSearch } from "./searches";

const REPORT_MS = 1000;
/** Trading more often would make all the searches one. */
const TRADES_PER_RUN = 8;
const MOST_ATTEMPTS = 5;

/** What is left of a search's budget, from its last saved plan. */
function remainderOf({ request, spent, plan }: ClaimedSearch): SearchRequest<AnyPlan> {
  const { iterations, seconds = iterations === undefined ? DEFAULT_SECONDS : undefined } = request;
  const left = plan ? 1 - spent : 1;
  return {
    ...request,
    start: plan ?? request.start,
    seconds: seconds && seconds * left,
    iterations: iterations && Math.max(1, Math.round(iterations * left)),
  };
}

/** Runs searches one after another on a thread, which leaves this one free to report on them. */
export class Searcher {
  private thread?: Member;
  private hear: (message: FromWorker) => void = () => {};

  constructor(private readonly spawn: Spawn) {}

  async run(search: ClaimedSearch, stop: AbortSignal): Promise<void> {
    const { jobId, ticket, problem } = search;
    if (search.attempts > MOST_ATTEMPTS) {
      return failJob(jobId, new Error(`${MOST_ATTEMPTS} workers in turn died on it. They may need more memory.`));
    }
    const ended = new AbortController();
    const before = search.plan ? search.spent : 0;
    const state: { spent: number; best?: AnyPlan; outcome?: AnyPlan | Error } = { spent: before, best: search.plan };
    this.hear = (message) => {
      if (message.type === "progress") state.spent = before + (1 - before) * message.progress.spent;
      else if (message.type === "plan") state.best = message.plan as AnyPlan;
      else if (message.type === "done") state.outcome = message.outcome.plan as AnyPlan;
      else if (message.type === "failed")
        state.outcome = message.badInput ? new InputError(message.message) : new Error(message.message);
      if (state.outcome) ended.abort();
    };
    const thread = this.startThread();
    thread.send({ type: "start", problem, request: remainderOf(search), sendPlans: true });

    let saved = search.plan;
    let trades = 0;
    /** False once the search is no longer ours. */
    const report = async () => {
      const { best, spent } = state;
      if (!(await reportSearch(ticket, "running", spent, best === saved ? undefined : best))) return false;
      saved = best;
      if (search.share && spent * TRADES_PER_RUN >= trades + 1) {
        trades = Math.floor(spent * TRADES_PER_RUN);
        const plan = await cheaperPlan(jobId, best?.summary.cost);
        if (plan) thread.send({ type: "adopt", plan });
      }
      return true;
    };

    const onStop = () => ended.abort();
    stop.addEventListener("abort", onStop);
    const hasEnded = whenAborted(ended.signal);
    let isOurs = true;
    while (isOurs && !state.outcome && !stop.aborted) {
      await Promise.race([hasEnded, sleep(REPORT_MS)]);
      // While the database is away the search goes on, and a later report makes up for this one.
      if (!state.outcome) isOurs = await report().catch(() => true);
    }
    stop.removeEventListener("abort", onStop);

    const { outcome } = state;
    if (!outcome || outcome instanceof Error) this.close();
    if (!isOurs) return;
    if (!outcome) return handBack(ticket);
    if (outcome instanceof Error) return failJob(jobId, outcome);
    if (await reportSearch(ticket, "done", 1, outcome)) await advanceJob(jobId);
  }

  close(): void {
    this.thread?.end();
    this.thread = undefined;
  }

  private startThread(): Member {
    if (this.thread) return this.thread;
    // A thread that has been ended may still have messages on their way.
    const thread = this.spawn((message) => this.thread === thread && this.hear(message));
    this.thread = thread;
    return thread;
  }
}
