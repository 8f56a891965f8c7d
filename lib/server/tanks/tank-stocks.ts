import { setImmediate as letOthersGo } from "node:timers/promises";
import { addDays, dateToDay, dayToDate, instantAtClock, todayIn } from "../../domain/model/calendar";
import type { FuelProblem } from "../../domain/model/fuel";
import type { FuelPlan } from "../../domain/model/fuel-plan";
import { cellKey, type OrderRecord } from "../../domain/model/order-book";
import { stationLabels } from "../../domain/model/station-labels";
import { deliveriesIn } from "../../domain/tanks/deliveries";
import { estimateSales } from "../../domain/tanks/sales";
import type { Accepted } from "../../domain/tanks/suggest";
import { MS_PER_DAY, READING_DAYS, type Stocks, type Storage } from "../../domain/tanks/tank";
import { listProducts } from "../company/products";
import { getSettings } from "../company/settings";
import { listStations } from "../company/stations";
import { db, type Transaction } from "../db/client";
import { HttpError } from "../http/http-error";
import { lockStations, ordersAt, placeKey } from "../orders/order-writes";
import { addOrders, ordersOfDay } from "../orders/orders";
import { unpack } from "../plans/plan-inputs";
import { unplannedWork } from "../progress/unplanned-days";
import { topUpsOf } from "../week/released-days";
import { deliveryTimes } from "./dipped-deliveries";
import { type Histories, recentHistories } from "./histories";
import { listTanks } from "./tanks";

/** Orders further ahead than this are not counted, nor are plans that are also after the day asked for. */
const DAYS_AHEAD = 14;
/** A large company is worked through in parts, so that other requests get their turn. */
const STORAGES_AT_ONCE = 4000;

/** All that forecasts, suggestions and a plan's warnings for `day` are worked out from. */
export async function stocksFor(day: string, tx: Transaction = db(), now = Date.now()): Promise<Stocks> {
  const { stocks, recent } = await stocksWithPast(day, tx, now);
  for (let first = 0; recent && first < stocks.storages.length; first += STORAGES_AT_ONCE) {
    addEstimates(stocks.storages.slice(first, first + STORAGES_AT_ONCE), recent, now);
    await letOthersGo();
  }
  return stocks;
}

/** The tanks with their recent readings beside them, and every delivery since the first of those. */
export async function stocksWithPast(
  day: string,
  tx: Transaction,
  now: number,
): Promise<{ stocks: Stocks; recent?: Histories }> {
  const { timeZone } = await getSettings(tx);
  const storages = await emptyStorages(tx);
  const stocks: Stocks = { now, day, timeZone, storages: [...storages.values()] };
  if (storages.size === 0) return { stocks };

  const recent = await recentHistories(new Date(now - READING_DAYS * MS_PER_DAY), tx);
  // The plan of the day before may deliver after midnight.
  await addDeliveries(stocks, storages, addDays(todayIn(timeZone, new Date(recent.firstAt ?? now)), -1), tx);
  return { stocks, recent };
}

function addEstimates(storages: Storage[], recent: Histories, now: number) {
  for (const storage of storages) {
    const histories = storage.tanks.map((tank) => ({ tank, readings: recent.of(tank.id) }));
    const estimates = estimateSales(
      histories,
      storage.deliveries.filter(({ state }) => state !== "ordered"),
    );
    storage.tanks = histories.map(({ tank, readings }, index) => ({
      ...tank,
      reading: readings.at(-1),
      estimatedSales: estimates[index],
    }));
    const earliestRead = Math.min(now, ...storage.tanks.map(({ reading }) => reading?.at ?? now));
    storage.deliveries = storage.deliveries.filter(({ at }) => at >= earliestRead);
  }
}

