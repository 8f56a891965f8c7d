import { type Context, contextOf } from "../evaluate/context";
import { isSame } from "../model/collections";
import { resolveTruck } from "../model/defaults";
import type { FuelProblem, Order } from "../model/fuel";
import type { FuelPlan } from "../model/fuel-plan";
import type { Period, Site } from "../model/site";
import { listText, litresText, nameOf } from "../model/words";
import { terminalsOf } from "../supply/rack";

/** Something that differs between the day as it was planned and the day as it is now. */
export interface Change {
  subject: "order" | "truck" | "site" | "day";
  id: string;
  text: string;
}

const FIELD_WORDS: Record<string, string> = {
  minLitres: "minimum drop",
  topUp: "firmness",
  readyAt: "ready time",
  outsourcePrice: "carrier's price",
  carrier: "carrier",
  metered: "meter",
  singleProduct: "products in a trip",
  payloadKg: "payload",
  maxMinutes: "limit on hours",
  maxKm: "limit on distance",
  maxTrips: "number of trips",
  rest: "rests",
  tags: "access tags",
  requires: "access tags",
  lat: "position",
  lon: "position",
  x: "position",
  y: "position",
  stopMinutes: "stop time",
  litresPerMinute: "pump rate",
  open: "opening hours",
  kgPerLitre: "density",
  basePrice: "rack price",
  loadsAt: "terminals",
  maxDrivingMinutes: "limit on driving",
  offMinutes: "time off",
  supply: "prices or allocations",
};

/** Such as "window and priority changed", or nothing if none did. */
function changedFields<Thing extends object>(was: Thing, is: Thing): string {
  const keys = Object.keys({ ...was, ...is }) as (keyof Thing & string)[];
  const words = keys.filter((key) => !isSame(was[key], is[key])).map((key) => FIELD_WORDS[key] ?? key);
  return words.length === 0 ? "" : `${listText([...new Set(words)], 6)} changed`;
}

function* orderChanges(then: Context, now: Context): Generator<Change> {
  const change = (context: Context, order: Order, what: string): Change => {
    const text = `${context.siteName(order.station)}, ${context.productName(order.product)}: ${what}`;
    return { subject: "order", id: order.id, text };
  };
  for (const order of now.orders.values()) {
    const old = then.orders.get(order.id);
    if (!old) yield change(now, order, `new order for ${litresText(order.litres)}`);
    else if (!isSame(old, order)) {
      const litres = old.litres === order.litres ? "" : `${litresText(old.litres)} is now ${litresText(order.litres)}`;
      const others = changedFields({ ...old, litres: order.litres }, order);
      yield change(now, order, [litres, others].filter(Boolean).join("; "));
    }
  }
  for (const old of then.orders.values()) {
    if (!now.orders.has(old.id)) yield change(then, old, `order for ${litresText(old.litres)} cancelled`);
  }
}

/** Some goals reprice every truck, which is one change and not one for each. */
function isFleetRepriced(then: Context, now: Context): boolean {
  const kept = now.problem.trucks.filter(({ id }) => then.trucks.has(id));
  return kept.length > 1 && kept.every(({ id, cost }) => !isSame(then.trucks.get(id)?.cost, cost));
}

function* truckChanges(then: Context, now: Context): Generator<Change> {
  const isRepriced = isFleetRepriced(then, now);
  for (const [id, truck] of now.trucks) {
    const old = then.trucks.get(id);
    const what = old ? changedFields(isRepriced ? { ...old, cost: truck.cost } : old, truck) : "now available";
    if (what) yield { subject: "truck", id, text: `${nameOf(truck)}: ${what}` };
  }
  for (const [id, old] of then.trucks) {
    if (!now.trucks.has(id)) yield { subject: "truck", id, text: `${nameOf(old)}: no longer available` };
  }
}

function* driverChanges(then: Context, now: Context): Generator<Change> {
  for (const [id, driver] of new Map([...then.drivers, ...now.drivers])) {
    const old = then.drivers.get(id);
    const what = !old ? "now available" : now.drivers.has(id) ? changedFields(old, driver) : "no longer available";
    if (what) yield { subject: "day", id: `driver ${id}`, text: `${nameOf(driver)}: ${what}` };
  }
}

