import { contextOf } from "../evaluate/context";
import type { FuelProblem, Order, Truck } from "../model/fuel";
import type { Site, Travel } from "../model/site";

/** The parts of a problem that a remedy may change. */
export interface Terms {
  truck: Truck;
  order: Order;
  station: Site;
  keepTogether: FuelProblem["keepTogether"];
}

const replacing = <Item extends { id: string }>(items: Item[], item: Item) =>
  items.map((other) => (other.id === item.id ? item : other));

/** The problem under these terms. A truck that it does not have is added. */
export function withTerms(problem: FuelProblem, { truck, order, station, keepTogether }: Terms): FuelProblem {
  const isNew = !problem.trucks.some(({ id }) => id === truck.id);
  return {
    ...problem,
    trucks: isNew ? [...problem.trucks, truck] : replacing(problem.trucks, truck),
    orders: replacing(problem.orders, order),
    sites: replacing(problem.sites, station),
    keepTogether,
  };
}

/** A problem of one truck and some orders, so that trying a route costs the same however large the day is. */
export function narrowed(problem: FuelProblem, truck: Truck, orderIds: Iterable<string>): FuelProblem {
  const context = contextOf(problem);
  const orders = [...new Set(orderIds)].flatMap((id) => context.orders.get(id) ?? []);
  const siteIds = [...new Set([truck.terminal, ...orders.map((order) => order.station)])];
  let travel: Travel = problem.travel;
  if (travel.kind === "matrix") {
    const legs = siteIds.map((from) => siteIds.map((to) => context.leg(from, to)));
    const table = (measure: "km" | "minutes") => legs.map((row) => row.map((leg) => leg?.[measure] ?? null));
    travel = { kind: "matrix", km: table("km"), minutes: table("minutes") };
  }
  return { ...problem, trucks: [truck], orders, sites: siteIds.map((id) => context.site(id)), travel };
}
