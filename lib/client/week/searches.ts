import { isActive, type Job } from "../../domain/jobs/records";
import type { WeekPlan, WeekProblem } from "../../domain/model/week";
import type { SolveOptions } from "../../engine/solve/options";
import { call } from "../api";
import { solveInBrowser } from "../solve";

const POLL_MS = 700;

export type WeekSearch = (problem: WeekProblem, options: SolveOptions<WeekPlan>) => Promise<WeekPlan>;

/** The jobs whose plans this tab has fetched. */
const fetched = new Set<string>();

async function planOf(given: Job, { signal, onProgress }: SolveOptions<WeekPlan>): Promise<WeekPlan> {
  const { id } = given;
  let job = given;
  while (isActive(job)) {
    onProgress?.({ spent: job.progress, cost: job.cost ?? Number.NaN, seconds: 0, iterations: 0 });
    await new Promise((resolve) => setTimeout(resolve, POLL_MS));
    job = await call(signal?.aborted ? "POST /api/jobs/{id}/stop" : "GET /api/jobs/{id}", { id });
  }
  fetched.add(id);
  if (job.status !== "done") throw new Error(job.message ?? "The job was cancelled.");
  return (await call("GET /api/jobs/{id}/result", { id })).plan as WeekPlan;
}

/** Searches as a job on the server, with the progress and the stop of a search in the browser. `day` is the week's first. */
export const onServer =
  (day: string): WeekSearch =>
  async (problem, options) => {
    const { seconds, start } = options;
    return planOf(await call("POST /api/jobs/plan", { body: { day, problem, start, seconds } }), options);
  };

/** Of jobs that come latest first, a week's that was begun in another tab, and did not end before the week was last saved. */
export function jobToTakeUp(jobs: Job[], savedAt = ""): Job | undefined {
  const job = jobs.find(({ kind, planKind }) => kind === "plan" && planKind === null);
  if (!job || fetched.has(job.id)) return undefined;
  return isActive(job) || (job.status === "done" && (job.finishedAt ?? "") > savedAt) ? job : undefined;
}

/** Waits for such a job. Readings and pins may have changed since it began, so its plan is fitted to the week as it is. */
export const takingUp =
  (job: Job): WeekSearch =>
  async (problem, options) =>
    solveInBrowser(problem, { start: await planOf(job, options), seconds: options.seconds });
