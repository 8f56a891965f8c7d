import type { Job, JobKind } from "../../domain/jobs/records";
import { dateToDay, dayToDate } from "../../domain/model/calendar";
import type { Page } from "../../domain/model/paging";
import type { Kind } from "../../domain/model/problem";
import { db, type Prisma } from "../db/client";
import { HttpError } from "../http/http-error";
import { unpack } from "../plans/plan-inputs";
import { SILENCE_SECONDS } from "./searches";

const SUMMARY = {
  omit: { input: true, result: true },
  include: { searches: { select: { status: true, spent: true, cost: true } } },
} as const;

/** A sweep may add points near its end, so a job that is not done is never shown as complete. */
const ALMOST_DONE = 0.99;

function jobOf({ searches, expected, ...row }: Prisma.JobGetPayload<typeof SUMMARY>): Job {
  const searching = searches.filter(({ status }) => status === "running").length;
  const spent = searches.reduce((sum, search) => sum + search.spent, 0);
  const costs = row.kind === "plan" ? searches.flatMap(({ cost }) => cost ?? []) : [];
  const activity = searching > 0 || spent > 0 ? "running" : "waiting";
  return {
    ...row,
    day: dateToDay(row.day),
    status: row.status === "active" ? activity : row.status,
    progress: row.status === "done" ? 1 : Math.min(ALMOST_DONE, spent / Math.max(expected, searches.length)),
    searching,
    cost: costs.length > 0 ? Math.min(...costs) : row.cost,
    createdAt: row.createdAt.toISOString(),
    finishedAt: row.finishedAt?.toISOString() ?? null,
  };
}

const noSuchJob = () => new HttpError(404, "There is no such job. Jobs are kept for a week after they end.");

export async function getJob(id: string): Promise<Job> {
  const row = await db().job.findUnique({ where: { id }, ...SUMMARY });
  if (!row) throw noSuchJob();
  return jobOf(row);
}

export async function listJobs(query: {
  kind?: JobKind;
  planKind?: Kind;
  day?: string;
  limit: number;
  offset: number;
}): Promise<Page<Job>> {
  const where = {
    kind: query.kind,
    planKind: query.planKind,
    day: query.day === undefined ? undefined : dayToDate(query.day),
  };
  const rows = await db().job.findMany({
    where,
    orderBy: { createdAt: "desc" },
    take: query.limit,
    skip: query.offset,
    ...SUMMARY,
  });
  return { items: rows.map(jobOf), total: await db().job.count({ where }) };
}

export async function resultOfJob(id: string): Promise<unknown> {
  const row = await db().job.findUnique({ where: { id }, select: { status: true, result: true } });
  if (!row) throw noSuchJob();
  if (!row.result)
    throw new HttpError(409, `This job has no result: it is ${row.status === "active" ? "not done yet" : row.status}.`);
  return unpack(row.result);
}

/** How many searches the live workers can run at once. */
export async function workerThreads(): Promise<number> {
  const [{ threads }] = await db().$queryRaw<{ threads: number }[]>`
    SELECT coalesce(sum(threads), 0)::int AS threads FROM "Worker"
    WHERE "seenAt" > now() - ${SILENCE_SECONDS} * interval '1 second'`;
  return threads;
}
