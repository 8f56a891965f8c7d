import { dateToDay, dayToDate } from "../../domain/model/calendar";
import type { Extra } from "../../domain/model/fuel";
import type { Kind } from "../../domain/model/problem";
import type { PlanFigures, PlanInfo, SavedPlan } from "../../domain/model/saved-plan";
import { db, type Prisma, type Transaction } from "../db/client";
import { readProblem, unpack } from "./plan-inputs";
import { replacedInfoOf } from "./replaced-plans";

const WITH_LATEST_VERSION = {
  versions: { select: { number: true, fingerprint: true }, orderBy: { number: "desc" }, take: 1 },
  replaced: { where: { cause: "overruled" }, omit: { content: true }, orderBy: { id: "desc" }, take: 1 },
} as const;
export const INFO = { include: WITH_LATEST_VERSION, omit: { content: true, extras: true } } as const;
type InfoRow = Prisma.PlanGetPayload<typeof INFO>;

export const keyOf = (day: string, kind: Kind) => ({ day_kind: { day: dayToDate(day), kind } });

export function infoOf({ day, kind, revision, figures, distances, savedAt, savedBy, ...row }: InfoRow): PlanInfo {
  const [[latest], [overruled]] = [row.versions, row.replaced];
  return {
    day: dateToDay(day),
    kind,
    revision,
    figures: figures as PlanFigures,
    distances,
    savedAt: savedAt.toISOString(),
    savedBy,
    published: latest ? { number: latest.number, changedSince: latest.fingerprint !== row.fingerprint } : null,
    ...(overruled && { overruled: replacedInfoOf(overruled) }),
  };
}

export async function planInfo(day: string, kind: Kind = "fuel", tx: Transaction = db()): Promise<PlanInfo | null> {
  const row = await tx.plan.findUnique({ where: keyOf(day, kind), ...INFO });
  return row && infoOf(row);
}

/** What the day's working plan has been given beyond the company's records. */
export async function extrasOf(day: string, tx: Transaction = db()): Promise<Extra[]> {
  const row = await tx.plan.findUnique({ where: keyOf(day, "fuel"), select: { extras: true } });
  return (row?.extras ?? []) as Extra[];
}

export async function loadPlan<K extends Kind>(
  day: string,
  kind: K,
  outer?: Transaction,
): Promise<SavedPlan<K> | null> {
  const load = async (tx: Transaction) => {
    const row = await tx.plan.findUnique({ where: keyOf(day, kind), include: WITH_LATEST_VERSION });
    if (!row) return null;
    return { ...infoOf(row), problem: await readProblem(tx, row), plan: await unpack(row.content) } as SavedPlan<K>;
  };
  // One snapshot, so that a save between the reads cannot take the problem away.
  return outer ? load(outer) : db().$transaction(load, { isolationLevel: "RepeatableRead" });
}

export interface PlanFilter {
  kind?: Kind;
  from?: string;
  to?: string;
  limit?: number;
  offset?: number;
}

export const daysWithin = ({ from, to }: PlanFilter) => ({
  gte: from === undefined ? undefined : dayToDate(from),
  lte: to === undefined ? undefined : dayToDate(to),
});

/** The latest day first. */
export async function listPlans(filter: PlanFilter = {}, tx: Transaction = db()) {
  const where = { kind: filter.kind, day: daysWithin(filter) };
  const page = { take: filter.limit, skip: filter.offset };
  const rows = await tx.plan.findMany({ where, orderBy: [{ day: "desc" }, { kind: "asc" }], ...page, ...INFO });
  return { items: rows.map(infoOf), total: await tx.plan.count({ where }) };
}
