import { EMPTY_PLAN } from "../../domain/edit/draft";
import { dateToDay, dayToDate } from "../../domain/model/calendar";
import type { FuelProblem } from "../../domain/model/fuel";
import type { DayStanding } from "../../domain/progress/day-standing";
import { DEFAULT_TRAVEL_SETTINGS } from "../../domain/travel/settings";
import { db, type Transaction } from "../db/client";
import { loadVersion } from "../plans/plan-versions";
import { loadPlan } from "../plans/plans";
import { recordOf } from "./record";

// Messages and reports are both worked out from two things: a day's latest version, and its record.

export const ALL_DAYS = { from: "1000-01-01", to: "2999-12-31" };

/** Each day that has a version or a fact, with a mark that changes whenever it gains or loses one. */
export async function dayMarks({ from, to } = ALL_DAYS, tx: Transaction = db()) {
  const [first, last] = [dayToDate(from), dayToDate(to)];
  // The recursion hops through the index from day to day, where DISTINCT would read every fact.
  const rows = await tx.$queryRaw<{ day: Date; mark: string; changedAt: Date }[]>`
    WITH RECURSIVE reported AS (
      SELECT min("day") AS "day" FROM "Fact" WHERE "day" >= ${first}::date
      UNION ALL
      SELECT (SELECT min("day") FROM "Fact" WHERE "day" > reported."day") FROM reported WHERE "day" < ${last}::date
    ), facts AS (
      SELECT reported."day", latest.* FROM reported, LATERAL (
        SELECT "seq", "recordedAt" FROM "Fact" WHERE "day" >= reported."day" AND "day" <= reported."day"
        ORDER BY "day" DESC, "seq" DESC LIMIT 1) latest
      WHERE reported."day" <= ${last}::date
    ), versions AS (
      SELECT "day", max("number") AS number, max("publishedAt") AS at FROM "PlanVersion"
      WHERE "kind" = 'fuel' AND "day" BETWEEN ${first}::date AND ${last}::date GROUP BY "day")
    SELECT "day", concat(number, ' ', extract(epoch FROM at), ' ', "seq") AS mark, greatest(at, "recordedAt") AS "changedAt"
    FROM facts FULL JOIN versions USING ("day") ORDER BY "day"`;
  return rows.map((row) => ({ ...row, day: dateToDay(row.day) }));
}

/** Recorded trips bring all that they refer to, so a day whose plan was removed needs no more than this. */
function emptyDay(): FuelProblem {
  const { detour, speedKmh } = DEFAULT_TRAVEL_SETTINGS;
  const lists = { products: [], sites: [], trucks: [], orders: [] };
  return { version: 1, kind: "fuel", ...lists, travel: { kind: "straight", detour, speedKmh } };
}

export async function standingOf(day: string, tx: Transaction): Promise<DayStanding> {
  const where = { day: dayToDate(day), kind: "fuel" } as const;
  const { number } = (await tx.planVersion.aggregate({ where, _max: { number: true } }))._max;
  const version = number ? await loadVersion(day, "fuel", number, tx) : undefined;
  const told = version ?? { problem: (await loadPlan(day, "fuel", tx))?.problem ?? emptyDay(), plan: EMPTY_PLAN };
  return { day, version, told, record: await recordOf(day, tx) };
}
