import type { Context } from "../../../domain/evaluate/context";
import { deliveredLitres } from "../../../domain/evaluate/orders";
import type { FuelPlan } from "../../../domain/model/fuel-plan";
import { truckKind } from "../../../domain/model/truck-kind";
import { customersOf } from "../common/customers";
import { type Delivery, writePlan, writeRoute } from "../common/write-plan";
import { isTimed } from "../rules";
import { CapacityCuts } from "./cuts";
import { Loading } from "./loading";
import { Needs } from "./needs";
import { type Linear, Program, type Variable } from "./program";
import { boundByRounds } from "./rounds";
import { type Kind, Routing, type TruckVariables } from "./routing";
import { Timing } from "./timing";

export type Reader = (expression: Linear) => number;

/** A solver's values are off by less than a millionth of a litre. */
const LITRE_PARTS = 1e6;

/** A fuel problem as a program, and the translation of plans to its variables and back. */
export class Model {
  readonly program = new Program();
  readonly cuts: CapacityCuts;
  private readonly routing: Routing;
  private readonly loading: Loading;
  private readonly timing?: Timing;

  constructor(
    private readonly context: Context,
    known: FuelPlan,
  ) {
    const { program } = this;
    const unit = context.problem.keepTogether === "station" ? "station" : "order";
    // The largest first: like trucks are numbered by their lowest customer, which then settles most.
    const customers = customersOf(context, unit).sort((a, b) => b.litres - a.litres);
    const ceiling = known.summary.cost + 1e-6;
    this.routing = new Routing(program, context, customers, ceiling);
    this.loading = new Loading(program, context, this.routing, ceiling);
    if (isTimed(context.problem)) this.timing = new Timing(program, context, this.routing, this.loading);
    const needs = new Needs(context, this.loading, customers.length, ceiling);
    boundByRounds(program, this.routing, needs);
    this.cuts = new CapacityCuts(program, this.routing, needs);

    const delivered = deliveredLitres(context, known);
    for (const variables of this.loading.orders) {
      const short = variables.order.litres - (delivered.get(variables.order.id) ?? 0);
      if (short > 1 / LITRE_PARTS) this.loading.addTangent(variables, short);
    }
  }

  /** Adds tangents where a solution underrates its unevenness, and says how many. */
  addTangentsAt(value: Reader): number {
    const underrated = this.loading.orders.filter(
      ({ order, short, unevenness }) => value(short) ** 2 / order.litres > value(unevenness) + 1 / LITRE_PARTS,
    );
    for (const variables of underrated) this.loading.addTangent(variables, value(variables.short));
    return underrated.length;
  }

  /** The values of the routing variables in a plan. The solver works out the rest. */
  routingOf(plan: FuelPlan): Map<Variable, number> {
    const customerOf = new Map(this.loading.orders.map(({ order, customer }) => [order.id, customer]));
    const values = new Map<Variable, number>();
    const set = (variables: (Variable | undefined)[], value: number) => {
      for (const variable of variables) if (variable) values.set(variable, value);
    };
    for (const { name, trucks, arcs } of this.routing.kinds) {
      set([...arcs.flat(), ...trucks.flatMap(({ serves, first, last }) => [...serves, ...first, ...last])], 0);
      const paths = plan.routes
        .filter((route) => truckKind(this.context.trucks.get(route.truck) ?? trucks[0].truck) === name)
        .map(({ trips: [{ stops }] }) =>
          stops.flatMap(({ drops }) => drops.flatMap(({ order }) => customerOf.get(order) ?? [])),
        )
        .map((visits) => [...new Set(visits)])
        .sort((a, b) => Math.min(...a) - Math.min(...b));
      for (const [rank, path] of paths.entries()) {
        const { serves, first, last } = trucks[rank];
        set([first[path[0]], last[path[path.length - 1]], ...path.map((customer) => serves[customer])], 1);
        set(
          path.slice(1).map((customer, step) => arcs[path[step]][customer]),
          1,
        );
      }
    }
    return values;
  }

  /** The plan of a whole solution, if the evaluator passes it. */
  planOf(value: Reader): FuelPlan | undefined {
    const routes = this.routing.kinds.flatMap((kind) =>
      kind.trucks.map((variables) => {
        const deliveries = this.pathOf(kind, variables, value).flatMap((customer) =>
          this.deliveriesAt(customer, variables, value),
        );
        const start = Math.max(value(this.timing?.loadingStarts.get(variables)), variables.truck.shift?.[0] ?? 0);
        return writeRoute(this.context, variables.truck, [deliveries], start);
      }),
    );
    const outsourced = this.loading.orders.filter((each) => value(each.outsourced) > 0.5).map(({ order }) => order.id);
    const { plan, valid } = writePlan(this.context, routes, outsourced);
    return valid ? plan : undefined;
  }

  private pathOf({ arcs }: Kind, { first }: TruckVariables, value: Reader): number[] {
    const chosen = (choices: Linear[]) => choices.findIndex((choice) => value(choice) > 0.5);
    const path: number[] = [];
    for (let next = chosen(first); next >= 0 && !path.includes(next); next = chosen(arcs[next])) path.push(next);
    return path;
  }

  private deliveriesAt(customer: number, truck: TruckVariables, value: Reader): Delivery[] {
    return this.loading.orders
      .filter((each) => each.customer === customer && value(each.served) > 0.5)
      .map(({ order, loads }) => {
        const open = this.loading.compartmentsFor(truck, order);
        return {
          order,
          litres: Math.min(order.litres, Math.round(value(loads.get(truck)) * LITRE_PARTS) / LITRE_PARTS),
          compartments: [...open.keys()].filter((compartment) => value(open[compartment]) > 0.5),
          at: this.timing && value(this.timing.stopStarts[customer]),
        };
      });
  }
}
