import { evaluate } from "../../domain/evaluate";
import { contextOf } from "../../domain/evaluate/context";
import { addDays, dateToDay, dayToDate } from "../../domain/model/calendar";
import type { CarryOver } from "../../domain/model/carry-over";
import { InputError } from "../../domain/model/input-error";
import type { OrderInput } from "../../domain/model/order-book";
import { litresText, UNIT_NAMES } from "../../domain/model/words";
import { expectedByOrder } from "../../domain/progress/progress";
import { withRecord } from "../../domain/progress/with-record";
import { listProducts } from "../company/products";
import { listStations } from "../company/stations";
import { db, type Transaction } from "../db/client";
import { HttpError } from "../http/http-error";
import { loadPlan, planAt, withPlanLock } from "../plans/plans";
import { recordOf } from "../progress/record";
import { addOrders, ordersOfDay } from "./orders";
import { placeStandingOrders } from "./standing-orders";

const RAISED = { normal: "high", high: "critical", critical: "critical" } as const;

/** Goes by the orders as they are now: one that was cut or cancelled after planning is owed that much less. */
async function shortfallOf(day: string, tx: Transaction) {
  const saved = await loadPlan(day, "fuel", tx);
  if (!saved) return [];
  const context = contextOf(saved.problem);
  const record = await recordOf(day, tx);
  const { problem, plan } = withRecord(saved, record);
  const expected = expectedByOrder(evaluate(problem, plan));
  const stationNames = new Map((await listStations(tx)).map(({ id, name }) => [id, name]));
  const productNames = new Map((await listProducts(tx)).map(({ id, name }) => [id, name]));
  const carried = await tx.order.findMany({ where: { carriedFrom: { day: dayToDate(day) } } });
  const carriedFrom = new Map(carried.map((order) => [order.carriedFromId, order]));
  const orders = (await ordersOfDay(day, tx)).sort((a, b) => (a.id < b.id ? -1 : 1));
  return orders.flatMap((row) => {
    const carriedTo = carriedFrom.get(row.id);
    const shortLitres = Math.max(0, Math.round(row.litres) - Math.round(expected.get(row.id) ?? 0));
    const isPlannedInFull = !shortLitres || (shortLitres === 1 && !Number.isInteger(row.litres));
    const isToken = shortLitres < Math.min(record.smallestDrop, Math.round(row.litres));
    if ((isPlannedInFull || isToken) && !carriedTo) return [];
    const item: CarryOver = {
      order: row.id,
      stationName: context.sites.get(row.station)?.name ?? (stationNames.get(row.station) || row.station),
      productName: productNames.get(row.product) ?? row.product,
      shortLitres,
      priority: RAISED[row.priority ?? "normal"],
      state: carriedTo ? "carried" : row.source === "carried" ? "second-time" : "open",
      carriedTo: carriedTo ? { day: dateToDay(carriedTo.day), litres: carriedTo.litres } : undefined,
    };
    return { item, record: row };
  });
}

export async function listCarryOver(day: string): Promise<CarryOver[]> {
  const shortfall = await db().$transaction((tx) => shortfallOf(day, tx), { isolationLevel: "RepeatableRead" });
  return shortfall.map(({ item }) => item).sort((a, b) => a.stationName.localeCompare(b.stationName));
}

/** Throws if the working plan now brings litres that a later day's order also asks for. */
export async function checkNotSentTwice(day: string, tx: Transaction): Promise<void> {
  if ((await tx.order.count({ where: { carriedFrom: { day: dayToDate(day) } } })) === 0) return;
  for (const { item } of await shortfallOf(day, tx)) {
    if (!item.carriedTo || item.carriedTo.litres <= item.shortLitres) continue;
    const twice = `${litresText(item.carriedTo.litres - item.shortLitres)} of ${item.productName} for ${item.stationName}`;
    const remedy = `Lower or remove that day's order, or take the ${UNIT_NAMES.litres} out of this plan.`;
    throw new HttpError(422, `${twice} would be sent twice: it was carried over to ${item.carriedTo.day}. ${remedy}`);
  }
}

interface Request {
  orders: string[];
  /** The next day, unless given. */
  to?: string;
  revision: string;
  by: string;
}

/** Orders again, on a later day and one step more urgent, what these orders are short. All of them, or none. */
export async function carryOver(day: string, { orders, to = addDays(day, 1), revision, by }: Request) {
  if (to <= day) throw new InputError(`Shortfall can only be carried to a day after ${day}.`);
  return withPlanLock(day, "fuel", undefined, async (tx) => {
    await planAt(tx, day, "fuel", revision);
    await placeStandingOrders(day, tx);
    const shortfall = new Map((await shortfallOf(day, tx)).map((entry) => [entry.item.order, entry]));
    const inputs = [...new Set(orders)].map((id): OrderInput => {
      const { item, record } = shortfall.get(id) ?? {};
      if (!item || !record)
        throw new HttpError(409, `Order ${id} is not short on ${day}, or by less than the smallest drop.`);
      if (item.state !== "open")
        throw new HttpError(409, `The ${item.productName} for ${item.stationName} has been carried over once already.`);
      const { station, product, window, minLitres } = record;
      const litres = item.shortLitres;
      return {
        ...{ day: to, station, product, litres, window, priority: item.priority, carriedFrom: id },
        minLitres: minLitres && Math.min(minLitres, litres),
        // A carrier's price was for the whole order.
        outsourcePrice: litres === record.litres ? record.outsourcePrice : undefined,
      };
    });
    return addOrders(inputs, { by, source: "carried" }, tx);
  });
}
