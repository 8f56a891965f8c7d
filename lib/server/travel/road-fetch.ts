import { randomUUID } from "node:crypto";
import type { Fallback, FetchState } from "../../domain/travel/status";
import { db } from "../db/client";
import type { FetchProgress } from "./fill-grid";
import { ensureCache } from "./road-cache";

// A fetch's state lives in the database, so that every web server sees it and only one asks the service at a time.

export const LEASE_MS = 15_000;
/** About a shift. After it the service is tried again, so that a stopgap never becomes the habit. */
const FALLBACK_MS = 12 * 3_600_000;

const fromNow = (ms: number) => new Date(Date.now() + ms);
const IDLE = { fetcher: null, leaseUntil: null };
const NO_FAILURE = { error: null, failedAt: null };
const NO_FALLBACK = { fallback: null, fallbackUntil: null };

export interface Lease {
  /** The cache's id. */
  id: string;
  fetcher: string;
}

export async function fetchStateOf(id: string): Promise<FetchState> {
  const row = await db().roadCache.findUnique({ where: { id } });
  const lasts = (until: Date | null | undefined) => Boolean(until && until > new Date());
  return {
    running: lasts(row?.leaseUntil),
    donePairs: row?.donePairs ?? 0,
    totalPairs: row?.totalPairs ?? 0,
    failure: row?.error && row.failedAt ? { message: row.error, at: row.failedAt.toISOString() } : undefined,
    fallback: (lasts(row?.fallbackUntil) && row?.fallback) || undefined,
  };
}

/** Gives no lease while another fetch holds one. */
export async function takeLease(id: string): Promise<Lease | undefined> {
  await ensureCache(id);
  const fetcher = randomUUID();
  const { count } = await db().roadCache.updateMany({
    where: { id, OR: [{ leaseUntil: null }, { leaseUntil: { lte: new Date() } }] },
    data: { fetcher, leaseUntil: fromNow(LEASE_MS), donePairs: 0, totalPairs: 0, ...NO_FAILURE },
  });
  return count === 1 ? { id, fetcher } : undefined;
}

/** False when the fetch has been stopped. */
export async function renewLease(lease: Lease, progress?: FetchProgress): Promise<boolean> {
  const data = { leaseUntil: fromNow(LEASE_MS), ...progress };
  return (await db().roadCache.updateMany({ where: lease, data })).count === 1;
}

export async function endLease(lease: Lease, error?: string): Promise<void> {
  const outcome = error ? { error, failedAt: new Date() } : NO_FALLBACK;
  await db().roadCache.updateMany({ where: lease, data: { ...IDLE, ...outcome } });
}

/** Ends a fetch as if it had failed, so that the stopgaps are offered. Its server notices at its next heartbeat. */
export async function stopFetch(id: string, error: string): Promise<void> {
  const where = { id, leaseUntil: { gt: new Date() } };
  await db().roadCache.updateMany({ where, data: { ...IDLE, error, failedAt: new Date() } });
}

/** Stops whatever is being fetched, and forgets failures and stopgaps. */
export async function resetFetches(): Promise<void> {
  await db().roadCache.updateMany({ data: { ...IDLE, ...NO_FAILURE, ...NO_FALLBACK } });
}

/** Null goes back to the service, which is then tried at once. */
export async function chooseFallback(id: string, fallback: Fallback | null): Promise<void> {
  await ensureCache(id);
  const data = fallback ? { fallback, fallbackUntil: fromNow(FALLBACK_MS) } : { ...NO_FALLBACK, ...NO_FAILURE };
  await db().roadCache.update({ where: { id }, data });
}
