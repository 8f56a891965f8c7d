import { dateToDay, dayToDate, isDay } from "../../domain/model/calendar";
import {
  type OrderChange,
  type OrderInput,
  type OrderRecord,
  type OrderTerms,
  sameTerms,
} from "../../domain/model/order-book";
import type { Page } from "../../domain/model/paging";
import { fieldFault, found } from "../company/record-checks";
import { db, Prisma, type Transaction } from "../db/client";
import type { Order } from "../db/generated/client";
import { inTransaction } from "../db/rows";
import { HttpError } from "../http/http-error";
import { dayInId, type OrderScope, orderRows } from "./order-rows";
import {
  type Author,
  checkProducts,
  lockStations,
  ordersAt,
  ordersIn,
  placingOf,
  toOrderRecord,
  unplacedOrders,
  writeOrders,
} from "./order-writes";
import { placeStandingOrders } from "./standing-orders";

export type OrderFilter = { day?: string; from?: string; to?: string; station?: string; product?: string };
type Paging = { limit: number; offset: number };

function scopeOf({ day, from = day, to = day, station, product }: OrderFilter): OrderScope {
  return { from, to, stations: station === undefined ? undefined : [station], product };
}

/** All of a day's orders, its standing orders included. */
export const ordersOfDay = (day: string, tx: Transaction = db()) => ordersIn(tx, { days: [day] });

export async function listOrders(query: OrderFilter & Paging & { reference?: string }): Promise<Page<OrderRecord>> {
  const { reference = null, limit, offset } = query;
  const found = Prisma.sql`${await orderRows(db(), scopeOf(query))} WHERE ${reference}::text IS NULL OR "reference" = ${reference}`;
  const rows = await db().$queryRaw<Order[]>`
    SELECT * FROM ${found} ORDER BY "day", "stationId", "productId", "line" LIMIT ${limit} OFFSET ${offset}`;
  const [{ total }] = await db().$queryRaw<{ total: number }[]>`SELECT count(*)::int AS total FROM ${found}`;
  return { items: rows.map(toOrderRecord), total };
}

/** It is asked for before the stored one, so that an order that is stored in between is not missed. */
async function unplacedOrder(tx: Transaction, id: string): Promise<Order | undefined> {
  const day = dayInId(id) ?? "";
  return isDay(day) ? (await unplacedOrders(tx, { days: [day] })).find((row) => row.id === id) : undefined;
}

export async function getOrder(id: string, tx: Transaction = db()): Promise<OrderRecord> {
  return toOrderRecord(found((await unplacedOrder(tx, id)) ?? (await tx.order.findUnique({ where: { id } })), "order"));
}

/** Adds each order, beside any that the station already has. To be safe to repeat, use `uploadOrders`. */
export function addOrders(orders: OrderInput[], author: Author, tx?: Transaction): Promise<OrderRecord[]> {
  return inTransaction(tx, async (tx) => {
    await lockStations(tx, orders);
    await checkProducts(tx, orders);
    await checkNewReferences(tx, orders);
    await checkCarriedOnce(tx, orders);
    const writes = orders.map((after) => ({ after }));
    return writeOrders(tx, writes, await ordersAt(tx, orders), author);
  });
}

async function checkNewReferences(tx: Transaction, orders: OrderInput[]): Promise<void> {
  const references = orders.flatMap(({ reference }) => reference ?? []);
  const taken = references.length > 0 && (await tx.order.findFirst({ where: { reference: { in: references } } }));
  if (taken) throw fieldFault(409, "reference", `Another order has the reference "${taken.reference}".`);
}

async function checkCarriedOnce(tx: Transaction, orders: OrderInput[]): Promise<void> {
  const ids = orders.flatMap(({ carriedFrom }) => carriedFrom ?? []);
  if (ids.length === 0) return;
  const where = { id: { in: ids }, source: { not: "carried" }, carriedTo: null } as const;
  if ((await tx.order.count({ where })) < ids.length) {
    throw new HttpError(409, "A shortfall can be carried over once only, and only from an order that still exists.");
  }
}

/** The order as it is now, safe from other writers until the transaction ends. */
export async function lockOrder(tx: Transaction, id: string, revision?: number): Promise<OrderRecord> {
  const unplaced = await unplacedOrder(tx, id);
  if (unplaced) await placeStandingOrders(dateToDay(unplaced.day), tx);
  // The station is locked first, as by every writer. Locking the order too gives it as the last writer left it.
  const [row] = await tx.$queryRaw<Order[]>`
    SELECT * FROM "Order" WHERE id = ${id} AND (
      SELECT true FROM "Station" WHERE id = (SELECT "stationId" FROM "Order" WHERE id = ${id}) FOR NO KEY UPDATE)
    FOR NO KEY UPDATE`;
  const current = toOrderRecord(found(row, "order"));
  if (revision !== undefined && revision !== current.revision) {
    throw new HttpError(409, `This order has since been changed by ${current.updatedBy}.`, { current });
  }
  return current;
}

/** Replaces an order's terms. With a `revision`, only if the order is still at that one. */
export function changeOrder(id: string, change: OrderTerms & { revision?: number }, author: Author, tx?: Transaction) {
  return inTransaction(tx, async (tx) => {
    const before = await lockOrder(tx, id, change.revision);
    if (sameTerms(before, change)) return before;
    const after = { ...change, day: before.day, station: before.station, product: before.product };
    const [order] = await writeOrders(tx, [{ before, after }], new Map(), author);
    return order;
  });
}

export function removeOrder(id: string, { revision }: { revision?: number }, author: Author, tx?: Transaction) {
  return inTransaction(tx, async (tx) => {
    await writeOrders(tx, [{ before: await lockOrder(tx, id, revision) }], new Map(), author);
  });
}

/** Changes to orders, newest first. Those of removed orders are kept. */
export async function orderHistory(query: OrderFilter & Paging & { order?: string }): Promise<Page<OrderChange>> {
  const { from, to, product } = scopeOf(query);
  const day = { gte: from ? dayToDate(from) : undefined, lte: to ? dayToDate(to) : undefined };
  const where = { day, stationId: query.station, productId: product, orderId: query.order };
  const stored = await db().orderChange.findMany({
    where,
    orderBy: [{ at: "desc" }, { revision: "desc" }, { orderId: "asc" }],
    take: query.offset + query.limit,
  });
  const unplaced = query.order
    ? [await unplacedOrder(db(), query.order)]
    : query.day
      ? await unplacedOrders(db(), scopeOf(query))
      : [];
  const placings = unplaced.flatMap((row) => (row ? placingOf(row) : []));
  const rows = [...stored, ...placings].sort((a, b) => +b.at - +a.at).slice(query.offset, query.offset + query.limit);
  const items = rows.map((row) => ({
    order: row.orderId,
    revision: row.revision,
    day: dateToDay(row.day),
    station: row.stationId,
    product: row.productId,
    before: row.before as OrderTerms | null,
    after: row.after as OrderTerms | null,
    source: row.source,
    at: row.at.toISOString(),
    by: row.by,
  }));
  return { items, total: placings.length + (await db().orderChange.count({ where })) };
}
