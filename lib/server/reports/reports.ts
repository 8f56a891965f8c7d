import { dayText, monthText } from "../../domain/model/calendar";
import { compareNames } from "../../domain/model/station-labels";
import {
  addTo,
  DIMENSIONS,
  type Grouping,
  type Named,
  NONE,
  type Report,
  type Scope,
  SUMS,
  type Sums,
  sidesOf,
} from "../../domain/reports/report";
import { db, Prisma } from "../db/client";
import { sourceOf } from "./source";

const TOTALS = Prisma.raw(SUMS.map((name) => `sum("${name}") AS "${name}"`).join(", "));

/** "2026-12" as "Dec 2026". */

export async function reportOf(scope: Scope, by: Grouping): Promise<Report> {
  const { where, fresh, customerOf, namer } = await sourceOf(scope);
  const column = by === "customer" ? "station" : by === "month" ? "day" : by;
  const name = Prisma.raw(`"${column}"`);
  const summing = db().$queryRaw<(Sums & { id: string })[]>`
    SELECT ${name}::text AS id, ${TOTALS} FROM "ReportLine" WHERE ${where} GROUP BY ${name}`;
  const [stored, changed] = await Promise.all([summing, fresh()]);

  const [groups, total] = [new Map<string, Sums>(), {}];
  function count(key: string, sums: Sums) {
    const id = by === "customer" ? customerOf(key) : by === "month" ? key.slice(0, 7) : key;
    groups.set(id, addTo(groups.get(id) ?? {}, sums));
    addTo(total, sums);
  }
  for (const sums of stored) count(sums.id, sums);
  for (const line of changed) count(line[column], line);

  const isDated = by === "day" || by === "month";
  const narrowed = DIMENSIONS.flatMap((dimension) => (scope[dimension] ? { dimension, id: scope[dimension] } : []));
  const nameOf = await namer([...(isDated ? [] : groups.keys()), ...narrowed.map(({ id }) => id)]);
  const named = (id: string): Named =>
    isDated ? { id, name: by === "day" ? dayText(id, { year: true }) : monthText(id) } : nameOf(by, id);
  const rows = [...groups].map(([id, sums]) => ({ ...named(id), ...sidesOf(sums) }));
  return {
    by,
    rows: rows.sort((a, b) =>
      isDated
        ? a.id.localeCompare(b.id)
        : Number(a.id === NONE) - Number(b.id === NONE) || compareNames(a.name, b.name),
    ),
    total: sidesOf(total),
    only: Object.fromEntries(narrowed.map(({ dimension, id }) => [dimension, nameOf(dimension, id).name])),
  };
}
