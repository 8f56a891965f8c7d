import { type Context, sum } from "../../../domain/evaluate/context";
import type { Truck } from "../../../domain/model/fuel";
import type { Loading } from "./loading";

/** What customers must get from our own trucks in any plan that is as cheap as the known one. */
export class Needs {
  /** For each customer: leaving it out would cost more than the whole known plan. */
  readonly mustVisit: boolean[] = [];
  /** For each product, and last for all together, each customer's litres. */
  private readonly litres: number[][];
  /** All of them together may go this much short. */
  private readonly slack: number;

  constructor(
    private readonly context: Context,
    loading: Loading,
    customers: number,
    ceiling: number,
  ) {
    const { products } = context.problem;
    this.litres = Array.from({ length: products.length + 1 }, () => new Array(customers).fill(0));
    for (const { order, customer, short } of loading.orders.filter(({ outsourced }) => !outsourced)) {
      this.litres[products.findIndex(({ id }) => id === order.product)][customer] += order.litres;
      this.litres[products.length][customer] += order.litres;
      this.mustVisit[customer] ||= short.upper < order.litres;
    }
    this.slack = ceiling / context.prices.shortLitre;
  }

  /** Counts the loads that a set of customers makes at the least, were each truck as roomy as the best of `trucks`. */
  truckloads(trucks: Truck[]): (set: number[]) => number {
    const rooms = [
      ...this.context.problem.products.map(({ id }) =>
        Math.max(...trucks.map((truck) => this.context.room(truck, id))),
      ),
      Math.max(...trucks.map(({ compartments }) => sum(compartments, ({ litres }) => litres))),
    ];
    return (set) => {
      let most = 0;
      for (const [index, room] of rooms.entries()) {
        const needed = sum(set, (customer) => this.litres[index][customer]) - this.slack;
        if (room > 0) most = Math.max(most, Math.ceil(needed / room - 1e-9));
      }
      return most;
    };
  }
}
