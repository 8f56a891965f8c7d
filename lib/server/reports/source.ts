import { dayToDate } from "../../domain/model/calendar";
import { stationLabels } from "../../domain/model/station-labels";
import { type ReportLine, UNNAMED_CARRIER } from "../../domain/reports/lines";
import { DIMENSIONS, type Dimension, type Named, NONE, type Scope } from "../../domain/reports/report";
import { listCarriers } from "../carriers/carriers";
import { listDrivers } from "../company/drivers";
import { listProducts } from "../company/products";
import { listStations } from "../company/stations";
import { listTerminals } from "../company/terminals";
import { listTrucks } from "../company/trucks";
import { listCustomers } from "../customers/customers";
import { db, Prisma } from "../db/client";
import { staleDays, workedDay } from "./report-days";

/** Where a report's lines come from: the table for most days, and memory for those that have changed since. */
export interface Source {
  scope: Scope;
  /** Picks the stored lines that are in scope and up to date. */
  where: Prisma.Sql;
  /** The others. Working them out takes a while, which Postgres can spend on the stored ones. */
  fresh(): Promise<ReportLine[]>;
  /** A station's customer as it is now, so that a customer who is added later has its history. */
  customerOf(station: string): string;
  /** By their records, or by the names that they last had if they have been removed. */
  namer(ids: Iterable<string>): Promise<(dimension: Dimension, id: string) => Named>;
}

export async function sourceOf(scope: Scope): Promise<Source> {
  const stale = await staleDays(scope);
  const customers = await listCustomers();
  const owners = new Map(customers.flatMap(({ id, stations }) => stations.map((station) => [station, id])));
  const customerOf = (station: string) => owners.get(station) ?? NONE;
  const [from, to] = [dayToDate(scope.from), dayToDate(scope.to)];

  const conditions = [Prisma.sql`"day" BETWEEN ${from}::date AND ${to}::date`];
  if (stale.length > 0) conditions.push(Prisma.sql`"day" <> ALL(${stale.map(({ day }) => day)}::date[])`);
  const narrowed = DIMENSIONS.filter((dimension) => scope[dimension] !== undefined);
  for (const dimension of narrowed) {
    const id = scope[dimension];
    if (dimension !== "customer") conditions.push(Prisma.sql`${Prisma.raw(`"${dimension}"`)} = ${id}`);
    else if (id === NONE) conditions.push(Prisma.sql`"station" <> ALL(${[...owners.keys()]}::text[])`);
    else
      conditions.push(Prisma.sql`"station" = ANY(${customers.find((each) => each.id === id)?.stations ?? []}::text[])`);
  }
  const isInScope = (line: ReportLine) =>
    narrowed.every((each) => (each === "customer" ? customerOf(line.station) : line[each]) === scope[each]);

  const stations = await listStations();
  const labels = stationLabels(stations);
  const carriers = [...(await listCarriers()), { id: UNNAMED_CARRIER, name: "Another" }];
  const records: Record<Dimension, Named[]> = {
    customer: customers,
    station: stations.map(({ id, code }) => ({ id, code, name: labels.get(id) ?? id })),
    product: await listProducts(),
    truck: [...(await listTrucks()), ...carriers.map(({ id, name }) => ({ id, name: `${name} (carrier)` }))],
    driver: await listDrivers(),
    terminal: await listTerminals(),
  };
  const known = new Map(
    DIMENSIONS.map((each) => [each, new Map(records[each].map(({ id, name, code }) => [id, { id, name, code }]))]),
  );
  const oldNames = new Map<string, string>();

  async function workOut() {
    const lines: ReportLine[][] = [];
    for (const state of stale) {
      const worked = await workedDay(state);
      lines.push(worked.lines.filter(isInScope));
      for (const [id, name] of Object.entries(worked.names)) oldNames.set(id, name);
    }
    return lines.flat();
  }
  let working: Promise<ReportLine[]> | undefined;
  function fresh() {
    working ??= workOut();
    return working;
  }

  async function namer(ids: Iterable<string>) {
    await fresh();
    const isKnown = (id: string) =>
      id === NONE || oldNames.has(id) || [...known.values()].some((named) => named.has(id));
    const gone = [...new Set(ids)].filter((id) => !isKnown(id));
    if (gone.length > 0) {
      const found = await db().$queryRaw<{ id: string; name: string }[]>`
        SELECT DISTINCT ON (key) key AS id, value AS name FROM "ReportDay", jsonb_each_text("names")
        WHERE "day" BETWEEN ${from}::date AND ${to}::date AND "names" ?| ${gone}::text[] AND key = ANY(${gone}::text[])
        ORDER BY key, "day" DESC`;
      for (const { id, name } of found) oldNames.set(id, name);
    }
    return (dimension: Dimension, id: string): Named =>
      id === NONE
        ? { id, name: `No ${dimension}` }
        : (known.get(dimension)?.get(id) ?? { id, name: oldNames.get(id) ?? id });
  }
  return { scope, where: Prisma.join(conditions, " AND "), fresh, customerOf, namer };
}
