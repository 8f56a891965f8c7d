import { contextOf } from "../evaluate/context";
import { loadingSitesOf } from "../model/defaults";
import type { Driver, FuelProblem, Order, Truck } from "../model/fuel";
import type { Site, Travel } from "../model/site";

/** The parts of a problem that a remedy may change. */
export interface Terms {
  truck: Truck;
  driver?: Driver;
  order: Order;
  /** One of the truck's terminals, changed. */
  terminal?: Site;
  station: Site;
  keepTogether: FuelProblem["keepTogether"];
}

const replacing = <Item extends { id: string }>(items: Item[], item?: Item) =>
  items.map((other) => (other.id === item?.id ? item : other));

const including = <Item extends { id: string }>(items: Item[], item?: Item) =>
  item && !items.some(({ id }) => id === item.id) ? [...items, item] : replacing(items, item);

/** The problem under these terms. A truck or driver that it does not have is added. */
export function withTerms(
  problem: FuelProblem,
  { truck, driver, order, station, terminal, keepTogether }: Terms,
): FuelProblem {
  return {
    ...problem,
    trucks: including(problem.trucks, truck),
    ...(problem.drivers && { drivers: including(problem.drivers, driver) }),
    orders: replacing(problem.orders, order),
    sites: replacing(replacing(problem.sites, station), terminal),
    keepTogether,
  };
}

/** A problem of one crew and some orders, so that trying a route costs the same however large the day is. */
export function narrowed(
  problem: FuelProblem,
  { truck, driver }: Pick<Terms, "truck" | "driver">,
  orderIds: Iterable<string>,
): FuelProblem {
  const context = contextOf(problem);
  const orders = [...new Set(orderIds)].flatMap((id) => context.orders.get(id) ?? []);
  const siteIds = [...new Set([truck.terminal, ...loadingSitesOf(truck), ...orders.map((order) => order.station)])];
  let travel: Travel = problem.travel;
  if (travel.kind === "matrix") {
    const legs = siteIds.map((from) => siteIds.map((to) => context.leg(from, to)));
    const table = (measure: "km" | "minutes") => legs.map((row) => row.map((leg) => leg?.[measure] ?? null));
    travel = { kind: "matrix", km: table("km"), minutes: table("minutes") };
  }
  return {
    ...problem,
    trucks: [truck],
    drivers: problem.drivers && (driver ? [driver] : []),
    orders,
    sites: siteIds.map((id) => context.site(id)),
    travel,
  };
}
