import { dayToDate } from "../../domain/model/calendar";
import { type CellEdit, type CellResult, cellKey, isRegular, sameTerms, termsOf } from "../../domain/model/order-book";
import type { Transaction } from "../db/client";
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
    const cells = edits.map((edit, index) => {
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
