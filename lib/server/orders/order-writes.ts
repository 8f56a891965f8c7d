import { dateToDay, dayToDate } from "../../domain/model/calendar";
import { type OrderInput, type OrderRecord, type OrderSource, termsOf } from "../../domain/model/order-book";
import type { Transaction } from "../db/client";
import { termColumns, termFields } from "../db/columns";
import type { Order } from "../db/generated/client";
import { newId, present, stampOf, upsertTogether } from "../db/rows";
import { HttpError } from "../http/http-error";
import { refuseIfClosed } from "../progress/closed-days";
import { type OrderScope, orderRows, unplacedRows } from "./order-rows";

// Every change to an order goes the same way: lock its station, read what is there, then `writeOrders`.

export type Author = { by: string; source: OrderSource };
/** No `before` adds an order, and no `after` removes it. With `restores`, `before` is one that had been removed. */
export type OrderWrite = { before?: OrderRecord; after?: OrderInput; restores?: boolean };
type OrderKey = Pick<OrderInput, "day" | "station" | "product">;

export const placeKey = ({ day, station, product }: OrderKey) => `${day} ${station} ${product}`;
const distinct = (values: string[]) => [...new Set(values)];

export function toOrderRecord(row: Order): OrderRecord {
  return {
    ...stampOf(row),
    day: dateToDay(row.day),
    station: row.stationId,
    product: row.productId,
    ...termFields(row),
    ...present({ reference: row.reference, carriedFrom: row.carriedFromId }),
    line: row.line,
    revision: row.revision,
    source: row.source,
  };
}

/** Writers wait for each other only where they share a station. Locks are taken in order, so none waits for ever. */
export async function lockStations(tx: Transaction, places: { station: string }[]): Promise<void> {
  const ids = distinct(places.map(({ station }) => station));
  const locked = await tx.$queryRaw<{ id: string }[]>`
    SELECT "id" FROM "Station" WHERE "id" = ANY(${ids}::text[]) ORDER BY "id" FOR NO KEY UPDATE`;
  checkAllExist("station", ids, locked);
}

export async function checkProducts(tx: Transaction, places: { product: string }[]): Promise<void> {
  const ids = distinct(places.map(({ product }) => product));
  checkAllExist("product", ids, await tx.product.findMany({ select: { id: true } }));
}

function checkAllExist(kind: string, ids: string[], rows: { id: string }[]): void {
  const existing = new Set(rows.map(({ id }) => id));
  const missing = ids.find((id) => !existing.has(id));
  if (missing !== undefined) throw new HttpError(422, `There is no ${kind} "${missing}". It may have been removed.`);
}

export async function ordersIn(tx: Transaction, scope: OrderScope): Promise<OrderRecord[]> {
  const rows = await tx.$queryRaw<Order[]>`
    SELECT * FROM ${await orderRows(tx, scope)} ORDER BY "day", "stationId", "productId", "line"`;
  return rows.map(toOrderRecord);
}

const scopeOf = (places: OrderKey[]) => ({
  days: distinct(places.map(({ day }) => day)),
  stations: distinct(places.map(({ station }) => station)),
});

/** The orders of these stations on these days, by `placeKey`, each list in the order of its lines. */
export async function ordersAt(tx: Transaction, places: OrderKey[]): Promise<Map<string, OrderRecord[]>> {
  const orders = new Map<string, OrderRecord[]>();
  for (const order of await ordersIn(tx, scopeOf(places))) {
    orders.set(placeKey(order), [...(orders.get(placeKey(order)) ?? []), order]);
  }
  return orders;
}

export const unplacedOrders = async (tx: Transaction, scope: OrderScope) =>
  tx.$queryRaw<Order[]>(await unplacedRows(tx, scope));

/** The history's entry for a standing order's arrival on its day. */
export function placingOf(row: Order) {
  const { id: orderId, day, stationId, productId, revision, source, updatedAt: at, updatedBy: by } = row;
  return {
    orderId,
    day,
    stationId,
    productId,
    revision,
    source,
    at,
    by,
    before: null,
    after: termsOf(termFields(row)),
  };
}

/** Stores standing orders on their days, just as they read. Their stations must be locked. */
export async function storeStanding(tx: Transaction, scope: OrderScope): Promise<void> {
  const rows = await unplacedOrders(tx, scope);
  await upsertTogether(tx, [
    ["Order", ["id"], rows],
    ["OrderChange", ["orderId", "revision"], rows.map(placingOf)],
  ]);
}

/** Makes the changes and records each in the history. `stored` is from `ordersAt`. Returns the orders written. */
export async function writeOrders(
  tx: Transaction,
  writes: OrderWrite[],
  stored: Map<string, OrderRecord[]>,
  { by, source }: Author,
): Promise<OrderRecord[]> {
  const touched = writes.flatMap(({ before, after }) => [
    before,
    ...(after ? (stored.get(placeKey(after)) ?? []) : []),
  ]);
  const standing = touched.filter((order) => order?.source === "standing") as OrderRecord[];
  if (standing.length > 0) await storeStanding(tx, scopeOf(standing));

  if (source !== "standing")
    await refuseIfClosed(
      tx,
      distinct(writes.flatMap(({ before, after }) => [before?.day ?? [], after?.day ?? []].flat())),
    );
  const at = new Date();
  const nextLine = lineCounter(stored);
  const rows: Order[] = [];
  const removed: string[] = [];
  const history: object[] = [];
  for (const { before, after, restores } of writes) {
    const place = after ?? before;
    if (!place) continue;
    const id = before?.id ?? newId("order");
    const revision = (before?.revision ?? 0) + 1;
    const columns = { day: dayToDate(place.day), stationId: place.station, productId: place.product, revision };
    const terms = { before: before && !restores ? termsOf(before) : null, after: after ? termsOf(after) : null };
    const gone = before && !after ? { line: before.line, source: before.source, reference: before.reference } : null;
    history.push({ orderId: id, ...columns, ...terms, removed: gone, source, at, by });
    if (!after) {
      removed.push(id);
      continue;
    }
    rows.push({
      id,
      ...columns,
      line: before && placeKey(before) === placeKey(after) ? before.line : nextLine(after),
      ...termColumns(after),
      reference: after.reference ?? before?.reference ?? null,
      source: before?.source ?? source,
      carriedFromId: before?.carriedFrom ?? after.carriedFrom ?? null,
      updatedAt: at,
      updatedBy: by,
    });
  }
  if (removed.length > 0) await tx.$executeRaw`DELETE FROM "Order" WHERE "id" = ANY(${removed}::text[])`;
  await upsertTogether(tx, [
    ["Order", ["id"], rows],
    ["OrderChange", ["orderId", "revision"], history],
  ]);
  return rows.map(toOrderRecord);
}

function lineCounter(stored: Map<string, OrderRecord[]>): (place: OrderKey) => number {
  const lastLines = new Map<string, number>();
  return (place) => {
    const key = placeKey(place);
    const line = (lastLines.get(key) ?? stored.get(key)?.at(-1)?.line ?? 0) + 1;
    lastLines.set(key, line);
    return line;
  };
}
