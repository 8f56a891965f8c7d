import { randomUUID } from "node:crypto";
import { evaluate } from "../../domain/evaluate";
import { dateToDay, dayToDate } from "../../domain/model/calendar";
import { InputError } from "../../domain/model/input-error";
import type { Kind, Plan, Problem } from "../../domain/model/problem";
import type { PlanFigures, PlanInfo, SavedPlan } from "../../domain/model/saved-plan";
import { describeTravel } from "../../domain/travel/describe";
import { db, type Prisma, type Transaction } from "../db/client";
import { HttpError } from "../http/http-error";
import { placeStandingOrders } from "../orders/standing-orders";
import { figuresToStore } from "./plan-figures";
import { hashOf, type InputIds, pack, readProblem, releaseInputs, storeProblem, unpack } from "./plan-inputs";

const WITH_LATEST_VERSION = {
  versions: { select: { number: true, fingerprint: true }, orderBy: { number: "desc" }, take: 1 },
} as const;
const INFO = { include: WITH_LATEST_VERSION, omit: { content: true } } as const;
type InfoRow = Prisma.PlanGetPayload<typeof INFO>;

const keyOf = (day: string, kind: Kind) => ({ day_kind: { day: dayToDate(day), kind } });

function infoOf({ day, kind, revision, figures, distances, savedAt, savedBy, ...row }: InfoRow): PlanInfo {
  const [latest] = row.versions;
  return {
    day: dateToDay(day),
    kind,
    revision,
    figures: figures as PlanFigures,
    distances,
    savedAt: savedAt.toISOString(),
    savedBy,
    published: latest ? { number: latest.number, changedSince: latest.fingerprint !== row.fingerprint } : null,
  };
}

/** Runs `work` while nobody else can change this day's plan, in `outer` or else in a transaction of its own. */
export function withPlanLock<Result>(
  day: string,
  kind: Kind,
  outer: Transaction | undefined,
  work: (tx: Transaction) => Promise<Result>,
): Promise<Result> {
  const locked = async (tx: Transaction) => {
    await tx.$executeRaw`SELECT pg_advisory_xact_lock(hashtext(${`plan ${day} ${kind}`}))`;
    return work(tx);
  };
  return outer ? locked(outer) : db().$transaction(locked);
}

/** The day's plan without its content. Refuses unless it is still at the revision that the caller last saw. */
export async function planAt(tx: Transaction, day: string, kind: Kind, baseRevision: string | null) {
  const row = await tx.plan.findUnique({ where: keyOf(day, kind), ...INFO });
  if ((row?.revision ?? null) === baseRevision) return row;
  if (!row) throw new HttpError(409, "Someone has removed this day's plan since you opened it.", { current: null });
  throw new HttpError(409, `${row.savedBy} has saved this day's plan since you opened it.`, { current: infoOf(row) });
}

export async function planInfo(day: string, kind: Kind = "fuel", tx: Transaction = db()): Promise<PlanInfo | null> {
  const row = await tx.plan.findUnique({ where: keyOf(day, kind), ...INFO });
  return row && infoOf(row);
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

/** Locks, and news from the road, change nothing that a driver was told. */
const NOT_INSTRUCTIONS = new Set(["locked", "left", "actualLitres"]);

function fingerprintOf({ problemId, travelId }: InputIds, { routes, outsourced }: Plan): string {
  const inFixedOrder = (key: string, value: unknown) => {
    if (NOT_INSTRUCTIONS.has(key) || (key === "rests" && value === 0)) return undefined;
    const isObject = typeof value === "object" && value !== null && !Array.isArray(value);
    return isObject ? Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1))) : value;
  };
  return hashOf(problemId, travelId, JSON.stringify([routes, outsourced], inFixedOrder));
}

export interface PlanToSave {
  plan: Plan;
  /** The problem that it solved. Without one, it solved the same as the plan that it replaces. */
  problem?: Problem;
  /** The revision that it replaces, or null if the day had no plan. */
  baseRevision: string | null;
  by: string;
}

/** Saves the day's working plan with the evaluator's summary in place of its own. It may break rules, as a draft. */
export function savePlan(day: string, draft: PlanToSave, outer?: Transaction): Promise<PlanInfo> {
  const { kind } = draft.plan;
  return withPlanLock(day, kind, outer, async (tx) => {
    const before = await planAt(tx, day, kind, draft.baseRevision);
    if (kind === "fuel" && draft.problem) await placeStandingOrders(day, tx);
    const ids = draft.problem ? await storeProblem(tx, `${day} ${kind}`, draft.problem) : before;
    if (!ids) throw new InputError("A day's first plan must come with the problem that it solved.");
    const problem = draft.problem ?? (await readProblem(tx, ids));
    const evaluation = evaluate(problem, draft.plan);
    const plan = { ...draft.plan, summary: evaluation.summary } as Plan;
    const data = {
      revision: randomUUID(),
      problemId: ids.problemId,
      travelId: ids.travelId,
      content: await pack(JSON.stringify(plan)),
      fingerprint: fingerprintOf(ids, plan),
      figures: await figuresToStore(tx, { problem, plan }, evaluation),
      distances: describeTravel(problem.travel),
      savedAt: new Date(),
      savedBy: draft.by,
    };
    const where = keyOf(day, kind);
    const row = await tx.plan.upsert({ where, create: { ...where.day_kind, ...data }, update: data, ...INFO });
    if (before && draft.problem) await releaseInputs(tx, [before]);
    return infoOf(row);
  });
}

/** Removes a day's plan and its versions. With `revision`, only if nobody has saved it since. */
export function removePlan(day: string, kind: Kind, revision?: string, outer?: Transaction): Promise<void> {
  return withPlanLock(day, kind, outer, async (tx) => {
    if (revision !== undefined) await planAt(tx, day, kind, revision);
    const where = keyOf(day, kind).day_kind;
    const select = { problemId: true, travelId: true };
    const users = [
      ...(await tx.plan.findMany({ where, select })),
      ...(await tx.planVersion.findMany({ where, select })),
    ];
    await tx.plan.deleteMany({ where });
    await releaseInputs(tx, users);
  });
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
