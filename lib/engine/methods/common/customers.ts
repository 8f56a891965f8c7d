import { type Context, mayVisit, sum, TOLERANCE, volumeFor } from "../../../domain/evaluate/context";
import type { Order, Truck } from "../../../domain/model/fuel";
import type { Site } from "../../../domain/model/site";

/** What a method visits once: one order, or all of a station's. */
export interface Customer {
  site: Site;
  orders: Order[];
  litres: number;
  kg: number;
  /** Litres, in the order of the problem's products. */
  byProduct: number[];
}

export function customersOf(context: Context, unit: "station" | "order"): Customer[] {
  const groups = new Map<string, Order[]>();
  for (const order of context.problem.orders.filter(({ litres }) => litres > 0)) {
    const key = unit === "station" ? order.station : order.id;
    groups.set(key, [...(groups.get(key) ?? []), order]);
  }
  return [...groups.values()].map((orders) => ({
    site: context.site(orders[0].station),
    orders,
    litres: sum(orders, ({ litres }) => litres),
    kg: sum(orders, ({ litres, product }) => litres * context.kgPerLitre(product)),
    byProduct: context.problem.products.map(({ id }) =>
      sum(orders, (order) => (order.product === id ? order.litres : 0)),
    ),
  }));
}

/** The trucks that may make a trip at all. */
export const workingTrucks = ({ problem }: Context) => problem.trucks.filter(({ maxTrips }) => maxTrips !== 0);

/** The most minutes from first loading to last return. */
export function workingMinutes({ shift, maxMinutes = Infinity }: Truck): number {
  return Math.min(maxMinutes, shift ? shift[1] - shift[0] : Infinity);
}

/** Whether a truck may come and has room, taking each product's compartments by themselves. */
export function fitsTruck(context: Context, truck: Truck, { site, kg, byProduct }: Customer): boolean {
  const hasRoom = context.problem.products.every(
    ({ id }, index) => byProduct[index] <= volumeFor(truck, id) + TOLERANCE,
  );
  return hasRoom && kg <= (truck.payloadKg ?? Infinity) + TOLERANCE && mayVisit(truck, site);
}
