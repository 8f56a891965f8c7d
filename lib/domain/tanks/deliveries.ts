import { instantOf } from "../model/calendar";
import { MINUTES_IN_DAY } from "../model/clock";
import type { Order } from "../model/fuel";
import type { FuelPlan } from "../model/fuel-plan";
import type { Delivery } from "./tank";

export type PlanDelivery = Delivery & { order: Order; truck?: string; isReported?: boolean };

/** What a plan brings, one entry for each order in each stop, with the litres that the driver reported if any. */
export function deliveriesIn(plan: FuelPlan, orders: Order[], day: string, timeZone: string): PlanDelivery[] {
  const ordersById = new Map(orders.map((order) => [order.id, order]));
  const deliveries: PlanDelivery[] = [];
  for (const { truck, trips } of plan.routes) {
    for (const { start, drops } of trips.flatMap((trip) => trip.stops)) {
      const at = instantOf(day, start, timeZone).getTime();
      for (const id of new Set(drops.map((drop) => drop.order))) {
        const order = ordersById.get(id);
        const own = drops.filter((drop) => drop.order === id);
        const litres = own.reduce((sum, drop) => sum + (drop.actualLitres ?? drop.litres), 0);
        const isReported = own.every((drop) => drop.actualLitres !== undefined);
        if (order) deliveries.push({ order, truck, day, at, litres, state: "planned", isReported });
      }
    }
  }
  for (const order of plan.outsourced.flatMap((id) => ordersById.get(id) ?? [])) {
    // A carrier's time is not known, so the latest that it may come is taken.
    const at = instantOf(day, order.window?.latest ?? MINUTES_IN_DAY, timeZone).getTime();
    const reported = plan.carrierLitres?.find((each) => each.order === order.id)?.actualLitres;
    deliveries.push({ order, day, at, litres: reported ?? order.litres, state: "carrier" });
  }
  return deliveries;
}
