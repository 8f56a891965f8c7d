import { isActive } from "../../domain/jobs/records";
import type { WeekPlan, WeekProblem } from "../../domain/model/week";
import type { SolveOptions } from "../../engine/solve/options";
import { call } from "../api";

const POLL_MS = 700;

export type WeekSearch = (problem: WeekProblem, options: SolveOptions<WeekPlan>) => Promise<WeekPlan>;

/** Searches as a job on the server, with the progress and the stop of a search in the browser. `day` is the week's first. */
export const onServer =
  (day: string): WeekSearch =>
  async (problem, { seconds, start, signal, onProgress }) => {
    let job = await call("POST /api/jobs/plan", { body: { day, problem, start, seconds } });
    const { id } = job;
    while (isActive(job)) {
      onProgress?.({ spent: job.progress, cost: job.cost ?? Number.NaN, seconds: 0, iterations: 0 });
      await new Promise((resolve) => setTimeout(resolve, POLL_MS));
      job = await call(signal?.aborted ? "POST /api/jobs/{id}/stop" : "GET /api/jobs/{id}", { id });
    }
    if (job.status !== "done") throw new Error(job.message ?? "The job was cancelled.");
    return (await call("GET /api/jobs/{id}/result", { id })).plan as WeekPlan;
  };
