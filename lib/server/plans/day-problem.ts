import { withBreakdowns } from "../../domain/model/breakdown";
import type { StationRecord, TerminalRecord, TruckRecord } from "../../domain/model/company";
import { gather, valueAt } from "../../domain/model/fields";
import type { FuelProblem, Order, Truck } from "../../domain/model/fuel";
import { pricedFor } from "../../domain/model/goals";
import { type OrderRecord, termsOf } from "../../domain/model/order-book";
import type { Site } from "../../domain/model/site";
import { SITE_FIELDS } from "../../domain/model/site-fields";
import { stationLabels } from "../../domain/model/station-labels";
import { listText, nameOf } from "../../domain/model/words";
import { listProducts } from "../company/products";
import { getSettings } from "../company/settings";
import { listStations } from "../company/stations";
import { listTerminals } from "../company/terminals";
import { listTrucks } from "../company/trucks";
import { db, type Transaction } from "../db/client";
import { present } from "../db/rows";
import { HttpError } from "../http/http-error";
import { ordersOfDay } from "../orders/orders";
import { breakdownsOf } from "../progress/breakdowns";
import { travelFor } from "../travel/travel-for";

function toSite(record: StationRecord | TerminalRecord, name = record.name): Site {
  const { id, lat, lon, x, y } = record;
  return { id, name, ...present({ lat, lon, x, y }), ...gather(SITE_FIELDS, ({ path }) => valueAt(record, path)) };
}

function toTruck({ inService: _inService, updatedAt: _at, updatedBy: _by, ...truck }: TruckRecord): Truck {
  return truck;
}

function toOrder(order: OrderRecord, stations: Map<string, StationRecord>): Order {
  const { id, station, product, litres } = order;
  const window = order.window ?? stations.get(station)?.window;
  const hasTimes = window?.earliest !== undefined || window?.latest !== undefined;
  return { id, station, product, litres, ...present({ ...termsOf(order), window: hasTimes ? window : undefined }) };
}

function toSites(terminals: TerminalRecord[], stations: StationRecord[], orders?: OrderRecord[]): Site[] {
  const labels = stationLabels(stations);
  const ordering = orders && new Set(orders.map(({ station }) => station));
  return [
    ...terminals.map((terminal) => toSite(terminal)),
    ...stations
      .filter(({ id }) => !ordering || ordering.has(id))
      .map((station) => toSite(station, labels.get(station.id))),
  ];
}

/** Every terminal, then every station. */
export async function allSites(tx: Transaction = db()): Promise<Site[]> {
  return toSites(await listTerminals(tx), await listStations(tx));
}

/** The trucks that are in service. */
async function allTrucks(tx: Transaction = db()): Promise<Truck[]> {
  return (await listTrucks(tx)).filter(({ inService }) => inService).map(toTruck);
}

/** A day's problem but for its distances, which may have to be fetched. */
export async function problemWithoutTravel(day: string, tx: Transaction = db()): Promise<Omit<FuelProblem, "travel">> {
  // Orders and trucks are read before what they refer to, so that anything added meanwhile is there too.
  const allOrders = await ordersOfDay(day, tx);
  const trucks = withBreakdowns(await allTrucks(tx), await breakdownsOf(day, tx));
  const stations = await listStations(tx);
  const terminals = await listTerminals(tx);
  const products = (await listProducts(tx)).map(({ id, name, kgPerLitre }) => ({ id, name, kgPerLitre }));
  const goals = await getSettings(tx);

  const stationsById = new Map(stations.map((station) => [station.id, station]));
  const productIds = new Set(products.map(({ id }) => id));
  const orders = allOrders.filter(({ station, product }) => stationsById.has(station) && productIds.has(product));
  return {
    version: 1,
    kind: "fuel",
    name: day,
    products,
    sites: toSites(terminals, stations, orders),
    trucks: trucks.map((truck) => pricedFor(goals, truck)),
    orders: orders.map((order) => toOrder(order, stationsById)),
    keepTogether: goals.keepTogether,
    prices: goals.prices,
  };
}

/** The problem that a day's live data poses. Its ids are the records' own, and everything in it has a name. */
export async function fuelProblemOf(day: string, tx: Transaction = db()): Promise<FuelProblem> {
  const problem = await problemWithoutTravel(day, tx);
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
