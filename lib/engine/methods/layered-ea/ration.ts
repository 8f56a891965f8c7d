import { sum } from "../../../domain/evaluate/context";
import { factorOf, type Order } from "../../../domain/model/fuel";
import type { Delivery } from "../common/write-plan";

/**
 * Shares a truck's litres among the orders that it was given. The paper leaves an overloaded truck to the operator,
 * but a plan must say who goes short: higher priorities come first, and equals share in proportion.
 */
export function ration(orders: Order[], capacity: number): Delivery[] {
  const litres = new Map<Order, number>();
  let left = capacity;
  for (const factor of [...new Set(orders.map(factorOf))].sort((a, b) => b - a)) {
    const served: Order[] = [];
    for (const order of orders.filter((each) => factorOf(each) === factor)) {
      if ((order.minLitres ?? 0) > left) continue;
      left -= order.minLitres ?? 0;
      served.push(order);
    }
    const beyondMinimum = (order: Order) => order.litres - (order.minLitres ?? 0);
    const wanted = sum(served, beyondMinimum);
    const cut = wanted > left ? 1 - left / wanted : 0;
    for (const order of served) litres.set(order, order.litres - cut * beyondMinimum(order));
    left = Math.max(0, left - wanted);
  }
  return orders.map((order) => ({ order, litres: litres.get(order) ?? 0 }));
}
