import { groupBy } from "../../domain/model/collections";
import type { Page } from "../../domain/model/paging";
import type { ReportLine } from "../../domain/reports/lines";
import { type DeliveryLine, type Scope, sidesOf } from "../../domain/reports/report";
import { db } from "../db/client";
import { referencesOfOrders } from "../plans/references";
import { type Source, sourceOf } from "./source";

/** How many lines each day has, the earliest day first. Lines are then read only for the days that are wanted. */
export async function countsByDay({ where, fresh }: Source): Promise<{ day: string; count: number }[]> {
  const stored = await db().$queryRaw<{ day: string; count: number }[]>`
    SELECT "day"::text AS "day", count(*)::int AS count FROM "ReportLine" line WHERE ${where} GROUP BY line."day"`;
  const changed = [...groupBy(await fresh(), ({ day }) => day)].map(([day, lines]) => ({ day, count: lines.length }));
  return [...stored, ...changed].sort((a, b) => a.day.localeCompare(b.day));
}

/** In the order of their days and times. */
export async function deliveriesOn(
  source: Source,
  days: string[],
  part = (lines: ReportLine[]) => lines,
): Promise<DeliveryLine[]> {
  const { where, fresh, customerOf, namer } = source;
  const stored = await db().$queryRaw<{ line: string }[]>`
    SELECT json_strip_nulls(to_json(line))::text AS line FROM "ReportLine" line WHERE ${where} AND "day" = ANY(${days}::date[])`;
  const timeOf = ({ details }: ReportLine) => details.at ?? details.plannedAt ?? 1e9;
  const inOrder = (a: string, b: string) => Number(a > b) - Number(a < b);
  const all = [
    ...stored.map(({ line }): ReportLine => JSON.parse(line)),
    ...(await fresh()).filter(({ day }) => days.includes(day)),
  ];
  const lines = part(all.sort((a, b) => inOrder(a.day, b.day) || timeOf(a) - timeOf(b) || inOrder(a.id, b.id)));
  const references = await referencesOfOrders(lines.map(({ order }) => order));
  const nameOf = await namer(
    lines.flatMap(({ station, product, truck, driver, terminal }) => [station, product, truck, driver, terminal]),
  );
  return lines.map((line) => ({
    ...{ id: line.id, day: line.day, order: line.order, reference: references[line.order] },
    customer: nameOf("customer", customerOf(line.station)),
    station: nameOf("station", line.station),
    product: nameOf("product", line.product),
    truck: nameOf("truck", line.truck),
    driver: nameOf("driver", line.driver),
    terminal: nameOf("terminal", line.terminal),
    ...line.details,
    ...sidesOf(line),
  }));
}

export async function listDeliveries({
  limit,
  offset,
  ...scope
}: Scope & { limit: number; offset: number }): Promise<Page<DeliveryLine>> {
  const source = await sourceOf(scope);
  const days: string[] = [];
  let [total, skipped] = [0, 0];
  for (const { day, count } of await countsByDay(source)) {
    if (total + count <= offset) skipped += count;
    else if (total < offset + limit) days.push(day);
    total += count;
  }
  const items = await deliveriesOn(source, days, (lines) => lines.slice(offset - skipped, offset - skipped + limit));
  return { items, total };
}
