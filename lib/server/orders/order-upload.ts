import { isRegular, type OrderInput, type OrderRecord, sameTerms } from "../../domain/model/order-book";
import { fieldFault } from "../company/record-checks";
import { db, type Transaction } from "../db/client";
import { inTransaction, takeTurn } from "../db/rows";
import {
  type Author,
  checkProducts,
  lockStations,
  ordersAt,
  placeKey,
  toOrderRecord,
  writeOrders,
} from "./order-writes";

export type UploadOutcome = "added" | "changed" | "unchanged" | "removed";
/** What an uploaded row does, and to which stored order. */
export type UploadMatch = {
  outcome: UploadOutcome;
  before?: OrderRecord /** An order without a reference, that the row leaves standing beside its own. */;
  beside?: OrderRecord;
};
export type UploadCounts = Record<UploadOutcome, number>;

type Stored = Map<string, OrderRecord[]>;

async function ordersByReference(tx: Transaction, rows: OrderInput[]): Promise<Map<string | undefined, OrderRecord>> {
  const references = new Set<string>();
  for (const [index, { reference }] of rows.entries()) {
    if (reference === undefined) continue;
    if (references.has(reference)) {
      throw fieldFault(422, `orders.${index}.reference`, `The reference "${reference}" is given twice.`);
    }
    references.add(reference);
  }
  if (references.size === 0) return new Map();
  const orders = await tx.order.findMany({ where: { reference: { in: [...references] } } });
  return new Map(orders.map(toOrderRecord).map((order) => [order.reference, order]));
}

/** A row that may name its order by id. */
type Row = OrderInput & { id?: string };

/** An export gives an extra order's id as its reference. That finds the order again, and is no reference of its own. */
async function withIdsKnown(tx: Transaction, rows: OrderInput[]): Promise<Row[]> {
  const wanted = rows.flatMap(({ reference }) => (reference?.startsWith("order-") ? reference : []));
  const known =
    wanted.length > 0
      ? await tx.orderChange.findMany({ where: { orderId: { in: wanted } }, select: { orderId: true } })
      : [];
  const ids = new Set<string | undefined>(known.map(({ orderId }) => orderId));
  return rows.map((row) => (ids.has(row.reference) ? { ...row, id: row.reference, reference: undefined } : row));
}

/** How a row finds its order among those of its day, station and product, from the surest way to the least. */
const WAYS_TO_MATCH: ((row: Row, order: OrderRecord) => boolean)[] = [
  (row, order) => row.id === order.id,
  (row, order) => row.reference === undefined && sameTerms(row, order),
  (row, order) => row.reference === undefined && row.id === undefined && isRegular(order),
  // An order that was typed in before it had a number.
  (row, order) => order.reference === undefined && order.litres === row.litres && isRegular(order) && !row.id,
  // A standing order only holds the place until the real one arrives.
  (row, order) => row.litres > 0 && !row.id && order.source === "standing" && order.reference === undefined,
];

function outcomeOf(row: OrderInput, before?: OrderRecord): UploadOutcome {
  if (row.litres === 0) return before ? "removed" : "unchanged";
  if (!before) return "added";
  const sameReference = row.reference === undefined || row.reference === before.reference;
  return sameReference && placeKey(row) === placeKey(before) && sameTerms(row, before) ? "unchanged" : "changed";
}

function match(rows: Row[], referenced: Map<string | undefined, OrderRecord>, stored: Stored): UploadMatch[] {
  const matches = rows.map(({ reference }) => referenced.get(reference));
  const claimed = new Set(matches.map((order) => order?.id));
  for (const fits of WAYS_TO_MATCH) {
    for (const [index, row] of rows.entries()) {
      matches[index] ??= stored.get(placeKey(row))?.find((order) => !claimed.has(order.id) && fits(row, order));
      claimed.add(matches[index]?.id);
    }
  }
  const isLeft = (order: OrderRecord) => !claimed.has(order.id) && order.reference === undefined && isRegular(order);
  return rows.map((row, index) => {
    const outcome = outcomeOf(row, matches[index]);
    return {
      outcome,
      before: matches[index],
      beside: outcome === "added" ? stored.get(placeKey(row))?.find(isLeft) : undefined,
    };
  });
}

/** What `uploadOrders` would do with each row. */
export async function previewUpload(given: OrderInput[], tx: Transaction = db()): Promise<UploadMatch[]> {
  const rows = await withIdsKnown(tx, given);
  return match(rows, await ordersByReference(tx, rows), await ordersAt(tx, rows));
}

/**
 * Makes the stored orders agree with these rows, all or none, so a repeat changes nothing. A row stands for the order
 * with its reference, or without one for the station's order of that product on that day. 0 litres removes it.
 */
export function uploadOrders(given: OrderInput[], author: Author, tx?: Transaction): Promise<UploadCounts> {
  return inTransaction(tx, async (tx) => {
    // A reference may move an order to another station, so the stations' locks alone would not keep uploads apart.
    await takeTurn(tx, "order uploads");
    const rows = await withIdsKnown(tx, given);
    await lockStations(tx, [...rows, ...(await ordersByReference(tx, rows)).values()]);
    await checkProducts(tx, rows);
    const stored = await ordersAt(tx, rows);
    const matches = match(rows, await ordersByReference(tx, rows), stored);
    const writes = matches.flatMap(({ outcome, before }, index) =>
      outcome === "unchanged" ? [] : [{ before, after: outcome === "removed" ? undefined : rows[index] }],
    );
    await writeOrders(tx, writes, stored, author);
    const counts = { added: 0, changed: 0, unchanged: 0, removed: 0 };
    for (const { outcome } of matches) counts[outcome]++;
    return counts;
  });
}
