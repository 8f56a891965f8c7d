import { problemOn } from "../../domain/calendar/problem-on";
import { withForecasts } from "../../domain/forecast/with-forecasts";
import { addDays, minuteOfDay, todayIn } from "../../domain/model/calendar";
import type { WeekProblem, WeekTank } from "../../domain/model/week";
import { type Applicable, applyScenario, changesToMake } from "../../domain/scenarios/apply";
import type { Offer } from "../../domain/supply/terms";
import { poseWeek } from "../../domain/week/pose-week";
import { type PosedWeek, WEEK_DAYS } from "../../domain/week/records";
import { weekTanksOf } from "../../domain/week/week-tanks";
import { getSettings } from "../company/settings";
import { db, type Transaction } from "../db/client";
import { companyFor, withTravel } from "../plans/day-problem";
import { hashOf } from "../plans/plan-inputs";
import { planInfo } from "../plans/plans";
import { offersOfDay } from "../supply/offers";
import { forecastsFor } from "../tanks/forecasts";
import { stocksFor } from "../tanks/tank-stocks";
import { daysBefore, firstOpenDay, ordersByFirmness } from "./released-days";

/** A week that starts today starts at the next of these steps, so that it does not change with every minute. */
const STEP_MINUTES = 30;

/** What is left of each month's allocations, for the week's days in that month together. */
function allocationsOf(dates: string[], offers: Offer[][]): WeekProblem["allocations"] {
  const months = dates.map((date) => date.slice(0, 7));
  return [...new Set(months)].flatMap((month) => {
    const [from, to] = [months.indexOf(month), months.lastIndexOf(month)];
    return offers[from].flatMap(({ terms: { terminal, product, monthLitres }, liftedBefore = 0 }) =>
      monthLitres === undefined ? [] : { terminal, product, litres: Math.max(0, monthLitres - liftedBefore), from, to },
    );
  });
}

function withDemandOf(scenario: Applicable | undefined, tank: WeekTank): WeekTank {
  let factor = 1;
  for (const change of scenario ? changesToMake(scenario) : [])
    if (change.kind === "scale-demand" && (change.product ?? tank.product) === tank.product)
      factor *= change.percent / 100;
  return { ...tank, sales: tank.sales.map((litres) => Math.round(litres * factor)) };
}

/** The week that the live records pose, or would under a scenario. */
export async function posedWeek(scenario?: Applicable, tx: Transaction = db(), now = Date.now()): Promise<PosedWeek> {
  const { timeZone } = await getSettings(tx);
  const today = todayIn(timeZone, new Date(now));
  const from = await firstOpenDay(today, tx);
  const dates = Array.from({ length: WEEK_DAYS }, (_, day) => addDays(from, day));
  const stocks = withForecasts(await stocksFor(today, tx, now), await forecastsFor(tx, now));
  const tanks = weekTanksOf(stocks, from, WEEK_DAYS);

  const records = [];
  const drafts: PosedWeek["drafts"] = {};
  for (const date of dates) {
    records.push({ orders: (await ordersByFirmness(date, tx)).firm, offers: await offersOfDay(date, tx) });
    const draft = await planInfo(date, "fuel", tx);
    if (draft) drafts[date] = draft.revision;
  }
  const company = await companyFor(from, addDays(from, WEEK_DAYS - 1), tx);
  const served = [...tanks.map(({ planned }) => planned), ...records.flatMap(({ orders }) => orders)];
  const alsoStations = served.map(({ station }) => station);
  const live = records.map((ofDay, day) => problemOn(dates[day], company, { ...ofDay, alsoStations }));
  const { travel } = await withTravel(live[0]);
  const problem = poseWeek({
    days: scenario ? live.map((day) => applyScenario({ ...day, travel }, scenario)) : live,
    travel,
    tanks: tanks.map(({ planned }) => withDemandOf(scenario, planned)),
    usualWindows: new Map(company.stations.map(({ id, window }) => [id, window])),
    allocations: allocationsOf(
      dates,
      records.map(({ offers }) => offers),
    ),
    notBefore:
      from === today ? STEP_MINUTES * Math.ceil(minuteOfDay(today, timeZone, new Date(now)) / STEP_MINUTES) : 0,
  });
  return {
    from,
    basis: hashOf(from, JSON.stringify(problem)),
    problem,
    tanks: Object.fromEntries(tanks.map(({ planned, facts }) => [planned.id, facts])),
    unknownTanks: stocks.storages.reduce((count, storage) => count + storage.tanks.length, -tanks.length),
    drafts,
    ...(await daysBefore(from, today, tx)),
  };
}