/**
 * A site as far as it can matter to the day. Another day's plan moves what is left of a month's allocation, and
 * tomorrow's hours lie past the last shift, but neither makes this day's plan out of date.
 */
function asItBinds({ orders, trucks }: FuelProblem): (site: Site) => Site {
  const ordered = new Map<string, number>();
  for (const { product, litres } of orders) ordered.set(product, (ordered.get(product) ?? 0) + litres);
  const end = trucks.reduce((latest, truck) => Math.max(latest, resolveTruck(truck).shift[1]), 0);
  return (site) => {
    const open = site.open?.flatMap(([from, until]): Period[] => (from < end ? [[from, Math.min(until, end)]] : []));
    const supply = site.supply?.map(({ litres = Infinity, ...offer }) => ({
      ...offer,
      litres: Math.min(litres, ordered.get(offer.product) ?? 0),
    }));
    return { ...site, supply, open: open?.some(([from, until]) => from === 0 && until === end) ? undefined : open };
  };
}

function* siteChanges(then: Context, now: Context): Generator<Change> {
  const binding = asItBinds(now.problem);
  for (const id of new Set([...now.problem.orders.map((order) => order.station), ...terminalsOf(now.problem)])) {
    const old = then.sites.get(id);
    const what = old && changedFields(binding(old), binding(now.site(id)));
    if (what) yield { subject: "site", id, text: `${now.siteName(id)}: ${what}` };
  }
}

/** Compares the legs that the plan drives, since a table of distances changes shape with every new station. */
function hasOtherDistances(then: Context, now: Context, plan: FuelPlan): boolean {
  const isUnmoved = (id: string) => isSame(then.sites.get(id), now.sites.get(id));
  return plan.routes.some(({ truck, trips }) => {
    const terminal = then.trucks.get(truck)?.terminal ?? "";
    const path = [
      terminal,
      ...trips.flatMap((trip) => [trip.terminal ?? terminal, ...trip.stops.map((stop) => stop.station)]),
      terminal,
    ];
    return path.slice(1).some((to, index) => {
      const from = path[index];
      return isUnmoved(from) && isUnmoved(to) && !isSame(then.leg(from, to), now.leg(from, to));
    });
  });
}

function* dayChanges(then: Context, now: Context): Generator<Change> {
  for (const [id, product] of now.products) {
    const what = changedFields(then.products.get(id) ?? product, product);
    if (what) yield { subject: "day", id: `product ${id}`, text: `${nameOf(product)}: ${what}` };
  }
  const goals = isSame(then.prices, now.prices) ? [] : ["The goals"];
  const repriced = isFleetRepriced(then, now)
    ? [...goals, goals.length ? "all trucks' costs" : "All trucks' costs"]
    : goals;
  if (repriced.length > 0) yield { subject: "day", id: "prices", text: `${listText(repriced)} changed` };
  if ((then.problem.keepTogether ?? "order") !== (now.problem.keepTogether ?? "order")) {
    yield { subject: "day", id: "keep-together", text: "The rule on splitting orders changed" };
  }
}

function compare(planned: FuelProblem, live: FuelProblem) {
  const [then, now] = [contextOf(planned), contextOf(live)];
  const siteIds = ({ sites }: FuelProblem) => sites.map(({ id }) => id);
  return {
    live,
    changes: [
      ...orderChanges(then, now),
      ...truckChanges(then, now),
      ...driverChanges(then, now),
      ...siteChanges(then, now),
      ...dayChanges(then, now),
    ],
    hasSameTravel: isSame(planned.travel, live.travel) && isSame(siteIds(planned), siteIds(live)),
  };
}

/** An edit changes the plan and neither problem, so the last comparison of the two still holds. */
const compared = new WeakMap<FuelProblem, ReturnType<typeof compare>>();

/** What has changed since a plan was made. With nothing, the plan is up to date. */
export function changesSince(planned: FuelProblem, plan: FuelPlan, live: FuelProblem): Change[] {
  if (planned === live) return [];
  const last = compared.get(planned);
  const comparison = last?.live === live ? last : compare(planned, live);
  compared.set(planned, comparison);
  const { changes, hasSameTravel } = comparison;
  if (hasSameTravel || !hasOtherDistances(contextOf(planned), contextOf(live), plan)) return changes;
  return [...changes, { subject: "day", id: "travel", text: "Distances or driving times changed" }];
}
