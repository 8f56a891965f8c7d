import { randomUUID } from "node:crypto";
import { EMPTY_PLAN, judged } from "../../domain/edit/draft";
import type { Breakdown } from "../../domain/model/breakdown";
import { dateToDay, dayToDate } from "../../domain/model/calendar";
import type { FuelPlan } from "../../domain/model/fuel-plan";
import { InputError } from "../../domain/model/input-error";
import type { SavedPlan, Solved } from "../../domain/model/saved-plan";
import { boardOf } from "../../domain/progress/board";
import { carrierJobsOf } from "../../domain/progress/carrier-jobs";
import type { Fact, FactInput } from "../../domain/progress/fact";
import { ledgerOf } from "../../domain/progress/ledger";
import { hasMarks } from "../../domain/progress/marks";
import { withRecord } from "../../domain/progress/with-record";
import { db, type Transaction } from "../db/client";
import { fuelProblemOf } from "../plans/day-problem";
import { unpack } from "../plans/plan-inputs";
import { loadPlan, withPlanLock, writeOverlaid } from "../plans/plans";
import { keepReplaced } from "../plans/replaced-plans";
import { log } from "../system/log";
import { appendFacts } from "./append";
import { recordMarks } from "./marks";
import { caughtUp, factsOf, recordOf } from "./record";

/** The only way into the record. Gives the facts as they were stored, be it now or by an earlier try. */
export function reportFacts(
  day: string,
  inputs: FactInput[],
  by: string,
  outer?: Transaction,
  assumable?: Set<string>,
): Promise<Fact[]> {
  return withPlanLock(day, "fuel", outer, async (tx) => {
    await readStoredMarks(tx, day);
    const working = (await loadPlan(day, "fuel", tx)) ?? undefined;
    const before = await recordOf(day, tx);
    const added = await appendFacts(tx, inputs, { day, by, working, record: before, assumable });
    const record = await caughtUp(day, before, tx);
    if (added > 0 && working) {
      const tripsIn = ({ routes }: FuelPlan) => routes.flatMap(({ trips }) => trips).length;
      const cause = inputs.find(({ kind }) => kind === "broke-down" || kind === "closed")?.kind as
        | "broke-down"
        | "closed";
      if (cause && tripsIn(withRecord(working, record).plan) < tripsIn(working.plan))
        await keepReplaced(tx, day, "fuel", cause, by);
      await writeOverlaid(tx, working, record);
    }
    return inputs.flatMap(({ key }) => ledgerOf(record).byKey.get(key) ?? []);
  });
}

/** Records the marks of a plan that is not saved itself, such as the one that a job starts from. */
export async function reportMarks(solved: Solved<"fuel">, job: { day: string; by: string; revision: string | null }) {
  if (!hasMarks(solved.plan)) return solved.plan;
  return withPlanLock(job.day, "fuel", undefined, async (tx) => {
    const plan = await recordMarks(tx, solved, job);
    const working = await loadPlan(job.day, "fuel", tx);
    if (working) await writeOverlaid(tx, working, await recordOf(job.day, tx));
    return plan;
  });
}

export const reportBreakdown = (day: string, breakdown: Breakdown, by: string) =>
  withPlanLock(day, "fuel", undefined, async (tx) => {
    const known = ledgerOf({ facts: await factsOf(day, tx) }).breakdownOf(breakdown.truck);
    if (known?.at === breakdown.at && known.tripsMade === breakdown.tripsMade) return;
    await reportFacts(day, [{ kind: "broke-down", key: randomUUID(), ...breakdown }], by, tx);
  });

export const endBreakdown = (day: string, truck: string, by: string) =>
  withPlanLock(day, "fuel", undefined, async (tx) => {
    if (!ledgerOf({ facts: await factsOf(day, tx) }).breakdownOf(truck)) return;
    await reportFacts(day, [{ kind: "back-in-service", key: randomUUID(), truck }], by, tx);
  });

/** Every trip of a day with its facts. Recorded trips are there even if the plan has been removed. */
export async function progressOf(day: string) {
  const [saved, record] = await db().$transaction(
    async (tx) => [await loadPlan(day, "fuel", tx), await recordOf(day, tx)] as const,
    { isolationLevel: "RepeatableRead" },
  );
  const closing = ledgerOf(record).closing;
  const closed = closing ? { by: closing.by, at: closing.recordedAt } : null;
  if (!saved && record.facts.length === 0) return { closed, trips: [], outsourced: [], carrierJobs: [] };
  const { problem, plan } = withRecord(saved ?? { problem: await fuelProblemOf(day), plan: EMPTY_PLAN }, record);
  const carrierJobs = carrierJobsOf({ problem, plan }, record);
  return { closed, trips: boardOf(judged(problem, plan), record), outsourced: plan.outsourced, carrierJobs };
}

/** Release 0.1 kept reports inside the plan. They join the record once, under the name of whoever saved it last. */
async function readStoredMarks(tx: Transaction, day: string): Promise<void> {
  const where = { day: dayToDate(day), kind: "fuel", marksRead: false } as const;
  const row = await tx.plan.findFirst({ where, select: { content: true } });
  if (!row) return;
  await tx.plan.updateMany({ where, data: { marksRead: true } });
  if (!hasMarks(await unpack(row.content))) return;
  const saved = (await loadPlan(day, "fuel", tx)) as SavedPlan<"fuel">;
  const wereOut = ledgerOf({ facts: await factsOf(day, tx) });
  const job = { day, by: saved.savedBy, storedAt: new Date(saved.savedAt) };
  const plan = await recordMarks(tx, saved, { ...job, revision: null });
  // A truck that had been put back in service still had the mark on its trip.
  const record = await recordOf(day, tx);
  const mended = ledgerOf(record)
    .breakdowns()
    .filter(({ truck }) => !wereOut.breakdownOf(truck));
  const repairs = mended.map(({ truck }): FactInput => ({ kind: "back-in-service", key: randomUUID(), truck }));
  await appendFacts(tx, repairs, { ...job, record });
  await writeOverlaid(tx, { ...saved, plan }, await recordOf(day, tx));
}

export async function readAllStoredMarks(): Promise<void> {
  for (const row of await db().plan.findMany({ where: { kind: "fuel", marksRead: false }, select: { day: true } })) {
    const day = dateToDay(row.day);
    await withPlanLock(day, "fuel", undefined, (tx) => readStoredMarks(tx, day)).catch(async (error) => {
      if (!(error instanceof InputError)) throw error;
      // A draft may name orders or trucks that its problem lacks. It stays exactly as it was saved.
      log.warn({ day, cause: error.message }, "The reports in this day's plan could not join the record");
      await db().plan.updateMany({ where: { day: row.day, kind: "fuel" }, data: { marksRead: true } });
    });
  }
}
