import { dayToDate } from "../../domain/model/calendar";
import type { DayRecord, Fact } from "../../domain/progress/fact";
import { getSettings } from "../company/settings";
import { db, type Transaction } from "../db/client";
import { ordersOfDay } from "../orders/orders";

/** A day's facts, oldest first. */
export async function factsOf(day: string, tx: Transaction = db(), after = 0): Promise<Fact[]> {
  const select = { seq: true, key: true, kind: true, content: true, by: true, recordedAt: true };
  const rows = await tx.fact.findMany({
    where: { day: dayToDate(day), seq: { gt: after } },
    orderBy: { seq: "asc" },
    select,
  });
  return rows.map(
    ({ content, recordedAt, ...row }) =>
      ({ ...(content as object), ...row, day, recordedAt: recordedAt.toISOString() }) as Fact,
  );
}

/** What the order book asks for now, of the orders on recorded trips. An API's own problem may have orders it never held. */
export async function wantedOf(day: string, facts: Fact[], tx: Transaction): Promise<DayRecord["wanted"]> {
  const asLeft = facts.flatMap(({ frozen, call }) => frozen?.orders ?? call?.order ?? []);
  if (asLeft.length === 0) return [];
  const booked = new Map((await ordersOfDay(day, tx)).map((order) => [order.id, order]));
  const missing = asLeft.filter(({ id }) => !booked.has(id)).map(({ id }) => id);
  const changes = await tx.orderChange.findMany({ where: { orderId: { in: missing } }, select: { orderId: true } });
  const onceBooked = new Set([
    ...changes.map(({ orderId }) => orderId),
    ...facts.flatMap(({ frozen, call }) => frozen?.booked ?? call?.order.id ?? []),
  ]);
  return [...new Map(asLeft.map((order) => [order.id, order])).values()].flatMap(({ id, station, product }) => {
    const now = booked.get(id);
    if (!now && !onceBooked.has(id)) return [];
    return { order: id, litres: now?.station === station && now.product === product ? now.litres : 0 };
  });
}

export async function recordOf(day: string, tx: Transaction = db()): Promise<DayRecord> {
  const facts = await factsOf(day, tx);
  const carried = await tx.order.findMany({
    where: { carriedFrom: { day: dayToDate(day) } },
    select: { carriedFromId: true, litres: true },
    orderBy: { id: "asc" },
  });
  return {
    facts,
    wanted: await wantedOf(day, facts, tx),
    carried: carried.map(({ carriedFromId, litres }) => ({ order: carriedFromId ?? "", litres })),
    smallestDrop: (await getSettings(tx)).smallestDrop,
  };
}

/** A record that was read earlier in this transaction, with the facts that have been added since. */
export async function caughtUp(day: string, record: DayRecord, tx: Transaction): Promise<DayRecord> {
  const added = await factsOf(day, tx, record.facts.at(-1)?.seq);
  const facts = [...record.facts, ...added];
  const touchesOrders = added.some(({ kind, frozen, call }) => frozen || call || kind === "withdrawn");
  return { ...record, facts, wanted: touchesOrders ? await wantedOf(day, facts, tx) : record.wanted };
}

/** Marks that change whenever the day does. One small query, as every open screen asks for them each second. */
export async function pulseOf(day: string) {
  const date = dayToDate(day);
  const [pulse] = await db().$queryRaw<{ facts: number; orders: string; fuel: string; haulage: string }[]>`
    WITH plans AS (
      SELECT "kind", split_part("revision", '.', 1) || ' ' ||
        (SELECT count(*) FROM "PlanVersion" v WHERE v."day" = p."day" AND v."kind" = p."kind") AS mark
      FROM "Plan" p WHERE "day" = ${date})
    SELECT
      (SELECT coalesce(max("seq"), 0) FROM "Fact" WHERE "day" = ${date}) AS facts,
      concat_ws(' ',
        (SELECT count(*) FROM "OrderChange" WHERE "day" = ${date}),
        (SELECT sum(later."litres") FROM "Order" later JOIN "Order" own ON own."id" = later."carriedFromId"
         WHERE own."day" = ${date}),
        (SELECT "updatedAt" FROM "Settings")) AS orders,
      coalesce((SELECT mark FROM plans WHERE "kind" = 'fuel'), '') AS fuel,
      coalesce((SELECT mark FROM plans WHERE "kind" = 'haulage'), '') AS haulage`;
  return pulse;
}
