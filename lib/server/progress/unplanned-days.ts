import { EMPTY_PLAN } from "../../domain/edit/draft";
import { dateToDay } from "../../domain/model/calendar";
import type { FuelProblem } from "../../domain/model/fuel";
import type { Solved } from "../../domain/model/saved-plan";
import { carrierReports } from "../../domain/progress/carrier-jobs";
import { ledgerOf } from "../../domain/progress/ledger";
import { runningOf } from "../../domain/progress/running";
import { withRecord } from "../../domain/progress/with-record";
import type { Transaction } from "../db/client";
import { recordOf } from "./record";

// A day's facts outlive its plan, so a day with no plan may still have sent fuel out.

const NOTHING: FuelProblem = {
  version: 1,
  kind: "fuel",
  products: [],
  sites: [],
  travel: { kind: "straight", speedKmh: 1 },
  trucks: [],
  orders: [],
};

/** A trip or a carrier's delivery is on record, or the day is closed. */
export async function hasBegun(day: string, tx: Transaction): Promise<boolean> {
  const record = await recordOf(day, tx);
  return runningOf(record).length > 0 || carrierReports(record).length > 0 || Boolean(ledgerOf(record).closing);
}

/** The recorded work of each day in a range that has facts and no plan. It has no distances, so it is not for costing. */
export async function unplannedWork(from: string, to: string, tx: Transaction) {
  const days = await tx.$queryRaw<{ day: Date }[]>`
    SELECT day::date FROM generate_series(${from}::date, ${to}::date, '1 day') AS days (day)
    WHERE NOT EXISTS (SELECT FROM "Plan" WHERE "Plan"."day" = days.day::date AND "kind" = 'fuel')
      AND EXISTS (SELECT FROM "Fact" WHERE "Fact"."day" = days.day::date)`;
  const work: (Solved<"fuel"> & { day: string })[] = [];
  for (const day of days.map((row) => dateToDay(row.day)))
    work.push({ day, ...withRecord({ problem: NOTHING, plan: EMPTY_PLAN }, await recordOf(day, tx)) });
  return work;
}
