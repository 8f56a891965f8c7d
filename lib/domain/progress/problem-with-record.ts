import { sum } from "../evaluate/context";
import { receivedOf } from "../evaluate/load";
import { groupBy, isSameList } from "../model/collections";
import { resolveTruck } from "../model/defaults";
import type { FuelProblem, Order, Truck } from "../model/fuel";
import { roadsOf } from "../model/roads";
import type { Site, Travel } from "../model/site";
import { DEFAULT_TRAVEL_SETTINGS } from "../travel/settings";
import { carrierReports } from "./carrier-jobs";
import type { DayRecord } from "./fact";
import { breakdownsIn, type RunningTrip, runningOf } from "./running";

type Posed = Omit<FuelProblem, "travel">;

/** The list with those of `more` that it lacks. */
function including<Item extends { id: string }>(items: Item[], more: Item[]): Item[] {
  const known = new Set(items.map(({ id }) => id));
  const added = more.filter(({ id }) => !known.has(id) && known.add(id));
  return added.length > 0 ? [...items, ...added] : items;
}

/** The orders that a diversion once had, and that the order book no longer holds. */
export function lapsedOrders({ facts, wanted }: DayRecord): Set<string> {
  const diverted = new Set(facts.flatMap(({ call }) => call?.order.id ?? []));
  return new Set(wanted.flatMap(({ order, litres }) => (litres === 0 && diverted.has(order) ? order : [])));
}

/** An order on the road is as large as is wanted now, but never smaller than what it has been given. */
function ordersWith(orders: Order[], trips: RunningTrip[], record: DayRecord): Order[] {
  const asLeft = new Map(trips.flatMap((trip) => [...trip.orders]));
  const wanted = new Map(record.wanted.map(({ order, litres }) => [order, litres]));
  const drops = groupBy(
    trips.flatMap((trip) => trip.drops.flat()),
    ({ order }) => order,
  );
  const lapsed = lapsedOrders(record);
  const all = including(orders, [...asLeft.values()]).flatMap((order) => {
    const frozen = asLeft.get(order.id);
    if (!frozen) return lapsed.has(order.id) ? [] : order;
    const given = sum(drops.get(order.id) ?? [], (drop) => Math.min(drop.litres, receivedOf(drop)));
    const asked = Math.min(wanted.get(order.id) ?? Infinity, Math.max(order.litres, frozen.litres));
    const litres = given > asked + 1e-6 ? given : asked;
    if (litres === 0 && !drops.has(order.id)) return [];
    if (litres === order.litres) return order;
    return { ...order, litres, ...((order.minLitres ?? 0) > litres && { minLitres: litres }) };
  });
  return isSameList(all, orders) ? orders : all;
}

/** An order that a carrier has delivered keeps its carrier and price, whatever becomes of the order or the rate card. */
function asCarried(orders: Order[], delivered: Order[]): Order[] {
  const frozen = new Map(delivered.map((order) => [order.id, order]));
  const all = including(orders, delivered).map((order) => {
    const { outsourcePrice, carrier } = frozen.get(order.id) ?? order;
    const isAsItWas = outsourcePrice === order.outsourcePrice && carrier?.id === order.carrier?.id;
    return isAsItWas ? order : { ...order, outsourcePrice, carrier };
  });
  return isSameList(all, orders) ? orders : all;
}

/** A truck that is out, or has been taken out of the fleet, makes no more trips than it has made. */
function trucksWith(trucks: Truck[], trips: RunningTrip[], record: DayRecord): Truck[] {
  const made = groupBy(
    trips.filter((trip) => trip.inPlan),
    ({ truck }) => truck,
  );
  const out = new Map(breakdownsIn(record).map(({ truck, tripsMade }) => [truck, tripsMade]));
  const retired = [...made.values()].map((own) => ({ ...own[0].frozen.truck, maxTrips: own.length }));
  const all = including(trucks, retired).map((truck) => {
    const allowed = resolveTruck(truck).maxTrips;
    const maxTrips = out.get(truck.id) ?? Math.max(allowed, made.get(truck.id)?.length ?? 0);
    return maxTrips === allowed ? truck : { ...truck, maxTrips };
  });
  return isSameList(all, trucks) ? trucks : all;
}

/** The day with all that its recorded trips refer to, whatever has been cancelled or removed since. */
export function posedWithRecord<Day extends Posed>(day: Day, record: DayRecord): Day {
  if (record.facts.length === 0) return day;
  const trips = runningOf(record);
  const jobs = carrierReports(record).flatMap(({ job, litres }) => (litres > 0 ? job : []));
  const orders = ordersWith(
    asCarried(
      day.orders,
      jobs.map(({ order }) => order),
    ),
    trips,
    record,
  );
  const trucks = trucksWith(day.trucks, trips, record);
  const calledAt = new Set(orders.map(({ station }) => station));
  const sitesOf = ({ frozen, stops, inPlan }: RunningTrip) =>
    [...frozen.sites, ...stops.flatMap(({ diversion }) => diversion?.call?.site ?? [])].filter(
      ({ id }) => calledAt.has(id) || (inPlan && !stops.some(({ station }) => station === id)),
    );
  const sites = including(day.sites, [...trips.flatMap(sitesOf), ...jobs.map(({ site }) => site)]);
  const products = including(day.products, [
    ...trips.flatMap(({ frozen }) => frozen.products),
    ...jobs.map(({ product }) => product),
  ]);
  const driving = trips.flatMap(({ frozen, inPlan }) => (inPlan && frozen.driver) ?? []);
  const drivers = driving.length > 0 ? including(day.drivers ?? [], driving) : day.drivers;
  const lists = { orders, trucks, sites, products, ...(drivers && { drivers }) };
  return Object.entries(lists).every(([name, list]) => list === day[name as keyof Posed]) ? day : { ...day, ...lists };
}

/** An old plan's table of distances may lack a site. Its legs are straight lines until the day is planned again. */
function reaching(travel: Travel, sites: Site[]): Travel {
  if (travel.kind !== "matrix" || travel.km.length === sites.length) return travel;
  const { detour, speedKmh } = DEFAULT_TRAVEL_SETTINGS;
  const straight = roadsOf({ sites, travel: { kind: "straight", detour, speedKmh } });
  const widened = (table: (number | null)[][], estimate: (from: number, to: number) => number) =>
    sites.map((_, from) =>
      sites.map((_, to) => (Math.max(from, to) < table.length ? table[from][to] : estimate(from, to))),
    );
  return {
    ...travel,
    km: widened(travel.km, straight.km),
    ...(travel.minutes && { minutes: widened(travel.minutes, straight.minutes) }),
  };
}

const remembered = new WeakMap<FuelProblem, { record: DayRecord; result: FuelProblem }>();

/** The same object if the record changes nothing in it, so that what was worked out from it still holds. */
export function problemWithRecord(problem: FuelProblem, record: DayRecord): FuelProblem {
  const last = remembered.get(problem);
  if (last?.record === record) return last.result;
  const posed = posedWithRecord(problem, record);
  const result = posed === problem ? problem : { ...posed, travel: reaching(problem.travel, posed.sites) };
  remembered.set(problem, { record, result });
  return result;
}