async function emptyStorages(tx: Transaction): Promise<Map<string, Storage>> {
  const storages = new Map<string, Storage>();
  const tanks = await listTanks(tx);
  if (tanks.length === 0) return storages;
  const stations = await listStations(tx);
  const labels = stationLabels(stations);
  const windows = new Map(stations.map(({ id, window }) => [id, window]));
  const products = new Map((await listProducts(tx)).map(({ id, name }) => [id, name]));
  for (const tank of tanks) {
    const { station, product } = tank;
    const names = { stationName: labels.get(station) ?? station, productName: products.get(product) ?? product };
    const storage: Storage = storages.get(cellKey(tank)) ?? {
      station,
      product,
      ...names,
      usualWindow: windows.get(station),
      tanks: [],
      deliveries: [],
      orderedLitres: 0,
    };
    storage.tanks.push(tank);
    storages.set(cellKey(tank), storage);
  }
  return storages;
}

/** The deliveries of saved plans, or of the record where a plan has been removed, and then what is on order up to `stocks.day` and not in a plan. */
async function addDeliveries(
  { day, now, timeZone }: Stocks,
  storages: Map<string, Storage>,
  firstDay: string,
  tx: Transaction,
) {
  const today = todayIn(timeZone, new Date(now));
  const lastDay = [addDays(today, DAYS_AHEAD), day].sort()[1];
  const plans = await tx.plan.findMany({
    where: { kind: "fuel", day: { gte: dayToDate(firstDay), lte: dayToDate(lastDay) } },
    select: { day: true, content: true, problem: { select: { content: true } } },
  });
  const plannedLitres = new Map<string, number>();
  const timeOf = await deliveryTimes(firstDay, tx);
  function addPlan(plan: FuelPlan, { orders }: Pick<FuelProblem, "orders">, planDay: string) {
    for (const { id } of orders) plannedLitres.set(id, 0);
    for (const delivery of deliveriesIn(plan, orders, planDay, timeZone)) {
      const { order, litres, state } = delivery;
      plannedLitres.set(order.id, (plannedLitres.get(order.id) ?? 0) + litres);
      storages.get(cellKey(order))?.deliveries.push({ day: delivery.day, at: timeOf(delivery), litres, state });
    }
  }
  for (const row of plans) addPlan(await unpack(row.content), await unpack(row.problem.content), dateToDay(row.day));
  for (const work of await unplannedWork(firstDay, lastDay, tx)) addPlan(work.plan, work.problem, work.day);

  const days = Array.from({ length: DAYS_AHEAD }, (_, offset) => addDays(today, offset)).filter((each) => each < day);
  const topUps = await topUpsOf(day, tx);
  for (const each of day >= today ? [...days, day] : []) {
    for (const order of await ordersOfDay(each, tx)) {
      const storage = storages.get(cellKey(order));
      const planned = plannedLitres.get(order.id);
      if (storage && each === day) storage.orderedLitres += order.litres;
      if (storage && topUps.has(order.id)) storage.topUps = [...(storage.topUps ?? []), order.id];
      // What an earlier day's plan leaves short will not come. On the day itself, it is still on order.
      const litres = planned !== undefined && each < day ? 0 : order.litres - (planned ?? 0);
      if (!storage || litres < 1) continue;
      const at = Math.max(now + 1, instantAtClock(each, order.window?.earliest ?? 0, timeZone).getTime());
      storage.deliveries.push({ day: each, at, litres, state: "ordered" });
    }
  }
}

/** Adds reviewed suggestions, unless a station's orders have changed since. So a repeat adds nothing. */
export function acceptSuggestions(accepted: Accepted, by: string): Promise<OrderRecord[]> {
  return db().$transaction(async (tx) => {
    await lockStations(tx, accepted);
    const stored = await ordersAt(tx, accepted);
    const orders = accepted.map(({ alreadyOrdered, ...order }) => {
      const ordered = (stored.get(placeKey(order)) ?? []).reduce((sum, { litres }) => sum + litres, 0);
      if (Math.abs(ordered - alreadyOrdered) < 0.5) return order;
      throw new HttpError(409, "Some of these stations' orders have changed since, so nothing was added. Look again.");
    });
    return addOrders(orders, { by, source: "suggested" }, tx);
  });
}
