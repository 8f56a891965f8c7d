import { randomUUID } from "node:crypto";
import { dateToDay, dayToDate } from "../../domain/model/calendar";
import { InputError } from "../../domain/model/input-error";
import type { AnyPlan } from "../../domain/model/problem";
import { db, type Prisma, type Transaction } from "../db/client";
import { newId, takeTurn } from "../db/rows";
import { HttpError } from "../http/http-error";
import { MEGABYTE } from "../http/request";
import { pack, unpack } from "../plans/plan-inputs";
import { savePlan } from "../plans/plans";
import { log } from "../system/log";
import { sendTickets } from "./queue";
import { replay, type Step } from "./replay";
import { expectedSearches, type PlanResult, planResult, type Work } from "./work";

// How a job begins, moves on and ends. Each change holds the job's lock and finds it still active, so it ends once.

const MOST_ACTIVE_JOBS = 100;
/** Each search carries its own copy of its problem. */
const MOST_JOB_BYTES = 500 * MEGABYTE;

export async function submitJob(work: Work, day: string, by: string): Promise<string> {
  const json = JSON.stringify(work);
  const expected = expectedSearches(work);
  if ((json.length * expected) / (work.kind === "plan" ? 1 : work.days.length) > MOST_JOB_BYTES) {
    throw new HttpError(
      413,
      `Its searches would carry over ${MOST_JOB_BYTES / MEGABYTE} MB. Take fewer days, scenarios or searches.`,
    );
  }
  if ((await db().job.count({ where: { status: "active" } })) >= MOST_ACTIVE_JOBS) {
    throw new HttpError(429, `${MOST_ACTIVE_JOBS} jobs are under way already. Wait for some, or cancel them.`);
  }
  // From the JSON, as every later replay will have it. What cannot be run is refused here, before anything is stored.
  const stored: Work = JSON.parse(json);
  const step = await replay(stored, new Map());
  const id = newId("job");
  const planKind = work.kind === "plan" && work.problem.kind !== "week" ? work.problem.kind : null;
  const data = { id, kind: work.kind, planKind, day: dayToDate(day), input: await pack(json), expected, createdBy: by };
  await db().job.createMany({ data });
  await take(id, stored, step);
  return id;
}

/** Once all of a job's searches are done, queues its next ones or stores its result. It is safe to repeat. */
export async function advanceJob(id: string): Promise<void> {
  const job = await db().job.findFirst({ where: { id, status: "active", searches: { every: { status: "done" } } } });
  if (!job) return;
  const work = await unpack<Work>(job.input);
  const step = await replay(work, await plansOf(id)).catch((error) => failJob(id, error));
  if (step) await take(id, work, step);
}

/** Ends a plan job now, with the best plan that has been saved. */
export async function stopJob(id: string): Promise<void> {
  const job = await db().job.findUniqueOrThrow({ where: { id } });
  if (job.status !== "active") return;
  const work = await unpack<Work>(job.input);
  if (work.kind !== "plan")
    throw new HttpError(409, "A study that is cut short would not be fair. It can only be cancelled.");
  const plans = [...(await plansOf(id)).values()];
  await (plans.length > 0 ? take(id, work, { result: planResult(work, plans) }) : cancelJob(id));
}

export function cancelJob(id: string): Promise<void> {
  return whileActive(id, (tx) => end(tx, id, { status: "cancelled" }));
}

export async function failJob(id: string, error: unknown): Promise<undefined> {
  if (!(error instanceof InputError)) log.error({ job: id, err: error }, "A job failed");
  const message = error instanceof Error ? error.message : String(error);
  await whileActive(id, (tx) => end(tx, id, { status: "failed", message }));
}

async function plansOf(jobId: string): Promise<Map<string, AnyPlan>> {
  const plans = new Map<string, AnyPlan>();
  for (const { key, plan } of await db().jobSearch.findMany({ where: { jobId }, select: { key: true, plan: true } })) {
    if (plan) plans.set(key, await unpack<AnyPlan>(plan));
  }
  return plans;
}

async function take(jobId: string, work: Work, step: Step): Promise<void> {
  if ("result" in step) return finish(jobId, work, step.result);
  const searches: Prisma.JobSearchCreateManyInput[] = [];
  for (const [key, json] of step.wanted) searches.push({ jobId, key, request: await pack(json), ticket: randomUUID() });
  await whileActive(jobId, (tx) => tx.jobSearch.createMany({ data: searches, skipDuplicates: true }));
  // If this fails, an idle worker finds the searches and queues them.
  await sendTickets(searches.map(({ ticket }) => ({ ticket, urgent: work.kind === "plan" }))).catch((error) =>
    log.warn({ job: jobId, cause: String(error) }, "Searches could not be queued"),
  );
}

async function finish(id: string, work: Work, result: object): Promise<void> {
  const packed = await pack(JSON.stringify(result));
  await whileActive(id, async (tx) => {
    const ofPlan = work.kind === "plan" && (await keepPlan(tx, id, result as PlanResult, work.save));
    await end(tx, id, { status: "done", result: packed, ...ofPlan });
  });
}

/** Makes it the day's plan if that was asked for, unless someone has saved another meanwhile. */
async function keepPlan(tx: Transaction, id: string, result: PlanResult, save?: { baseRevision: string | null }) {
  const { problem, plan } = result;
  const { cost } = plan.summary;
  if (!save || problem.kind === "week" || plan.kind === "week") return { cost };
  const { day, createdBy: by } = await tx.job.findUniqueOrThrow({
    where: { id },
    select: { day: true, createdBy: true },
  });
  try {
    return {
      cost,
      savedAs: (await savePlan(dateToDay(day), { problem, plan, ...save, by, marks: "ignore" }, tx)).revision,
    };
  } catch (error) {
    if (!(error instanceof HttpError)) throw error;
    if (error.status === 423) return { cost, message: error.message };
    return { cost, message: "The day's plan was changed meanwhile, so this one has not replaced it." };
  }
}

/** With their rows gone, the workers that are still searching stop at their next report. */
async function end(tx: Transaction, id: string, outcome: Prisma.JobUpdateManyMutationInput): Promise<void> {
  await tx.job.updateMany({ where: { id }, data: { ...outcome, finishedAt: new Date() } });
  await tx.jobSearch.deleteMany({ where: { jobId: id } });
}

async function whileActive(id: string, change: (tx: Transaction) => Promise<unknown>): Promise<void> {
  await db().$transaction(async (tx) => {
    await takeTurn(tx, id);
    if ((await tx.job.count({ where: { id, status: "active" } })) > 0) await change(tx);
  });
}
