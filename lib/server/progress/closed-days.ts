import { dateToDay } from "../../domain/model/calendar";
import { db, type Transaction } from "../db/client";
import { HttpError } from "../http/http-error";

export const closedError = (day: string, by: string) =>
  new HttpError(423, `${by} has closed ${day}, so it cannot be changed. A manager can reopen it on the Live screen.`);

/** Those of these days that are closed. */
export async function closingsOf(days: string[], tx: Transaction = db()): Promise<{ day: string; by: string }[]> {
  if (days.length === 0) return [];
  const latest = await tx.$queryRaw<{ day: Date; kind: string; by: string }[]>`
    SELECT DISTINCT ON ("day") "day", "kind", "by" FROM "Fact"
    WHERE "day" = ANY(${days}::date[]) AND "kind" IN ('closed', 'reopened') ORDER BY "day", "seq" DESC`;
  return latest.flatMap(({ day, kind, by }) => (kind === "closed" ? { day: dateToDay(day), by } : []));
}

export async function refuseIfClosed(tx: Transaction, days: string[]): Promise<void> {
  const [closed] = await closingsOf(days, tx);
  if (closed) throw closedError(closed.day, closed.by);
}
