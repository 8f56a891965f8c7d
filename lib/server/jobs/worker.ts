import { setTimeout as sleep } from "node:timers/promises";
import type { Spawn } from "../../engine/solve/messages";
import { db } from "../db/client";
import { newId } from "../db/rows";
import { log } from "../system/log";
import { advanceJob } from "./lifecycle";
import { takeTicket } from "./queue";
import { Searcher } from "./run-search";
import { claimSearch, requeueSilent, SILENCE_SECONDS } from "./searches";

const POLL_MS = 300;
const ROUND_MS = 2000;
const KEEP_JOBS_DAYS = 7;

const pause = (milliseconds: number, signal: AbortSignal) => sleep(milliseconds, undefined, { signal }).catch(() => {});

/** Takes searches from the queue until `stop`, and then hands back those that it is running. */
export async function runWorker(threads: number, spawn: Spawn, stop: AbortSignal): Promise<void> {
  const id = newId("worker");
  let isFailing = false;
  let foundQueueEmpty = false;

  /** The database may be away for a while. That is logged once, and then tried again. */
  async function repeat(step: () => Promise<unknown>): Promise<void> {
    while (!stop.aborted) {
      await step().catch((error) => {
        if (!isFailing)
          log.warn({ worker: id, cause: String(error) }, "The worker could not go on, and will try again");
        isFailing = true;
        return pause(ROUND_MS, stop);
      });
    }
  }

  async function search(): Promise<void> {
    const searcher = new Searcher(spawn);
    await repeat(async () => {
      const ticket = await takeTicket();
      foundQueueEmpty = ticket === undefined;
      if (ticket === undefined) return pause(POLL_MS, stop);
      const claimed = await claimSearch(ticket);
      if (!claimed) return;
      log.debug({ worker: id, job: claimed.jobId, spent: claimed.spent }, "Searching");
      await searcher.run(claimed, stop);
    });
    searcher.close();
  }

  const rounds = repeat(async () => {
    await announce(id, threads);
    await rescue(foundQueueEmpty);
    isFailing = false;
    await pause(ROUND_MS, stop);
  });
  await Promise.all([rounds, ...Array.from({ length: threads }, search)]);
  await db()
    .worker.deleteMany({ where: { id } })
    .catch(() => {});
}

async function announce(id: string, threads: number): Promise<void> {
  await db().$executeRaw`
    INSERT INTO "Worker" (id, threads) VALUES (${id}, ${threads}) ON CONFLICT (id) DO UPDATE SET "seenAt" = now()`;
}

/** Every worker takes up what dead processes have left, so none of them is special. */
async function rescue(isQueueEmpty: boolean): Promise<void> {
  await requeueSilent("running");
  if (isQueueEmpty) await requeueSilent("waiting");
  const stalled = await db().$queryRaw<{ id: string }[]>`
    SELECT id FROM "Job" job WHERE status = 'active' AND NOT EXISTS (
      SELECT FROM "JobSearch" search WHERE search."jobId" = job.id
      AND (search.status <> 'done' OR search."seenAt" > now() - ${SILENCE_SECONDS} * interval '1 second'))`;
  for (const job of stalled) await advanceJob(job.id);
  await db().$executeRaw`DELETE FROM "Job" WHERE "finishedAt" < now() - ${KEEP_JOBS_DAYS} * interval '1 day'`;
  await db().$executeRaw`DELETE FROM "Worker" WHERE "seenAt" < now() - interval '1 hour'`;
}
