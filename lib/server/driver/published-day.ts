import { outlinesOf, type TripOutline } from "../../domain/driver/outline";
import { type Judged, judged } from "../../domain/edit/draft";
import { holderOfDuty } from "../../domain/links/link";
import { dateToDay, dayToDate, instantOf } from "../../domain/model/calendar";
import { groupBy } from "../../domain/model/collections";
import type { FuelPlan } from "../../domain/model/fuel-plan";
import type { Version } from "../../domain/model/saved-plan";
import { type BoardTrip, boardOf } from "../../domain/progress/board";
import type { DayRecord } from "../../domain/progress/fact";
import { ledgerOf } from "../../domain/progress/ledger";
import { withRecord } from "../../domain/progress/with-record";
import { db } from "../db/client";
import { unpack } from "../plans/plan-inputs";
import { loadVersion } from "../plans/plan-versions";
import { pulseOf, recordOf } from "../progress/record";
import { remembering } from "../system/remembering";

/** A day's latest version with the record laid over it: all that a link may know of a plan. It is shared, so never change it. */
export interface PublishedDay {
  day: string;
  version: Version<"fuel">;
  outlines: Map<string, TripOutline[]>;
  /** Those who have work in any version. */
  holders: Set<string>;
  record: DayRecord;
  view: Judged;
  /** By holder, in the order of loading. */
  trips: Map<string, BoardTrip[]>;
}

// Every phone asks twice a minute, so a day is worked out once for all of them, and again only when it has changed.
const versions = remembering<Pick<PublishedDay, "version" | "outlines" | "holders">>();
const days = remembering<PublishedDay>();

/** The latest first. */
export async function publishedPlans(day: string): Promise<FuelPlan[]> {
  const where = { day: dayToDate(day), kind: "fuel" } as const;
  const rows = await db().planVersion.findMany({ where, orderBy: { number: "desc" }, select: { content: true } });
  return Promise.all(rows.map(({ content }) => unpack<FuelPlan>(content)));
}

export async function publishedDay(day: string): Promise<PublishedDay | undefined> {
  const latest = await db().planVersion.findFirst({
    where: { day: dayToDate(day), kind: "fuel" },
    orderBy: { number: "desc" },
    select: { number: true, fingerprint: true, publishedAt: true },
  });
  if (!latest) return undefined;
  const { facts, orders } = await pulseOf(day);
  return days(day, [latest, facts, orders], async () => {
    const published = await versions(day, latest, async () => {
      const version = await loadVersion(day, "fuel", latest.number);
      const routes = (await publishedPlans(day)).flatMap((plan) => plan.routes).filter(({ trips }) => trips.length > 0);
      return { version, outlines: outlinesOf(version), holders: new Set(routes.map(holderOfDuty)) };
    });
    const record = await recordOf(day);
    const { problem, plan } = withRecord(published.version, record);
    const view = judged(problem, plan);
    const isRecorded = ({ state }: BoardTrip) => Number(state !== "planned");
    const board = boardOf(view, record).sort((a, b) => isRecorded(b) - isRecorded(a) || a.planned - b.planned);
    return { day, ...published, record, view, trips: groupBy(board, holderOfDuty) };
  });
}

/** The first published days from one on. */
export async function publishedFrom(day: string, most: number): Promise<string[]> {
  const rows = await db().$queryRaw<{ day: Date }[]>`
    SELECT DISTINCT "day" FROM "PlanVersion" WHERE "kind" = 'fuel' AND "day" >= ${day}::date ORDER BY "day" LIMIT ${most}`;
  return rows.map((row) => dateToDay(row.day));
}

/** Minutes for getting to the rack, and for running late without a word. */
const SHIFT = { before: 60, overrun: 120 };

/** From shortly before a holder's first loading until they are expected back. None once the day is closed. */
export function shiftOf({ day, trips, record }: PublishedDay, holder: string, timeZone: string) {
  const own = trips.get(holder);
  if (!own || ledgerOf(record).closing) return undefined;
  const overrun = own.every(({ state }) => state === "done") ? 0 : SHIFT.overrun;
  const instant = (minute: number) => instantOf(day, minute, timeZone).getTime();
  return {
    from: instant(Math.min(...own.map(({ expected }) => expected)) - SHIFT.before),
    until: instant(Math.max(...own.map(({ expectedBack }) => expectedBack)) + overrun),
  };
}
