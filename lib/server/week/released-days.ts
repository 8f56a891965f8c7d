import { addDays, dateToDay, dayToDate } from "../../domain/model/calendar";
import type { OrderRecord } from "../../domain/model/order-book";
import type { PosedWeek } from "../../domain/week/records";
import type { Transaction } from "../db/client";
import { ordersOfDay } from "../orders/orders";
import { loadPlan, planInfo } from "../plans/read-plans";
import { recordOf } from "../progress/record";
import { hasBegun } from "../progress/unplanned-days";

/** The ids of the orders that releasing a day added. */
export async function topUpsOf(day: string, tx: Transaction): Promise<Set<string>> {
  const row = await tx.releasedDay.findUnique({ where: { day: dayToDate(day) } });
  return new Set((row?.topUps ?? []) as string[]);
}

/** A top-up is the week's own to replace, until somebody changes it. From then on it is as firm as any other order. */
export async function ordersByFirmness(day: string, tx: Transaction) {
  const [orders, topUps] = [await ordersOfDay(day, tx), await topUpsOf(day, tx)];
  const isLoose = ({ id, revision }: OrderRecord) => topUps.has(id) && revision === 1;
  return { orders, firm: orders.filter((order) => !isLoose(order)), loose: orders.filter(isLoose) };
}

/** The week starts on the first day that is neither planned nor under way, after the last released day that is. */
export async function firstOpenDay(today: string, tx: Transaction): Promise<string> {
  const released = await tx.releasedDay.findMany({
    where: { day: { gte: dayToDate(today) } },
    orderBy: { day: "asc" },
  });
  const isTaken = async (day: string) => Boolean(await planInfo(day, "fuel", tx)) || hasBegun(day, tx);
  let day = today;
  for (const each of released.map((row) => dateToDay(row.day))) if (await isTaken(each)) day = each;
  while (await isTaken(day)) day = addDays(day, 1);
  return day;
}

/** What a dispatcher should know of the days from today until the week starts, whose plans it builds on. */
export async function daysBefore(from: string, today: string, tx: Transaction) {
  const found: Pick<PosedWeek, "lastDraft" | "outOfDate"> = { outOfDate: [] };
  for (let day = today; day < from; day = addDays(day, 1)) {
    const saved = await loadPlan(day, "fuel", tx);
    if (!saved) continue;
    const isDraft = !saved.published && (await recordOf(day, tx)).facts.length === 0;
    found.lastDraft = isDraft ? { day, revision: saved.revision } : undefined;
    const ordered = new Map((await ordersOfDay(day, tx)).map(({ id, litres }) => [id, litres]));
    const drops = saved.plan.routes
      .flatMap(({ trips }) => trips.filter(({ left }) => !left))
      .flatMap(({ stops }) => stops)
      .flatMap((stop) => stop.drops);
    for (const { order, litres } of drops) ordered.set(order, (ordered.get(order) ?? 0) - litres);
    if ([...ordered.values()].some((left) => left <= -1)) found.outOfDate.push(day);
  }
  return found;
}
