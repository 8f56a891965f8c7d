import { dayToDate } from "../../domain/model/calendar";
import type { Kind, Plan } from "../../domain/model/problem";
import type { ReplacedInfo } from "../../domain/model/saved-plan";
import { db, type Transaction } from "../db/client";
import type { ReplacedPlan } from "../db/generated/client";
import { HttpError } from "../http/http-error";
import { readProblem, unpack } from "./plan-inputs";

export function replacedInfoOf(row: Omit<ReplacedPlan, "content">): ReplacedInfo {
  const { id, savedBy, replacedBy } = row;
  const times = { savedAt: row.savedAt.toISOString(), replacedAt: row.replacedAt.toISOString() };
  return { id, cause: row.cause as ReplacedInfo["cause"], savedBy, replacedBy, ...times };
}

/** Keeps the working plan, which is about to lose work that its author did not give up. */
export async function keepReplaced(tx: Transaction, day: string, kind: Kind, cause: ReplacedInfo["cause"], by: string) {
  const key = { day: dayToDate(day), kind };
  const { problemId, travelId, content, savedAt, savedBy } = await tx.plan.findUniqueOrThrow({
    where: { day_kind: key },
  });
  const data = { ...key, problemId, travelId, content, savedAt, savedBy, cause, replacedBy: by };
  await tx.replacedPlan.create({ data, select: { id: true } });
}

/** The latest first. */
export async function listReplaced(day: string, kind: Kind): Promise<ReplacedInfo[]> {
  const where = { day: dayToDate(day), kind };
  return (await db().replacedPlan.findMany({ where, orderBy: { id: "desc" }, omit: { content: true } })).map(
    replacedInfoOf,
  );
}

export async function loadReplaced(day: string, id: number) {
  const row = await db().replacedPlan.findFirst({ where: { id, day: dayToDate(day) } });
  if (!row) throw new HttpError(404, `${day} has no such replaced plan.`);
  return { ...replacedInfoOf(row), problem: await readProblem(db(), row), plan: await unpack<Plan>(row.content) };
}
