import { resolveProblem, resolveSite, resolveTruck } from "../model/defaults";
import {
  type Compartment,
  DEFAULT_KG_PER_LITRE,
  type Driver,
  type FuelProblem,
  type Order,
  type Prices,
  type Product,
  type Truck,
} from "../model/fuel";
import { type Roads, roadsOf } from "../model/roads";
import type { Site } from "../model/site";
import { nameOf, type Style, styleOf } from "../model/words";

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
  readonly drivers: Map<string, Driver>;
  readonly orders: Map<string, Order>;
  readonly products: Map<string, Product>;
  readonly prices: Prices;
  readonly style: Style;
  private readonly siteIndex: Map<string, number>;
  private readonly roads: Roads;

  constructor(readonly problem: FuelProblem) {
    this.sites = byId(problem.sites);
    this.trucks = byId(problem.trucks);
    this.drivers = byId(problem.drivers ?? []);
    this.style = styleOf(problem);
    this.orders = byId(problem.orders);
    this.products = byId(problem.products);
    this.prices = resolveProblem({ ...problem, sites: [], trucks: [], orders: [] }).prices;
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
    return Math.min(volumeFor(truck, product), resolveTruck(truck).payloadKg / this.kgPerLitre(product));
  }

  /** Whether a truck may enter a site, with one of its drivers where there are any. */
  reaches(truck: Truck, site: Site): boolean {
    const { drivers } = this.problem;
    return drivers?.some((driver) => mayDrive(driver, truck) && mayVisit(truck, site, driver)) ?? mayVisit(truck, site);
  }

  /** Whether some truck that may visit an order's station can carry it whole. */
  fitsWhole(order: Order): boolean {
    const site = this.site(order.station);
    const kg = order.litres * this.kgPerLitre(order.product);
    return this.problem.trucks.some(
      (truck) =>
        order.litres <= volumeFor(truck, order.product) &&
        kg <= resolveTruck(truck).payloadKg &&
        this.reaches(truck, site),
    );
  }
}

const contexts = new WeakMap<FuelProblem, Context>();

/** Remembered for each problem, so that judging one route costs only that route. A problem is never changed in place. */
export function contextOf(problem: FuelProblem): Context {
  const context = contexts.get(problem) ?? new Context(problem);
  contexts.set(problem, context);
  return context;
}

export const mayHold = ({ product: only, products }: Compartment, product: string) =>
  (only ?? product) === product && (products?.includes(product) ?? true);

export const volumeFor = (truck: Truck, product: string) =>
  sum(truck.compartments, (compartment) => (mayHold(compartment, product) ? compartment.litres : 0));

export const missingTags = (truck: Truck, site: Site, driver?: Driver) =>
  (site.requires ?? []).filter((tag) => !truck.tags?.includes(tag) && !driver?.tags?.includes(tag));

export const mayVisit = (truck: Truck, site: Site, driver?: Driver) => missingTags(truck, site, driver).length === 0;

export const mayDrive = (driver: Driver, truck: Truck) =>
  driver.terminal === truck.terminal && (driver.trucks?.includes(truck.id) ?? true);

export const isOpen = (site: Site, time: number) =>
  site.open?.some(([from, to]) => time >= from - TOLERANCE && time <= to + TOLERANCE) ?? true;

export function handlingMinutes(site: Site, litres: number): number {
  const { stopMinutes, litresPerMinute } = resolveSite(site);
  return stopMinutes + litres / litresPerMinute;
}
