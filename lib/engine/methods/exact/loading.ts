import type { Context } from "../../../domain/evaluate/context";
import { shortfallCost } from "../../../domain/evaluate/orders";
import { factorOf, type Order } from "../../../domain/model/fuel";
import { type Linear, type Program, times, type Variable } from "./program";
import type { Routing, TruckVariables } from "./routing";

export interface OrderVariables {
  order: Order;
  customer: number;
  /** Litres, for each truck that may bring some. */
  loads: Map<TruckVariables, Variable>;
  /** It gets a drop. */
  served: Variable;
  outsourced?: Variable;
  short: Variable;
  /** Stands for short² / litres, which is not linear, and is held up by tangents to that curve. */
  unevenness: Variable;
}

/** Tangents to start with, spread evenly. More are added where solutions turn out to lie. */
const FIRST_TANGENTS = 8;

/** What each truck carries in which compartment: the paper's (6) and (9) to (11), with flexible compartments and shortfall. */
export class Loading {
  readonly orders: OrderVariables[];
  /** For each truck and order, whether each compartment is open to it. */
  private readonly openings = new Map<TruckVariables, Map<Order, Linear[]>>();

  /** `ceiling` is the cost of a known plan. No shortfall that costs more by itself need be looked at. */
  constructor(
    private readonly program: Program,
    private readonly context: Context,
    routing: Routing,
    private readonly ceiling: number,
  ) {
    this.orders = routing.customers.flatMap(({ orders }, customer) => {
      const added = orders.map((order) => this.addOrder(order, customer, routing));
      program.atMost(
        routing.visited(customer),
        added.map(({ served }) => served),
      );
      return added;
    });
    for (const truck of routing.trucks) this.pack(truck);
  }

  litresOn(truck: TruckVariables, orders = this.orders): Linear {
    return orders.map(({ loads }) => loads.get(truck));
  }

  litresAt(customer: number): Linear {
    return this.orders.filter((each) => each.customer === customer).map(({ loads }) => [...loads.values()]);
  }

  compartmentsFor(truck: TruckVariables, order: Order): Linear[] {
    return this.openings.get(truck)?.get(order) ?? [];
  }

  /** A tangent never lies above the curve, so the program's cost stays a lower bound; at `short` it is exact. */
  addTangent({ order, short: variable, unevenness }: OrderVariables, short: number): void {
    this.program.atMost([times((2 * short) / order.litres, variable), -(short * short) / order.litres], unevenness);
  }

  private addOrder(order: Order, customer: number, routing: Routing): OrderVariables {
    const { program, context } = this;
    const { litres, minLitres = 0, outsourcePrice } = order;
    const loads = new Map<TruckVariables, Variable>();
    for (const truck of routing.trucks) {
      const most = Math.min(litres, context.room(truck.truck, order.product));
      if (!truck.serves[customer] || most === 0) continue;
      loads.set(truck, program.between(0, most));
      program.atMost(loads.get(truck), times(most, truck.serves[customer]));
    }

    const factor = factorOf(order);
    const mostShort = Math.min(litres, this.ceiling / (factor * context.prices.shortLitre));
    const [short, unevenness] = [program.between(0, mostShort), program.between(0, litres)];
    const [served, outsourced] = [program.binary(), outsourcePrice === undefined ? undefined : program.binary()];
    const delivered = [...loads.values()];
    program.equal([delivered, short, times(litres, outsourced)], litres);
    program.atMost(delivered, times(litres, served));
    program.atMost(times(minLitres, served), delivered);
    program.atMost(served, routing.visited(customer));
    if (shortfallCost(order, 0, context.prices) > this.ceiling) program.equal([served, outsourced], 1);
    program.charge(outsourcePrice ?? 0, outsourced);
    program.charge(factor * context.prices.shortLitre, short);
    program.charge(factor * context.prices.unevenLitre, unevenness);

    const variables = { order, customer, loads, served, outsourced, short, unevenness };
    // Below a litre the curve is as good as flat, and such tangents would only blur the arithmetic.
    for (let step = 1; step <= FIRST_TANGENTS && mostShort >= 1; step++)
      this.addTangent(variables, (mostShort * step) / FIRST_TANGENTS);
    return variables;
  }

  /** With a meter, the orders of one product share compartments. Without one, each order needs its own. */
  private pack(variables: TruckVariables): void {
    const { program, context } = this;
    const { truck, first: drives } = variables;
    const carried = this.orders.filter(({ loads }) => loads.has(variables));
    const byProduct = context.problem.products
      .map(({ id }) => carried.filter(({ order }) => order.product === id))
      .filter((orders) => orders.length > 0);
    const sharers = truck.metered === false ? carried.map((one) => [one]) : byProduct;

    const open = sharers.map((): Linear[] => []);
    for (const [index, { product }] of truck.compartments.entries()) {
      const rivals = open.filter((_, sharer) => !product || sharers[sharer][0].order.product === product);
      for (const rival of rivals) rival[index] = rivals.length === 1 ? drives : program.binary();
      if (rivals.length > 1)
        program.atMost(
          rivals.map((rival) => rival[index]),
          drives,
        );
    }
    const openings = new Map<Order, Linear[]>();
    for (const [sharer, orders] of sharers.entries()) {
      const room = truck.compartments.map(({ litres }, index) => times(litres, open[sharer][index]));
      program.atMost(this.litresOn(variables, orders), room);
      for (const { order } of orders) openings.set(order, open[sharer]);
    }
    this.openings.set(variables, openings);

    if (truck.payloadKg !== undefined) {
      const kg = carried.map(({ order, loads }) => times(context.kgPerLitre(order.product), loads.get(variables)));
      program.atMost(kg, truck.payloadKg);
    }
    if (truck.singleProduct && byProduct.length > 1) {
      const chosen = byProduct.map(() => program.binary());
      program.atMost(chosen, 1);
      for (const [index, orders] of byProduct.entries()) {
        program.atMost(
          this.litresOn(variables, orders),
          times(context.room(truck, orders[0].order.product), chosen[index]),
        );
      }
    }
  }
}
