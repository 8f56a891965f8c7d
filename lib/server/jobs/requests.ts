import type { z } from "zod";
import {
  type comparisonJobSchema,
  type Job,
  MOST_SEARCHES,
  type planJobSchema,
  type sweepJobSchema,
} from "../../domain/jobs/records";
import { InputError } from "../../domain/model/input-error";
import { parseAnyPlan, parseAnyProblem } from "../../domain/model/problem";
import { hasMarks } from "../../domain/progress/marks";
import { problemWithRecord } from "../../domain/progress/problem-with-record";
import { searchTerms, timeNowOn } from "../../domain/progress/search-terms";
import { applyScenario } from "../../domain/scenarios/apply";
import { type DayRange, daysIn } from "../../domain/scenarios/scenario";
import { type StudyDay, withOwnCosts } from "../../engine/studies/study";
import { DEFAULT_SWEEP } from "../../engine/studies/sweep";
import { getSettings } from "../company/settings";
import { listTrucks } from "../company/trucks";
import { db } from "../db/client";
import { haulageProblemOf } from "../haulage/day-problem";
import { fuelProblemOf } from "../plans/day-problem";
import { refuseIfClosed } from "../progress/closed-days";
import { recordOf } from "../progress/record";
import { reportMarks } from "../progress/reports";
import { basisOf } from "../scenarios/basis";
import { getScenario } from "../scenarios/scenarios";
import { submitJob } from "./lifecycle";
import { getJob, workerThreads } from "./reports";
import type { PlanWork } from "./work";

// A job keeps the problems as they were when it was asked for, so later edits never change it.

export async function submitPlan(request: z.output<typeof planJobSchema>, by: string): Promise<Job> {
  const { day, kind, seconds, iterations, seed, save } = request;
  const problemOfDay = kind === "fuel" ? fuelProblemOf : haulageProblemOf;
  const problem = request.problem ? parseAnyProblem(request.problem, "problem") : await problemOfDay(day);
  const start = request.start && parseAnyPlan(request.start, "start");
  if (start && start.kind !== problem.kind)
    throw new InputError(`start: is a ${start.kind} plan, for a ${problem.kind} problem.`);
  if (save && problem.kind === "week")
    throw new InputError("save: is for one day. Send a week's plan to PUT /api/week/plan.");
  const sideBySide = iterations === undefined ? Math.min(MOST_SEARCHES, Math.max(1, await workerThreads())) : 1;
  const searches = request.searches ?? sideBySide;
  const work: PlanWork = { kind: "plan", problem, request: { seconds, iterations, seed, start }, searches, save };
  // With a problem or reports of its own, and nothing to save, a job is a question and not about the real day.
  const isOfDay = save || (!request.problem && !(start?.kind === "fuel" && hasMarks(start)));
  return getJob(await submitJob(isOfDay ? await aroundRecord(work, day, by) : work, day, by));
}

/** Narrows a fuel job to what may still be planned: around the recorded trips and, on a day under way, from now. */
async function aroundRecord(work: PlanWork, day: string, by: string): Promise<PlanWork> {
  const { problem: live, save, request } = work;
  const given = request.start;
  if (live.kind !== "fuel" || (given && given.kind !== "fuel")) return work;
  if (save) await refuseIfClosed(db(), [day]);
  const from =
    given && save ? await reportMarks({ problem: live, plan: given }, { day, by, revision: save.baseRevision }) : given;
  const record = await recordOf(day);
  const { problem, start } = searchTerms(live, from, record, timeNowOn(day, (await getSettings()).timeZone));
  const { orders, trucks, sites } = problemWithRecord(live, record);
  return {
    ...work,
    problem,
    request: { ...request, start },
    whole: { orders, trucks, sites, smallestDrop: record.smallestDrop },
  };
}

export async function submitComparison(
  { range, scenarios: ids, ...budget }: z.output<typeof comparisonJobSchema>,
  by: string,
): Promise<Job> {
  const basis = await basisOf({ ...range, scenarios: ids.join() });
  const scenarios = await Promise.all(ids.map((id) => getScenario(id)));
  return getJob(
    await submitJob(
      { kind: "comparison", range, basis, days: await daysToStudy(range), scenarios, budget },
      range.from,
      by,
    ),
  );
}

export async function submitSweep(
  { range, scenario: id, capacity = DEFAULT_SWEEP, ...budget }: z.output<typeof sweepJobSchema>,
  by: string,
): Promise<Job> {
  const basis = await basisOf({ ...range, scenarios: id });
  const scenario = id === undefined ? undefined : await getScenario(id);
  const live = await daysToStudy(range);
  const days = scenario ? live.map(({ day, problem }) => ({ day, problem: applyScenario(problem, scenario) })) : live;
  return getJob(
    await submitJob({ kind: "sweep", range, basis, days, capacity, scenario: scenario?.name, budget }, range.from, by),
  );
}

async function daysToStudy(range: DayRange): Promise<StudyDay[]> {
  const fleet = await listTrucks();
  const days: StudyDay[] = [];
  for (const day of daysIn(range)) {
    const problem = await fuelProblemOf(day);
    if (problem.orders.length > 0) days.push({ day, problem: withOwnCosts(problem, fleet) });
  }
  if (days.length === 0) throw new InputError("There are no orders on those days. Choose others, or add orders.");
  return days;
}
