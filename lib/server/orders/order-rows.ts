import { addDays } from "../../domain/model/calendar";
import { today } from "../company/settings";
import { Prisma, type Transaction } from "../db/client";

// A standing order is one of its day's orders from the start, though it is stored there only once something depends on
// it. Until then each read works out the same row that will be stored, id and all.

/** How many days of standing orders a range shows: with no end, and at most. */
const DAYS_SHOWN = { open: 7, most: 400 };

export type OrderScope = { days?: string[]; from?: string; to?: string; stations?: string[]; product?: string };

/** The day in the id of an order that a standing order gave. */
export const dayInId = (id: string) => /^order-(\d{4}-\d\d-\d\d)-\w+$/.exec(id)?.[1];

function inScope({ days, from, to, stations, product }: OrderScope) {
  const tests = [
    days && Prisma.sql`"day" = ANY(${days}::date[])`,
    from && Prisma.sql`"day" >= ${from}::date`,
    to && Prisma.sql`"day" <= ${to}::date`,
    stations && Prisma.sql`"stationId" = ANY(${stations}::text[])`,
    product && Prisma.sql`"productId" = ${product}`,
  ];
  return Prisma.join([Prisma.sql`true`, ...tests.filter((test) => test instanceof Object)], " AND ");
}

async function comingDays(tx: Transaction, { days, from = "", to }: OrderScope): Promise<string[]> {
  const now = await today(tx);
  const length = to ? DAYS_SHOWN.most : DAYS_SHOWN.open;
  const span = days ?? Array.from({ length }, (_, offset) => addDays(from > now ? from : now, offset));
  return span.filter((day) => day >= now && day.length === now.length);
}

/** A query for the standing orders, as rows of "Order", of cells that are empty and that nobody emptied on purpose. */
export async function unplacedRows(tx: Transaction, scope: OrderScope): Promise<Prisma.Sql> {
  const sameCell = Prisma.sql`("day", "stationId", "productId") = (d."day", s."stationId", s."productId")`;
  return Prisma.sql`
    SELECT made.* FROM unnest(${await comingDays(tx, scope)}::date[]) d("day")
    JOIN "StandingOrder" s ON s."weekday" = extract(isodow FROM d."day") AND ${inScope(scope)},
    jsonb_populate_record(NULL::"Order", to_jsonb(s) || jsonb_build_object(
      'id', 'order-' || to_char(d."day", 'YYYY-MM-DD') || '-' || left(md5(concat_ws(' ', s."stationId", s."productId",
        (SELECT count(*) FROM "OrderChange" WHERE ${sameCell} AND "source" = 'standing'))), 12),
      'line', (SELECT coalesce(max("line"), 0) + 1 FROM "Order" WHERE ${sameCell}),
      'day', d."day", 'source', 'standing', 'revision', 1, 'updatedBy', 'Standing order')) made
    WHERE NOT EXISTS (SELECT FROM "Order" WHERE ${sameCell} AND "source" NOT IN ('urgent', 'carried'))
      AND NOT EXISTS (SELECT FROM "OrderChange" WHERE ${sameCell} AND "source" NOT IN ('urgent', 'carried', 'standing'))`;
}

/** A query for all the orders in a scope, stored or standing. */
export async function orderRows(tx: Transaction, scope: OrderScope): Promise<Prisma.Sql> {
  return Prisma.sql`(SELECT * FROM "Order" WHERE ${inScope(scope)} UNION ALL ${await unplacedRows(tx, scope)}) orders`;
}
