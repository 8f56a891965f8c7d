import type { AnyPlan } from "../../domain/model/problem";
import { db, Prisma } from "../db/client";
import { pack, unpack } from "../plans/plan-inputs";
import { sendTickets } from "./queue";
import type { SearchOrder } from "./replay";

// A worker's hold on a search. Times are all the database's, since workers' clocks may differ.

/** A worker reports every second. After this long without a word it is taken to be dead. */
export const SILENCE_SECONDS = 10;

export type ClaimedSearch = SearchOrder & {
  jobId: string;
  ticket: string;
  attempts: number;
  /** Where an earlier worker had got to. */
  spent: number;
  plan?: AnyPlan;
};

/** Nothing, if the ticket has been replaced or its job has ended. */
export async function claimSearch(ticket: string): Promise<ClaimedSearch | undefined> {
  type Row = { jobId: string; request: Uint8Array; plan: Uint8Array | null; spent: number; attempts: number };
  const [row] = await db().$queryRaw<Row[]>`
    UPDATE "JobSearch" SET status = 'running', attempts = attempts + 1, "seenAt" = now()
    WHERE ticket = ${ticket} AND status = 'waiting' RETURNING "jobId", request, plan, spent, attempts`;
  if (!row) return undefined;
  const { request, plan, ...rest } = row;
  return {
    ...(await unpack<SearchOrder>(request)),
    ...rest,
    ticket,
    plan: plan ? await unpack<AnyPlan>(plan) : undefined,
  };
}

/** Saves progress, and a better plan if there is one. False if the search is no longer this worker's. */
export async function reportSearch(
  ticket: string,
  status: "running" | "done",
  spent: number,
  plan?: AnyPlan,
): Promise<boolean> {
  const better = plan
    ? Prisma.sql`, plan = ${await pack(JSON.stringify(plan))}, cost = ${plan.summary.cost}`
    : Prisma.empty;
  const changed = await db().$executeRaw`
    UPDATE "JobSearch" SET status = ${status}::"SearchStatus", spent = ${spent}, "seenAt" = now() ${better}
    WHERE ticket = ${ticket} AND status = 'running'`;
  return changed > 0;
}

/** The best plan of a job's searches, if it costs less than `cost`. */
export async function cheaperPlan(jobId: string, cost = Number.MAX_VALUE): Promise<AnyPlan | undefined> {
  const row = await db().jobSearch.findFirst({
    where: { jobId, cost: { lt: cost } },
    orderBy: { cost: "asc" },
    select: { plan: true },
  });
  return row?.plan ? unpack<AnyPlan>(row.plan) : undefined;
}

/** A new ticket makes the old one worthless, so a worker that was only slow cannot store a second result. */
async function requeue(which: Prisma.Sql, attempts = Prisma.sql`attempts`): Promise<void> {
  const tickets = await db().$queryRaw<{ ticket: string; urgent: boolean }[]>`
    UPDATE "JobSearch" search SET status = 'waiting', ticket = gen_random_uuid()::text, "seenAt" = now(), attempts = ${attempts}
    FROM "Job" job WHERE job.id = search."jobId" AND ${which} RETURNING ticket, job.kind = 'plan' AS urgent`;
  await sendTickets(tickets);
}

/** For a worker that is being stopped. It does not count as a failed attempt. */
export function handBack(ticket: string): Promise<void> {
  return requeue(Prisma.sql`ticket = ${ticket} AND search.status = 'running'`, Prisma.sql`attempts - 1`);
}

/** "running": those whose worker has died. "waiting", when the queue is empty: those whose ticket was lost. */
export function requeueSilent(status: "running" | "waiting"): Promise<void> {
  return requeue(
    Prisma.sql`search.status = ${status}::"SearchStatus" AND "seenAt" < now() - ${SILENCE_SECONDS} * interval '1 second'`,
  );
}
