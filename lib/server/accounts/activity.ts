import type { Activity } from "../../domain/access/records";
import type { Page } from "../../domain/model/paging";
import { db } from "../db/client";
import { log } from "../system/log";

/** The change itself is already made, so a failure here is logged and does not fail the request. */
export async function recordActivity(by: string, action: string, { method, url }: Request): Promise<void> {
  const request = `${method} ${new URL(url).pathname}`;
  try {
    // Prisma's own method would put a transaction round it, which is two more trips for every change.
    await db().$executeRaw`INSERT INTO "Activity" (by, action, request) VALUES (${by}, ${action}, ${request})`;
  } catch (error) {
    log.error({ by, action, request, cause: String(error) }, "A change was made but not recorded");
  }
}

export async function listActivity({ limit, offset }: { limit: number; offset: number }): Promise<Page<Activity>> {
  const rows = await db().activity.findMany({ orderBy: { id: "desc" }, take: limit, skip: offset });
  return { items: rows.map((row) => ({ ...row, at: row.at.toISOString() })), total: await db().activity.count() };
}
