import type { Actor } from "../../domain/access/roles";
import { outlinesOf } from "../../domain/driver/outline";
import type { DriverReport, ReportOf } from "../../domain/driver/report";
import { holderOfDuty } from "../../domain/links/link";
import { dayToDate, minuteOfDay } from "../../domain/model/calendar";
import { MINUTES_IN_DAY } from "../../domain/model/clock";
import { groupBy } from "../../domain/model/collections";
import type { FuelPlan, Route } from "../../domain/model/fuel-plan";
import { type DayRecord, type FactInput, NO_RECORD, type Unkeyed } from "../../domain/progress/fact";
import { runningOf, tripIdsIn } from "../../domain/progress/running";
import { getSettings } from "../company/settings";
import { db } from "../db/client";
import { HttpError } from "../http/http-error";
import { hashOf } from "../plans/plan-inputs";
import { loadVersion } from "../plans/plan-versions";
import { withPlanLock } from "../plans/plans";
import { recordOf } from "../progress/record";
import { reportFacts } from "../progress/reports";
import { checkProof, keepNote } from "./notes";
import { publishedDay, publishedPlans } from "./published-day";

type TripReport = Exclude<DriverReport, { kind: "acknowledged" }>;

/** Beyond this the phone's clock is wrong, and the time is better left unknown. */
const LAST_MINUTE = 2 * MINUTES_IN_DAY;

function tripsOf(holder: string, plan: FuelPlan, record: DayRecord): [string, Route][] {
  const ids = tripIdsIn(plan, record);
  const own = plan.routes.filter((route) => holderOfDuty(route) === holder);
  return own.flatMap((route) =>
    route.trips.map((trip): [string, Route] => [ids.get(trip) ?? "", { ...route, trips: [trip] }]),
  );
}

/** The routes of the trips reported on. A phone with no signal may hold any version, but only its own trips in it. */
async function ownTrips(holder: string, day: string, reports: TripReport[]): Promise<Map<string, Route>> {
  const published = await publishedDay(day);
  const record = published?.record ?? (await recordOf(day));
  const begun = runningOf(record).filter(({ frozen }) => holderOfDuty(frozen.route) === holder);
  let own = new Map([
    ...(published ? tripsOf(holder, published.view.plan, record) : []),
    ...begun.map(({ id, frozen }) => [id, frozen.route] as const),
  ]);
  const isKnown = ({ trip }: TripReport) => own.has(trip);
  if (!reports.every(isKnown))
    own = new Map([...(await publishedPlans(day)).flatMap((plan) => tripsOf(holder, plan, NO_RECORD)), ...own]);
  if (!reports.every(isKnown))
    throw new HttpError(403, "That trip is not in your published work. Ring the dispatcher.");
  return own;
}

function factsIn(report: TripReport, route: Route, at: number | undefined): Unkeyed[] {
  const onTrip = { trip: report.trip, asPlanned: route, at };
  switch (report.kind) {
    case "loaded":
      return [{ kind: "loaded", ...onTrip, compartments: report.compartments, billOfLading: report.billOfLading }];
    case "left":
      return [{ kind: "left", ...onTrip }];
    case "arrived":
      return [{ kind: "arrived", ...onTrip, stop: report.stop }];
    case "delivered":
      return report.orders.map((line) => ({
        kind: "delivered",
        ...onTrip,
        stop: report.stop,
        ...line,
        note: report.note,
      }));
    case "delayed":
      return [{ kind: "delayed", truck: route.truck, at, minutes: report.minutes, note: report.note }];
    case "broke-down":
      return [{ kind: "broke-down", truck: route.truck, at, note: report.note }];
  }
}

/** A phone's clock may be ahead, and nothing has happened later than now. */
const instantIn = ({ at }: DriverReport) => new Date(Math.min(Date.parse(at), Date.now()));

async function reportDay({ id: holder, name }: Actor, day: string, reports: TripReport[]): Promise<void> {
  const own = await ownTrips(holder, day, reports);
  // A trip that a draft or a newer version has put before this driver's has not left just because theirs has.
  const others = [...((await publishedDay(day))?.trips ?? [])].filter(([other]) => other !== holder);
  const assumable = new Set(others.flatMap(([, trips]) => trips.map(({ id }) => id)));
  const { timeZone } = await getSettings();
  // The holder is part of each key, so that no phone can use up or test for another's.
  const keyOf = ({ key }: TripReport, index = 0) => hashOf(holder, key, String(index));
  await withPlanLock(day, "fuel", undefined, async (tx) => {
    const stored = await tx.fact.findMany({
      where: { key: { in: reports.map((each) => keyOf(each)) } },
      select: { key: true },
    });
    const known = new Set(stored.map(({ key }) => key));
    const fresh = [...new Map(reports.map((report) => [keyOf(report), report]))].filter(([key]) => !known.has(key));
    if (fresh.length === 0) return;
    const instants = new Map(fresh.map(([key, report]) => [key, instantIn(report)]));
    const inputs = fresh.flatMap(([key, report]) => {
      const minute = minuteOfDay(day, timeZone, instants.get(key));
      const facts = factsIn(
        report,
        own.get(report.trip) as Route,
        minute >= 0 && minute <= LAST_MINUTE ? minute : undefined,
      );
      return facts.map((fact, index) => ({ ...fact, key: keyOf(report, index) }) as FactInput);
    });
    const facts = new Map((await reportFacts(day, inputs, name, tx, assumable)).map((fact) => [fact.key, fact]));
    for (const [key, report] of fresh) {
      if (report.kind !== "delivered") continue;
      const lines = report.orders.flatMap((_, index) => facts.get(keyOf(report, index)) ?? []);
      await keepNote(tx, report, lines, instants.get(key) as Date);
    }
  });
}

async function acknowledge(holder: string, report: ReportOf<"acknowledged">): Promise<void> {
  const { day, version } = report;
  const published = await publishedDay(day);
  if (!published?.holders.has(holder)) throw new HttpError(403, "You have no published work on that day.");
  const outlines =
    version === published.version.number ? published.outlines : outlinesOf(await loadVersion(day, "fuel", version));
  // A repeat of an old acknowledgement must not undo a newer one. Numbers start again if a plan is removed.
  await db().$executeRaw`
    INSERT INTO "Acknowledgement" AS stored ("day", "holder", "version", "trips", "at")
    VALUES (${dayToDate(day)}, ${holder}, ${version}, ${JSON.stringify(outlines.get(holder) ?? [])}::jsonb, ${instantIn(report)})
    ON CONFLICT ("day", "holder") DO UPDATE SET "version" = EXCLUDED."version", "trips" = EXCLUDED."trips", "at" = EXCLUDED."at"
    WHERE stored."version" < EXCLUDED."version" OR ${version === published.version.number} AND stored."trips" <> EXCLUDED."trips"`;
}

/** Takes what a phone has kept, in one pass over each day's record. Whatever it has sent before is passed over. */
export async function takeReports(driver: Actor, reports: DriverReport[]): Promise<void> {
  for (const report of reports) if (report.kind === "delivered" && report.proof) checkProof(report.proof);
  const onTrips = reports.filter((report) => report.kind !== "acknowledged");
  for (const [day, own] of groupBy(onTrips, (report) => report.day)) await reportDay(driver, day, own);
  for (const report of reports) if (report.kind === "acknowledged") await acknowledge(driver.id, report);
}
