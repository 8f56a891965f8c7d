import { type Company, problemOn, siteOf } from "../../domain/calendar/problem-on";
import { addDays } from "../../domain/model/calendar";
import type { FuelProblem } from "../../domain/model/fuel";
import type { Site } from "../../domain/model/site";
import { stationLabels } from "../../domain/model/station-labels";
import { listText, nameOf } from "../../domain/model/words";
import { posedWithRecord } from "../../domain/progress/problem-with-record";
import { andExtras } from "../../domain/remedies/extras";
import { listCalendar } from "../calendar/entries";
import { pricedByCarriers } from "../carriers/carriers";
import { listDrivers } from "../company/drivers";
import { listProducts } from "../company/products";
import { getSettings } from "../company/settings";
import { listStations } from "../company/stations";
import { listTerminals } from "../company/terminals";
import { listTrucks } from "../company/trucks";
import { db, type Transaction } from "../db/client";
import { HttpError } from "../http/http-error";
import { recordOf } from "../progress/record";
import { offersOfDay } from "../supply/offers";
import { travelFor } from "../travel/travel-for";
import { ordersByFirmness } from "../week/released-days";
import { extrasOf } from "./read-plans";

/** Every terminal, then every station. */
export async function allSites(tx: Transaction = db()): Promise<Site[]> {
  const [terminals, stations] = [await listTerminals(tx), await listStations(tx)];
  const labels = stationLabels(stations);
  return [...terminals, ...stations].map((site) => siteOf(site, labels.get(site.id)));
}

/** The records from which `problemOn` makes the problem of any day from `from` to `to`. */
export async function companyFor(from: string, to: string, tx: Transaction = db()): Promise<Company> {
  // Each is read before what it refers to, so that anything added meanwhile is there too.
  return {
    calendar: await listCalendar({ from: addDays(from, -1), to: addDays(to, 1) }, tx),
    drivers: await listDrivers(tx),
    trucks: await listTrucks(tx),
    stations: await listStations(tx),
    terminals: await listTerminals(tx),
    products: await listProducts(tx),
    settings: await getSettings(tx),
  };
}

/** A day's problem but for its distances, which may have to be fetched. */
export async function problemWithoutTravel(day: string, tx: Transaction = db()): Promise<Omit<FuelProblem, "travel">> {
  const { orders: all, loose } = await ordersByFirmness(day, tx);
  const records = { orders: all, offers: await offersOfDay(day, tx) };
  const problem = andExtras(problemOn(day, await companyFor(day, day, tx), records), await extrasOf(day, tx));
  const topUps = new Set(loose.map(({ id }) => id));
  const orders = problem.orders.map((order) => (topUps.has(order.id) ? { ...order, topUp: true } : order));
  return posedWithRecord({ ...problem, orders }, await recordOf(day, tx));
}

/** The problem that a day's live data poses. Its ids are the records' own, and everything in it has a name. */
export async function fuelProblemOf(day: string, tx: Transaction = db()): Promise<FuelProblem> {
  return pricedByCarriers(await withTravel(await problemWithoutTravel(day, tx)), tx);
}

export async function withTravel(problem: Omit<FuelProblem, "travel">): Promise<FuelProblem> {
  const travel = await travelFor(problem.sites);
  if (travel.kind === "straight") checkPositions(problem.sites);
  return { ...problem, travel };
}

/** A straight line needs both its ends, and on the same kind of map. */
function checkPositions(sites: Site[]): void {
  const isOnGlobe = sites.some(({ lat }) => lat !== undefined);
  const unplaced = sites.filter(({ lat, x }) => (isOnGlobe ? lat : x) === undefined);
  if (unplaced.length === 0) return;
  const names = listText(unplaced.map(nameOf));
  throw new HttpError(
    422,
    `There is no position on the map for ${names}. Set it under Stations, or under Fleet for a terminal.`,
  );
}
