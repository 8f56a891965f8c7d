import { setTimeout as sleep } from "node:timers/promises";
import { addDays, dateToDay, dayToDate, todayIn } from "../../domain/model/calendar";
import { groupBy } from "../../domain/model/collections";
import { type Dry, linesOfDay } from "../../domain/reports/lines";
import { getSettings, today } from "../company/settings";
import { listTrucks } from "../company/trucks";
import { db, type Transaction } from "../db/client";
import { takeTurn } from "../db/rows";
import { hashOf } from "../plans/plan-inputs";
import { ALL_DAYS, dayMarks, standingOf } from "../progress/day-standing";
import { log } from "../system/log";
import { remembering } from "../system/remembering";

// Each day's lines are stored in the background, so that reporting a fact costs nothing more. A report never waits for
// that: it works out for itself the days that have changed since, and so is always up to date.

/** Raise it when lines are worked out differently, and every day is stored again. */
const METHOD = 1;
/** Pumps stop drawing before a tank is quite empty. */
const DRY_SHARE = 0.02;
const EVERY_MS = 30_000;

type Range = { from: string; to: string };
export type DayState = { day: string; mark: string; dry: Dry[]; changedAt?: Date };
export type WorkedDay = ReturnType<typeof linesOfDay>;

async function dryTanks({ from, to }: Range): Promise<Map<string, Dry[]>> {
  const { timeZone } = await getSettings();
  const { capacity } = (await db().tank.aggregate({ _max: { capacity: true } }))._max;
  if (!capacity) return new Map();
  const readings = await db().$queryRaw<(Dry & { at: Date })[]>`
    SELECT "stationId" AS station, "productId" AS product, "at" FROM "TankReading" JOIN "Tank" ON "id" = "tankId"
    WHERE "litres" <= ${DRY_SHARE * capacity}::float8 AND "litres" <= ${DRY_SHARE}::float8 * "capacity"
      AND "at" BETWEEN ${dayToDate(addDays(from, -1))} AND ${dayToDate(addDays(to, 2))}
    ORDER BY station, product`;
  const days = [...groupBy(readings, ({ at }) => todayIn(timeZone, at))].filter(([day]) => day >= from && day <= to);
  const once = (all: Dry[]) => [
    ...new Map(all.map(({ station, product }) => [`${station} ${product}`, { station, product }])).values(),
  ];
  return new Map(days.map(([day, all]) => [day, once(all)]));
}

/** The days whose stored lines are missing or out of date, and those that no longer have anything to report. */
export async function staleDays(range: Range): Promise<DayState[]> {
  const where = { day: { gte: dayToDate(range.from), lte: dayToDate(range.to) } };
  const rows = await db().reportDay.findMany({ where, select: { day: true, mark: true } });
  const stored = new Map(rows.map(({ day, mark }) => [dateToDay(day), mark]));
  const marks = new Map((await dayMarks(range)).map((each) => [each.day, each]));
  const dryOn = await dryTanks(range);
  return [...new Set([...marks.keys(), ...dryOn.keys(), ...stored.keys()])].sort().flatMap((day) => {
    const [{ mark: own = "", changedAt } = {}, dry = []] = [marks.get(day), dryOn.get(day)];
    const mark = hashOf(`${METHOD} ${day} ${own}`, JSON.stringify(dry));
    return stored.get(day) === mark ? [] : { day, mark, dry, changedAt };
  });
}

async function workOut({ day, dry }: DayState, tx: Transaction): Promise<WorkedDay> {
  const fleet = new Map((await listTrucks(tx)).map(({ id, cost }) => [id, cost]));
  return linesOfDay(await standingOf(day, tx), fleet, dry);
}

/** A person looks at the same days from several sides in a row. */
const workedDays = remembering<WorkedDay>();

export const workedDay = (state: DayState) =>
  workedDays(state.day, [state.mark, state.changedAt], () =>
    db().$transaction((tx) => workOut(state, tx), { isolationLevel: "RepeatableRead" }),
  );

export function storeDay({ day, mark }: Pick<DayState, "day" | "mark">, { lines, names }: WorkedDay): Promise<void> {
  const where = { day: dayToDate(day) };
  return db().$transaction(async (tx) => {
    await takeTurn(tx, `report ${day}`);
    await tx.reportLine.deleteMany({ where });
    await tx.$executeRaw`
      INSERT INTO "ReportLine" SELECT * FROM json_populate_recordset(NULL::"ReportLine", ${JSON.stringify(lines)}::json)`;
    await tx.reportDay.upsert({ where, create: { ...where, mark, names }, update: { mark, names } });
  });
}

/** A running day that is still busy would be stale again at once. */
const QUIET_MS = 5 * 60_000;

/** Stores the lines of the days that have changed, the latest first. */
export async function storeReports(quietMs = QUIET_MS, stop?: AbortSignal): Promise<void> {
  const yesterday = addDays(await today(), -1);
  for (const state of (await staleDays(ALL_DAYS)).toReversed()) {
    if (stop?.aborted) return;
    const age = Date.now() - (state.changedAt?.getTime() ?? 0);
    if (state.day >= yesterday && age >= 0 && age < quietMs) continue;
    await workedDay(state)
      .then((worked) => storeDay(state, worked))
      .catch((err) => log.error({ err, day: state.day }, "This day's report lines could not be stored"));
  }
}

export async function keepReportsUntil(stop: AbortSignal): Promise<void> {
  while (!stop.aborted) {
    await storeReports(QUIET_MS, stop).catch((error) =>
      log.debug({ cause: String(error) }, "Report lines were not stored"),
    );
    await sleep(EVERY_MS, undefined, { signal: stop }).catch(() => {});
  }
}
