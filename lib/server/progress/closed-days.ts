import { dateToDay } from "../../domain/model/calendar";
import type { Transaction } from "../db/client";
import { HttpError } from "../http/http-error";

export const closedError = (day: string, by: string) =>
  new HttpError(423, `${by} has closed ${day}, so it cannot be changed. A manager can reopen it on the Live screen.`);

export async function refuseIfClosed(tx: Transaction, days: string[]): Promise<void> {
  if (days.length === 0) return;
  const latest = await tx.$queryRaw<{ day: Date; kind: string; by: string }[]>`
    SELECT DISTINCT ON ("day") "day", "kind", "by" FROM "Fact"
    WHERE "day" = ANY(${days}::date[]) AND "kind" IN ('closed', 'reopened') ORDER BY "day", "seq" DESC`;
  const closed = latest.find(({ kind }) => kind === "closed");
  if (closed) throw closedError(dateToDay(closed.day), closed.by);
}
