import { dayToDate, weekdayOf } from "../../domain/model/calendar";
import {
  type CellEdit,
  type CellResult,
  cellKey,
  type StandingOrder,
  sameTerms,
  termsOf,
} from "../../domain/model/order-book";
import { today } from "../company/settings";
import { db, type Transaction } from "../db/client";
import { termColumns, termFields } from "../db/columns";
import type { StandingOrder as StandingRow } from "../db/generated/client";
import { inTransaction, upsertRows } from "../db/rows";
import { judgeEdit } from "./order-cells";
import { checkProducts, lockStations, storeStanding, toOrderRecord, unplacedOrders, writeOrders } from "./order-writes";

function toRecord(row: StandingRow): StandingOrder {
  const { weekday, stationId: station, productId: product, updatedBy } = row;
  return { weekday, station, product, ...termFields(row), updatedAt: row.updatedAt.toISOString(), updatedBy };
}

export async function listStandingOrders(weekday: number, tx: Transaction = db()): Promise<StandingOrder[]> {
  const orderBy = [{ stationId: "asc" as const }, { productId: "asc" as const }];
  return (await tx.standingOrder.findMany({ where: { weekday }, orderBy })).map(toRecord);
}

/** Stores a day's standing orders, so that they stay when the day has passed. */
export async function placeStandingOrders(day: string, tx: Transaction = db()): Promise<void> {
  const places = (await unplacedOrders(tx, { days: [day] })).map(({ stationId }) => ({ station: stationId }));
  if (places.length === 0) return;
  await inTransaction(tx, async (tx) => {
    await lockStations(tx, places);
    await storeStanding(tx, { days: [day], stations: places.map(({ station }) => station) });
  });
}

/** Changes cells of a weekday's grid of standing orders. */
export function editStandingCells(weekday: number, edits: CellEdit[], by: string, tx?: Transaction) {
  return inTransaction(tx, async (tx): Promise<CellResult[]> => {
    await lockStations(tx, edits);
    await checkProducts(tx, edits);
    const stored = new Map((await listStandingOrders(weekday, tx)).map((order) => [cellKey(order), order]));
    const verdictOf = (edit: CellEdit) => judgeEdit(edit, stored.get(cellKey(edit)));
    const accepted = edits.filter((edit) => verdictOf(edit) === "write");
    // Today's orders stay as they are.
    await storeStanding(tx, { days: [await today(tx)], stations: accepted.map(({ station }) => station) });
    await writeStanding(tx, weekday, accepted, by);
    await updatePlacedOrders(tx, weekday, accepted, by);
    return edits.map((edit) => {
      const { station, product, terms } = edit;
      if (verdictOf(edit) !== "conflict") return { station, product, saved: true, terms };
      const theirs = stored.get(cellKey(edit));
      const stamp = { by: theirs?.updatedBy, at: theirs?.updatedAt };
      return { station, product, saved: false, terms: theirs ? termsOf(theirs) : null, ...stamp };
    });
  });
}

async function writeStanding(tx: Transaction, weekday: number, edits: CellEdit[], by: string): Promise<void> {
  const rows = edits.flatMap(({ station: stationId, product: productId, terms }) =>
    terms ? { weekday, stationId, productId, ...termColumns(terms), updatedAt: new Date(), updatedBy: by } : [],
  );
  await upsertRows(tx, "StandingOrder", ["weekday", "stationId", "productId"], rows);
  const removed = edits.filter(({ terms }) => !terms).map(cellKey);
  await tx.$executeRaw`
    DELETE FROM "StandingOrder" WHERE "weekday" = ${weekday} AND "stationId" || ' ' || "productId" = ANY(${removed}::text[])`;
}

/** Days after today follow a changed standing order, unless somebody has changed that day's order. */
async function updatePlacedOrders(tx: Transaction, weekday: number, edits: CellEdit[], by: string): Promise<void> {
  const editsByCell = new Map(edits.map((edit) => [cellKey(edit), edit]));
  const day = { gt: dayToDate(await today(tx)) };
  const stationId = { in: edits.map(({ station }) => station) };
  const placed = await tx.order.findMany({ where: { day, stationId, source: "standing", reference: null } });
  const writes = placed.map(toOrderRecord).flatMap((before) => {
    const edit = editsByCell.get(cellKey(before));
    if (!edit || weekdayOf(before.day) !== weekday || !sameTerms(before, edit.seen)) return [];
    const { day, station, product } = before;
    return { before, after: edit.terms ? { ...edit.terms, day, station, product } : undefined };
  });
  await writeOrders(tx, writes, new Map(), { by, source: "standing" });
}
