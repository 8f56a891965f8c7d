import { learnForecasts } from "../../domain/forecast/learn";
import {
  type DaySales,
  DEFAULT_FORECAST_TERMS,
  type Forecasts,
  type ForecastTerms,
} from "../../domain/forecast/records";
import { SalesCalendar } from "../../domain/forecast/sales-calendar";
import { addDays, dateToDay, dayToDate, instantOf, todayIn } from "../../domain/model/calendar";
import { groupBy } from "../../domain/model/collections";
import { daysIn } from "../../domain/scenarios/scenario";
import { arranged } from "../../domain/tanks/forecast";
import { spellsOf } from "../../domain/tanks/sales";
import { READING_DAYS } from "../../domain/tanks/tank";
import { listCalendar } from "../calendar/entries";
import { listProducts } from "../company/products";
import { getSettings } from "../company/settings";
import { listStations } from "../company/stations";
import { db, type Transaction } from "../db/client";
import { takeTurn, upsertRows } from "../db/rows";
import { checkRevision, withRevision } from "../http/revisions";
import { stocksWithPast } from "./tank-stocks";

export async function getForecastTerms(tx: Transaction = db()): Promise<ForecastTerms> {
  const row = await tx.forecastTerms.findFirst({ select: { serviceLevel: true, uplifts: true } });
  const terms = (row as ForecastTerms | null) ?? DEFAULT_FORECAST_TERMS;
  if (terms.uplifts.length === 0) return terms;
  // One for a station or a product that has been removed goes with it.
  const ids = new Set([...(await listStations(tx)), ...(await listProducts(tx))].map(({ id }) => id));
  const isKnown = (id?: string) => id === undefined || ids.has(id);
  return { ...terms, uplifts: terms.uplifts.filter(({ station, product }) => isKnown(station) && isKnown(product)) };
}

export function saveForecastTerms(terms: ForecastTerms, by: string, revision?: string) {
  return db().$transaction(async (tx) => {
    await takeTurn(tx, "forecast terms");
    checkRevision(withRevision(await getForecastTerms(tx)), revision);
    const data = { serviceLevel: terms.serviceLevel, uplifts: terms.uplifts, updatedAt: new Date(), updatedBy: by };
    await tx.forecastTerms.upsert({ where: { id: 1 }, create: data, update: data });
    return withRevision(await getForecastTerms(tx));
  });
}

export async function listSales(since: string, tx: Transaction = db()): Promise<DaySales[]> {
  const rows = await tx.tankSales.findMany({ where: { day: { gte: dayToDate(since) } }, orderBy: { day: "asc" } });
  return rows.map(({ tankId, day, litres }) => ({ tank: tankId, day: dateToDay(day), litres }));
}

/** A day's sales replace any that its tank has for that day. */
export function saveSales(sales: DaySales[], tx: Transaction): Promise<void> {
  const rows = sales.map(({ tank, day, litres }) => ({ tankId: tank, day: dayToDate(day), litres }));
  return upsertRows(tx, "TankSales", ["tankId", "day"], rows);
}

/** What is learned of every tank's sales. It changes with the records and the date, and not with the hour. */
export async function forecastsFor(tx: Transaction = db(), now = Date.now()): Promise<Forecasts> {
  const { timeZone } = await getSettings(tx);
  const today = todayIn(timeZone, new Date(now));
  const [from, to] = [addDays(today, -READING_DAYS), addDays(today, READING_DAYS)];
  const entries = (await listCalendar({ from, to }, tx)).filter(({ kind }) => kind === "holiday");
  const holidays = daysIn({ from, to }).filter((day) =>
    entries.some((each) => each.from <= day && day <= (each.to ?? each.from)),
  );
  const facts = { ...(await getForecastTerms(tx)), today, timeZone, holidays };

  // A past day, since orders are of no use here.
  const { stocks, recent } = await stocksWithPast(from, tx, instantOf(today, 0, timeZone).getTime());
  const sales = groupBy(await listSales(from, tx), ({ tank }) => tank);
  const histories = stocks.storages.map(({ tanks, deliveries }) => {
    const read = tanks.map((tank) => ({ tank, readings: recent?.of(tank.id) ?? [] }));
    const spells = spellsOf(read, arranged(deliveries));
    return tanks.map((tank, at) => ({ tank, spells: spells[at], sales: sales.get(tank.id) ?? [] }));
  });
  return { ...facts, tanks: learnForecasts(histories, new SalesCalendar(facts)) };
}
