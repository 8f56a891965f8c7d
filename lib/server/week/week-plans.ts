import { randomUUID } from "node:crypto";
import { evaluateWeek } from "../../domain/evaluate/week/evaluate-week";
import {
  clockAt,
  daysBetween,
  dayToDate,
  instantAtClock,
  instantOf,
  minuteOfDay,
  todayIn,
} from "../../domain/model/calendar";
import type { TimeWindow } from "../../domain/model/fuel";
import { termsOf } from "../../domain/model/order-book";
import type { PlanInfo } from "../../domain/model/saved-plan";
import type { SavedWeek, WeekDraft } from "../../domain/week/records";
import { releaseDay } from "../../domain/week/release";
import { withWishes } from "../../domain/week/wishes";
import { getSettings } from "../company/settings";
import { listStations } from "../company/stations";
import { db, type Transaction } from "../db/client";
import { takeTurn } from "../db/rows";
import { HttpError } from "../http/http-error";
import { addOrders, changeOrder, removeOrder } from "../orders/orders";
import { fuelProblemOf } from "../plans/day-problem";
import { pack, unpack } from "../plans/plan-inputs";
import { planInfo, removePlan, savePlan, withPlanLock } from "../plans/plans";
import { hasBegun } from "../progress/unplanned-days";
import { posedWeek } from "./pose";
import { daysBefore, firstOpenDay, ordersByFirmness } from "./released-days";

/** Posing and judging a large company's week takes a while. */
const PATIENCE_MS = 120_000;

export async function loadWeek(tx: Transaction = db()): Promise<SavedWeek | null> {
  const row = await tx.weekPlan.findFirst();
  if (!row) return null;
  const { revision, savedAt, savedBy } = row;
  return { ...(await unpack<WeekDraft>(row.content)), revision, savedAt: savedAt.toISOString(), savedBy };
}

async function lockAt(tx: Transaction, revision: string | null): Promise<void> {
  await takeTurn(tx, "week");
  const row = await tx.weekPlan.findFirst({ select: { revision: true, savedBy: true } });
  if (row && row.revision !== revision)
    throw new HttpError(409, `${row.savedBy} has saved the week since you opened it.`);
}

export async function saveWeek(
  draft: WeekDraft,
  baseRevision: string | null,
  by: string,
): Promise<{ revision: string }> {
  const content = await pack(JSON.stringify(draft));
  const data = { content, revision: randomUUID(), savedAt: new Date(), savedBy: by };
  return db().$transaction(async (tx) => {
    await lockAt(tx, baseRevision);
    return tx.weekPlan.upsert({ where: { id: 1 }, create: data, update: data, select: { revision: true } });
  });
}

const withTimes = (window: TimeWindow | undefined, time: (minute: number) => number) =>
  window && {
    ...window,
    earliest: window.earliest === undefined ? undefined : time(window.earliest),
    latest: window.latest === undefined ? undefined : time(window.latest),
  };

const authorOf = (by: string) => ({ by, source: "suggested" }) as const;

export type Release = { day: string; revision: string; replaces: string | null };

/** Makes the saved week's first working day into orders and a draft plan. The week then starts on the day after. */
export function releaseWeekDay({ day, revision, replaces }: Release, by: string, now = Date.now()): Promise<PlanInfo> {
  const release = async (tx: Transaction) => {
    await lockAt(tx, revision);
    const [saved, posed] = [await loadWeek(tx), await posedWeek(undefined, tx, now)];
    if (day < posed.from) throw new HttpError(409, "That day has been released or planned already, or is under way.");
    if (saved?.basis !== posed.basis)
      throw new HttpError(
        409,
        "Readings, orders or the fleet have changed since the week was planned. Look at it again.",
      );
    const index = daysBetween(posed.from, day);
    if (index !== saved.plan.days.findIndex(({ routes }) => routes.length > 0))
      throw new HttpError(422, "Days are released in order, from the first that has deliveries.");
    if (await hasBegun(day, tx)) throw new HttpError(409, "That day is under way. Change it on the Plan screen.");
    if ((await planInfo(day, "fuel", tx))?.published)
      throw new HttpError(409, "That day has a published plan. Remove it under Plans to release the day.");
    const week = evaluateWeek(withWishes(posed.problem, posed.from, saved.wishes), saved.plan);
    if (week.broken.length > 0) throw new HttpError(422, `The week breaks a rule. ${week.broken[0].message}`);

    // Records hold clock times, and a plan counts the minutes that pass.
    const { timeZone } = await getSettings(tx);
    const elapsed = (clock: number) => minuteOfDay(day, timeZone, instantAtClock(day, clock, timeZone));
    const onClock = (minute: number) => clockAt(day, timeZone, instantOf(day, minute, timeZone));
    const usual = new Map((await listStations(tx)).map(({ id, window }) => [id, withTimes(window, elapsed)]));
    const { firm, loose } = await ordersByFirmness(day, tx);
    const { topUps, raised, plan } = releaseDay(week, index, firm, usual);
    const author = authorOf(by);
    for (const order of loose) await removeOrder(order.id, order, author, tx);
    for (const order of firm) {
      const litres = raised.get(order.id);
      if (litres) await changeOrder(order.id, { ...termsOf(order), litres, revision: order.revision }, author, tx);
    }
    const inputs = topUps.map(({ id: _id, window, ...order }) => ({
      ...order,
      day,
      window: withTimes(window, onClock),
    }));
    const added = await addOrders(inputs, author, tx);
    const ids = new Map(topUps.map(({ id }, at) => [id, added[at].id]));
    for (const { drops } of plan.routes.flatMap(({ trips }) => trips).flatMap(({ stops }) => stops))
      for (const drop of drops) drop.order = ids.get(drop.order) ?? drop.order;

    const released = { day: dayToDate(day), topUps: [...ids.values()] };
    await tx.releasedDay.upsert({ where: { day: released.day }, create: released, update: released });
    const problem = await fuelProblemOf(day, tx);
    return savePlan(day, { plan, problem, baseRevision: replaces, by, overrules: true, marks: "ignore" }, tx);
  };
  return db().$transaction(release, { timeout: PATIENCE_MS });
}

/** Undoes a release, or drops a plan that was made by itself, so that the week starts on that day again. */
export function takeBackDay({ day, revision }: Omit<Release, "replaces">, by: string, now = Date.now()): Promise<void> {
  const takeBack = async (tx: Transaction) => {
    const today = todayIn((await getSettings(tx)).timeZone, new Date(now));
    const { lastDraft } = await daysBefore(await firstOpenDay(today, tx), today, tx);
    if (lastDraft?.day !== day)
      throw new HttpError(
        409,
        "Only the last planned day can be taken back, and not once it is published or under way.",
      );
    await removePlan(day, "fuel", revision, tx);
    for (const order of (await ordersByFirmness(day, tx)).loose) await removeOrder(order.id, order, authorOf(by), tx);
    await tx.releasedDay.deleteMany({ where: { day: dayToDate(day) } });
  };
  return db().$transaction(
    async (tx) => {
      await takeTurn(tx, "week");
      await withPlanLock(day, "fuel", tx, takeBack);
    },
    { timeout: PATIENCE_MS },
  );
}
