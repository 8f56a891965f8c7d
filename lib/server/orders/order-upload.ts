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
export type UploadMatch = { outcome: UploadOutcome; before?: OrderRecord };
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

/** How a row finds its order among those of its day, station and product, from the surest way to the least. */
const WAYS_TO_MATCH: ((row: OrderInput, order: OrderRecord) => boolean)[] = [
  (row, order) => row.reference === undefined && sameTerms(row, order),
  (row, order) => row.reference === undefined && isRegular(order),
  // A standing order only holds the place until the real one arrives.
  (row, order) => row.litres > 0 && order.source === "standing" && order.reference === undefined,
];

function outcomeOf(row: OrderInput, before?: OrderRecord): UploadOutcome {
  if (row.litres === 0) return before ? "removed" : "unchanged";
  if (!before) return "added";
  const sameReference = row.reference === undefined || row.reference === before.reference;
  return sameReference && placeKey(row) === placeKey(before) && sameTerms(row, before) ? "unchanged" : "changed";
}

function match(rows: OrderInput[], referenced: Map<string | undefined, OrderRecord>, stored: Stored): UploadMatch[] {
  const matches = rows.map(({ reference }) => referenced.get(reference));
  const claimed = new Set(matches.map((order) => order?.id));
  for (const fits of WAYS_TO_MATCH) {
    for (const [index, row] of rows.entries()) {
      matches[index] ??= stored.get(placeKey(row))?.find((order) => !claimed.has(order.id) && fits(row, order));
      claimed.add(matches[index]?.id);
    }
  }
  return rows.map((row, index) => ({ outcome: outcomeOf(row, matches[index]), before: matches[index] }));
}

/** What `uploadOrders` would do with each row. */
export async function previewUpload(rows: OrderInput[], tx: Transaction = db()): Promise<UploadMatch[]> {
  return match(rows, await ordersByReference(tx, rows), await ordersAt(tx, rows));
}

/**
 * Makes the stored orders agree with these rows, all or none, so a repeat changes nothing. A row stands for the order
 * with its reference, or without one for the station's order of that product on that day. 0 litres removes it.
 */
export function uploadOrders(rows: OrderInput[], author: Author, tx?: Transaction): Promise<UploadCounts> {
  return inTransaction(tx, async (tx) => {
    // A reference may move an order to another station, so the stations' locks alone would not keep uploads apart.
    await takeTurn(tx, "order uploads");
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
