import {
  DEFAULT_KG_PER_LITRE,
  DEFAULT_PRICES,
  type FuelProblem,
  type Order,
  type Prices,
  type Product,
  type Truck,
} from "../model/fuel";
import { type Roads, roadsOf } from "../model/roads";
import type { Site } from "../model/site";
import { nameOf } from "../model/words";

/** Rounding error that is forgiven in litres, kilograms, kilometres and minutes. */
export const TOLERANCE = 1e-4;

export function sum<Item>(items: readonly Item[], amountOf: (item: Item) => number): number {
  let total = 0;
  for (const item of items) total += amountOf(item);
  return total;
}

const byId = <Item extends { id: string }>(items: Item[]) => new Map(items.map((item) => [item.id, item]));

/** A problem made ready for looking things up by id. */
export class Context {
  readonly sites: Map<string, Site>;
  readonly trucks: Map<string, Truck>;
  readonly orders: Map<string, Order>;
  readonly products: Map<string, Product>;
  readonly prices: Prices;
  private readonly siteIndex: Map<string, number>;
  private readonly roads: Roads;

  constructor(readonly problem: FuelProblem) {
    this.sites = byId(problem.sites);
    this.trucks = byId(problem.trucks);
    this.orders = byId(problem.orders);
    this.products = byId(problem.products);
    this.prices = withDefaults(DEFAULT_PRICES, problem.prices);
    this.siteIndex = new Map(problem.sites.map((site, index) => [site.id, index]));
    this.roads = roadsOf(problem);
  }

  /** The drive between two sites, or undefined where there is no road. */
  leg(fromId: string, toId: string): { km: number; minutes: number } | undefined {
    const [from, to] = [this.siteIndex.get(fromId), this.siteIndex.get(toId)];
    if (from === undefined || to === undefined) return undefined;
    const km = this.roads.km(from, to);
    return km === Infinity ? undefined : { km, minutes: this.roads.minutes(from, to) };
  }

  /** An unknown site reads as one with no rules, so that the rest of a stale plan can still be judged. */
  site(id: string): Site {
    return this.sites.get(id) ?? { id };
  }

  kgPerLitre(product: string): number {
    return this.products.get(product)?.kgPerLitre ?? DEFAULT_KG_PER_LITRE;
  }

  siteName(id: string): string {
    return nameOf(this.site(id));
  }

  productName(id: string): string {
    return nameOf(this.products.get(id) ?? { id });
  }

  /** An order as findings name it. */
  orderName(order: Order) {
    return { product: this.productName(order.product), site: this.siteName(order.station) };
  }

  /** The most of a product that a truck can carry in one trip, by volume and weight. */
  room(truck: Truck, product: string): number {
    return Math.min(volumeFor(truck, product), (truck.payloadKg ?? Infinity) / this.kgPerLitre(product));
  }

  /** Whether some truck that may visit an order's station can carry it whole. */
  fitsWhole(order: Order): boolean {
    const site = this.site(order.station);
    const kg = order.litres * this.kgPerLitre(order.product);
    return this.problem.trucks.some(
      (truck) =>
        order.litres <= volumeFor(truck, order.product) && kg <= (truck.payloadKg ?? Infinity) && mayVisit(truck, site),
    );
  }
}

/** Unlike a spread, this is not misled by a key that is present but undefined. */
export function withDefaults<Key extends string>(
  defaults: Record<Key, number>,
  given: Partial<Record<Key, number>> = {},
): Record<Key, number> {
  const values = { ...defaults };
  for (const key in defaults) values[key] = given[key] ?? defaults[key];
  return values;
}

const contexts = new WeakMap<FuelProblem, Context>();

/** Remembered for each problem, so that judging one route costs only that route. A problem is never changed in place. */
export function contextOf(problem: FuelProblem): Context {
  const context = contexts.get(problem) ?? new Context(problem);
  contexts.set(problem, context);
  return context;
}

export const volumeFor = (truck: Truck, product: string) =>
  sum(truck.compartments, (compartment) => ((compartment.product ?? product) === product ? compartment.litres : 0));

export const missingTags = (truck: Truck, site: Site) =>
  (site.requires ?? []).filter((tag) => !truck.tags?.includes(tag));

export const mayVisit = (truck: Truck, site: Site) => missingTags(truck, site).length === 0;

export const isOpen = (site: Site, time: number) =>
  site.open?.some(([from, to]) => time >= from - TOLERANCE && time <= to + TOLERANCE) ?? true;

export const handlingMinutes = (site: Site, litres: number) =>
  (site.stopMinutes ?? 0) + litres / (site.litresPerMinute ?? Infinity);
