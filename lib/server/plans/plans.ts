import { randomUUID } from "node:crypto";
import { evaluate } from "../../domain/evaluate";
import { InputError } from "../../domain/model/input-error";
import type { Kind, Plan, Problem } from "../../domain/model/problem";
import { editOf, type PlanInfo, type SavedPlan, type Solved } from "../../domain/model/saved-plan";
import { METRIC, writtenIn } from "../../domain/model/units";
import type { DayRecord } from "../../domain/progress/fact";
import { withoutMarks, withRecord } from "../../domain/progress/with-record";
import { describeTravel } from "../../domain/travel/describe";
import { db, type Transaction } from "../db/client";
import { HttpError } from "../http/http-error";
import { placeStandingOrders } from "../orders/standing-orders";
import { refuseIfClosed } from "../progress/closed-days";
import { recordMarks } from "../progress/marks";
import { recordOf } from "../progress/record";
import { figuresToStore } from "./plan-figures";
import { hashOf, type InputIds, pack, readProblem, releaseInputs, storeProblem } from "./plan-inputs";
import { INFO, infoOf, keyOf } from "./read-plans";
import { keepReplaced } from "./replaced-plans";

export { daysWithin, listPlans, loadPlan, type PlanFilter, planInfo } from "./read-plans";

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
  if (editOf(row?.revision) === editOf(baseRevision)) return row;
  if (!row) throw new HttpError(409, "Someone has removed this day's plan since you opened it.", { current: null });
  throw new HttpError(409, `${row.savedBy} has saved this day's plan since you opened it.`, { current: infoOf(row) });
}

/** Locks, and news from the road, change nothing that a driver was told. */
const NOT_INSTRUCTIONS = new Set(["locked", "left", "actualLitres", "id", "backAt"]);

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
  /** Whether its `left`, `actualLitres` and `brokeDown` are reports. They are, unless this says "ignore". */
  marks?: "read" | "ignore";
  /** Its author has seen the plan that it replaces, and chose their own. That plan is kept. */
  overrules?: boolean;
}

type Stamp = { day: string; edit: string; savedAt: Date; savedBy: string };

/** Stores a plan with the evaluator's summary in place of its own. `kept` are the ids of its problem, if it is stored. */
async function write(
  tx: Transaction,
  solved: Solved,
  { day, edit, ...stamp }: Stamp,
  kept?: InputIds,
  record?: DayRecord,
) {
  const { problem } = solved;
  const { problemId, travelId } = kept ?? (await storeProblem(tx, `${day} ${problem.kind}`, problem));
  const evaluation = evaluate(problem, solved.plan);
  const plan = { ...solved.plan, summary: evaluation.summary } as Plan;
  const lastFact = record?.facts.at(-1);
  const data = {
    ...{ ...stamp, problemId, travelId, marksRead: true },
    revision: lastFact ? `${edit}.${lastFact.seq}` : edit,
    content: await pack(JSON.stringify(plan)),
    fingerprint: fingerprintOf({ problemId, travelId }, plan),
    figures: await figuresToStore(tx, { problem, plan }, evaluation, record),
    distances: writtenIn(METRIC, () => describeTravel(problem.travel)),
    extras: (problem.kind === "fuel" && problem.extras) || [],
  };
  const where = keyOf(day, plan.kind);
  return infoOf(await tx.plan.upsert({ where, create: { ...where.day_kind, ...data }, update: data, ...INFO }));
}

/** Saves the day's working plan, with the day's facts laid over it. It may break rules, as a draft. */
export function savePlan(day: string, draft: PlanToSave, outer?: Transaction): Promise<PlanInfo> {
  const { kind } = draft.plan;
  const { baseRevision, by } = draft;
  return withPlanLock(day, kind, outer, async (tx) => {
    if (kind === "fuel") await refuseIfClosed(tx, [day]);
    const before = await planAt(tx, day, kind, baseRevision);
    if (kind === "fuel" && draft.problem) await placeStandingOrders(day, tx);
    const problem = draft.problem ?? (before && (await readProblem(tx, before)));
    if (!problem) throw new InputError("A day's first plan must come with the problem that it solved.");
    if (before && draft.overrules) await keepReplaced(tx, day, kind, "overruled", by);

    let solved = { problem, plan: draft.plan };
    let record: DayRecord | undefined;
    if (problem.kind === "fuel" && draft.plan.kind === "fuel") {
      const job = { day, by, revision: baseRevision };
      const plan = draft.marks === "ignore" ? draft.plan : await recordMarks(tx, { problem, plan: draft.plan }, job);
      record = await recordOf(day, tx);
      solved = withRecord({ problem, plan: record.facts.length > 0 ? plan : withoutMarks(plan) }, record);
    }
    const kept = before && !draft.problem && solved.problem === problem ? before : undefined;
    const info = await write(tx, solved, { day, edit: randomUUID(), savedAt: new Date(), savedBy: by }, kept, record);
    if (before && !kept) await releaseInputs(tx, [before]);
    return info;
  });
}

/** Stores the working plan again with new facts laid over it. That is nobody's edit, so it makes no save stale. */
export async function writeOverlaid(tx: Transaction, saved: SavedPlan<"fuel">, record: DayRecord): Promise<void> {
  const { day, savedBy } = saved;
  const before = await tx.plan.findUniqueOrThrow({
    where: keyOf(day, "fuel"),
    select: { problemId: true, travelId: true },
  });
  const { problem, plan } = withRecord(saved, record);
  const stamp = { day, edit: editOf(saved.revision) ?? "", savedAt: new Date(saved.savedAt), savedBy };
  await write(tx, { problem, plan }, stamp, problem === saved.problem ? before : undefined, record);
  if (problem !== saved.problem) await releaseInputs(tx, [before]);
}

/** Removes a day's plan and its versions, but never its facts. With `revision`, only if nobody has saved it since. */
export function removePlan(day: string, kind: Kind, revision?: string, outer?: Transaction): Promise<void> {
  return withPlanLock(day, kind, outer, async (tx) => {
    if (kind === "fuel" && revision !== undefined) await refuseIfClosed(tx, [day]);
    if (revision !== undefined) await planAt(tx, day, kind, revision);
    const where = keyOf(day, kind).day_kind;
    const select = { problemId: true, travelId: true };
    const users = [
      ...(await tx.plan.findMany({ where, select })),
      ...(await tx.planVersion.findMany({ where, select })),
      ...(await tx.replacedPlan.findMany({ where, select })),
    ];
    await tx.plan.deleteMany({ where });
    await releaseInputs(tx, users);
  });
}
