import type { Driver, FuelProblem, Order, Product, Truck } from "./fuel";
import { DEFAULT_KG_PER_LITRE, DEFAULT_PRICES, DEFAULT_TRUCK_COST } from "./fuel";
import type { Period, Site } from "./site";

// What a field means when it is left out is said here alone. "No limit" becomes Infinity, which JSON cannot hold, so
// resolved values are for calculating with: files, records and plans keep what was given. Resolving twice is harmless.

export const resolveTruck = <Given extends Partial<Truck>>(truck: Given) => ({
  ...truck,
  metered: truck.metered ?? true,
  singleProduct: truck.singleProduct ?? false,
  payloadKg: truck.payloadKg ?? Infinity,
  shift: truck.shift ?? ([0, Infinity] as Period),
  maxMinutes: truck.maxMinutes ?? Infinity,
  maxKm: truck.maxKm ?? Infinity,
  maxTrips: truck.maxTrips ?? 1,
  rest: truck.rest ?? { afterDrivingMinutes: Infinity, minutes: 0 },
  tags: truck.tags ?? [],
  cost: withDefaults(DEFAULT_TRUCK_COST, truck.cost),
});

/** `rest` stays absent for one who rests as the truck's rule says, and `trucks` for one who may drive any. */
export const resolveDriver = (driver: Driver) => ({
  ...driver,
  maxMinutes: driver.maxMinutes ?? Infinity,
  maxDrivingMinutes: driver.maxDrivingMinutes ?? Infinity,
  offMinutes: driver.offMinutes ?? 0,
  tags: driver.tags ?? [],
  cost: withDefaults({ fixed: 0, perHour: 0 }, driver.cost),
});

export const loadingSitesOf = (truck: Pick<Truck, "terminal" | "loadsAt">) => truck.loadsAt ?? [truck.terminal];

/** `open` stays absent for a site that never shuts. */
export const resolveSite = <Given extends Partial<Site>>(site: Given) => ({
  ...site,
  stopMinutes: site.stopMinutes ?? 0,
  litresPerMinute: site.litresPerMinute ?? Infinity,
  requires: site.requires ?? [],
  bays: site.bays ?? Infinity,
});

/** `window.due` stays absent when there is none. */
export const resolveOrder = <Given extends Partial<Order>>(order: Given) => ({
  ...order,
  minLitres: order.minLitres ?? 0,
  priority: order.priority ?? "normal",
  window: { due: order.window?.due, ...withDefaults({ earliest: 0, latest: Infinity, soft: false }, order.window) },
  readyAt: order.readyAt ?? 0,
  outsourcePrice: order.outsourcePrice ?? Infinity,
});

const resolveProduct = (product: Product) => ({ ...product, kgPerLitre: product.kgPerLitre ?? DEFAULT_KG_PER_LITRE });

export const resolveProblem = (problem: FuelProblem) => ({
  ...problem,
  products: problem.products.map(resolveProduct),
  sites: problem.sites.map(resolveSite),
  trucks: problem.trucks.map(resolveTruck),
  drivers: problem.drivers?.map(resolveDriver),
  orders: problem.orders.map(resolveOrder),
  keepTogether: problem.keepTogether ?? "order",
  prices: withDefaults(DEFAULT_PRICES, problem.prices),
});

export type ResolvedTruck = ReturnType<typeof resolveTruck<Truck>>;
export type ResolvedSite = ReturnType<typeof resolveSite<Site>>;
export type ResolvedOrder = ReturnType<typeof resolveOrder<Order>>;
export type ResolvedProblem = ReturnType<typeof resolveProblem>;

function withDefaults<Values extends object>(defaults: Values, given: Partial<Values> = {}): Values {
  const values = { ...defaults };
  for (const key in defaults) values[key] = given[key] ?? defaults[key];
  return values;
}
