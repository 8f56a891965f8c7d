import { dayToDate } from "../../domain/model/calendar";
import {
  type CellEdit,
  type CellResult,
  cellKey,
  isRegular,
  type OrderRecord,
  type OrderTerms,
  sameTerms,
  termsOf,
} from "../../domain/model/order-book";
import type { Transaction } from "../db/client";
import type { OrderChange } from "../db/generated/client";
import { inTransaction } from "../db/rows";
import { type Author, checkProducts, lockStations, ordersAt, placeKey, writeOrders } from "./order-writes";

/**
 * An edit is saved when the cell still holds what its author saw. A cell that already holds the new terms counts as
 * saved too, so an edit whose answer was lost can be sent again.
 */
export function judgeEdit({ seen, terms }: CellEdit, current: CellEdit["terms"] | undefined) {
  if (sameTerms(current, terms)) return "done";
  return sameTerms(current, seen) ? "write" : "conflict";
}

/** Changes cells of a day's grid. A cell is a station's first regular order for a product. */
export function editDayCells(day: string, edits: CellEdit[], author: Author, tx?: Transaction): Promise<CellResult[]> {
  return inTransaction(tx, async (tx) => {
    const places = edits.map(({ station, product }) => ({ day, station, product }));
    await lockStations(tx, places);
    await checkProducts(tx, places);
    const stored = await ordersAt(tx, places);
    const removed = await removedOrders(
      tx,
      day,
      edits.filter(({ restores }) => restores),
      stored,
    );
    const cells = edits.map((edit, index) => {
      const back = removed.get(cellKey(edit));
      if (back) return { edit, before: back, after: back, restores: true, verdict: "write" };
      const before = stored.get(placeKey(places[index]))?.find(isRegular);
      const after = edit.terms ? { ...edit.terms, ...places[index] } : undefined;
      return { edit, before, after, verdict: judgeEdit(edit, before) };
    });
    const writes = cells.filter(({ verdict }) => verdict === "write");
    await writeOrders(tx, writes, stored, author);

    const emptied = cells.filter(({ verdict, before }) => verdict === "conflict" && !before).map(({ edit }) => edit);
    const removals = await lastRemovals(tx, day, emptied);
    return cells.map(({ edit, before, verdict }) => {
      const { station, product, terms } = edit;
      if (verdict !== "conflict") return { station, product, saved: true, terms };
      if (!before) return { station, product, saved: false, terms: null, ...removals.get(cellKey(edit)) };
      return { station, product, saved: false, terms: termsOf(before), by: before.updatedBy, at: before.updatedAt };
    });
  });
}

/** Who emptied each of these cells, and when. */
async function lastRemovals(tx: Transaction, day: string, cells: CellEdit[]) {
  const where = { day: dayToDate(day), stationId: { in: cells.map(({ station }) => station) } };
  const changes = cells.length > 0 ? await tx.orderChange.findMany({ where, orderBy: { at: "asc" } }) : [];
  return new Map(
    changes
      .filter(({ after }) => after === null)
      .map(({ stationId: station, productId: product, by, at }) => [
        cellKey({ station, product }),
        { by, at: at.toISOString() },
      ]),
  );
}

/** For each cell, the order that Undo is to bring back. None where someone has put a new order there meanwhile. */
async function removedOrders(tx: Transaction, day: string, edits: CellEdit[], stored: Map<string, OrderRecord[]>) {
  const orders = new Map<string, OrderRecord>();
  if (edits.length === 0) return orders;
  const where = { day: dayToDate(day), stationId: { in: edits.map(({ station }) => station) } };
  const histories = new Map<string, OrderChange[]>();
  for (const change of await tx.orderChange.findMany({ where, orderBy: [{ at: "desc" }, { revision: "desc" }] })) {
    const key = cellKey({ station: change.stationId, product: change.productId });
    histories.set(key, [...(histories.get(key) ?? []), change]);
  }
  for (const { station, product, terms } of edits) {
    const history = histories.get(cellKey({ station, product })) ?? [];
    const present = stored.get(placeKey({ day, station, product })) ?? [];
    const isLatest = (change: OrderChange) => history.find(({ orderId }) => orderId === change.orderId) === change;
    const removal = history.find(
      (change) => change.removed && isLatest(change) && sameTerms(change.before as OrderTerms, terms),
    );
    if (!removal || !terms) continue;
    const isOlder = ({ id }: OrderRecord) => history.some(({ orderId, at }) => orderId === id && at <= removal.at);
    if (!present.filter(isRegular).every(isOlder)) continue;
    const was = removal.removed as Pick<OrderRecord, "line" | "source" | "reference">;
    const line = present.some(({ line }) => line === was.line) ? (present.at(-1)?.line ?? 0) + 1 : was.line;
    const stamp = {
      id: removal.orderId,
      revision: removal.revision,
      updatedAt: removal.at.toISOString(),
      updatedBy: removal.by,
    };
    orders.set(cellKey({ station, product }), { ...terms, ...was, ...stamp, day, station, product, line });
  }
  return orders;
}
