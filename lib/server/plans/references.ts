import type { Problem } from "../../domain/model/problem";
import type { References } from "../../domain/model/saved-plan";
import { db, type Transaction } from "../db/client";

type Row = { id: string; text: string };
const byId = (rows: Row[]) => Object.fromEntries(rows.map(({ id, text }) => [id, text]));

export async function referencesOfOrders(orderIds: string[], tx: Transaction = db()): Promise<References["orders"]> {
  // An order that was removed after it was planned has left its reference in the history.
  const orders = await tx.$queryRaw<Row[]>`
    SELECT "id", "reference" AS text FROM "Order" WHERE "id" = ANY(${orderIds}::text[]) AND "reference" IS NOT NULL
    UNION ALL
    SELECT "orderId", "removed" ->> 'reference' FROM "OrderChange"
    WHERE "orderId" = ANY(${orderIds}::text[]) AND "removed" ->> 'reference' IS NOT NULL
      AND NOT EXISTS (SELECT FROM "Order" WHERE "id" = "orderId")`;
  return byId(orders);
}

/** The numbers by which other systems know a problem's orders and stations, as they are now. */
export async function referencesOf(problem: Problem, tx: Transaction = db()): Promise<References> {
  if (problem.kind !== "fuel") return { orders: {}, stations: {} };
  const [orderIds, siteIds] = [problem.orders, problem.sites].map((items) => items.map(({ id }) => id));
  const stations = await tx.$queryRaw<Row[]>`
    SELECT "id", "code" AS text FROM "Station" WHERE "id" = ANY(${siteIds}::text[]) AND "code" IS NOT NULL`;
  return { orders: await referencesOfOrders(orderIds, tx), stations: byId(stations) };
}

export async function withReferences<Saved extends { problem: Problem }>(saved: Saved) {
  return { ...saved, references: await referencesOf(saved.problem) };
}
