import { type Context, handlingMinutes, sum } from "../../../domain/evaluate/context";
import { evaluateFuel } from "../../../domain/evaluate/fuel";
import type { Order, Truck } from "../../../domain/model/fuel";
import type { Drop, FuelPlan, Route, Stop } from "../../../domain/model/fuel-plan";

export interface Delivery {
  order: Order;
  litres: number;
  /** The only compartments that it may use, where the method has chosen them. */
  compartments?: number[];
  /** When to unload, where the method has chosen. Otherwise, as soon as its window opens. */
  at?: number;
}

/** Less than this is rounding error, not fuel. */
const TRACE_LITRES = 1e-7;

export const inFull = (orders: Order[]): Delivery[] => orders.map((order) => ({ order, litres: order.litres }));

/**
 * Pours deliveries into a truck's compartments, first come, first served. It does not search, so that a method gets
 * no help here: what the method has not left room for is not loaded.
 */
function loader(truck: Truck): (delivery: Delivery) => Drop[] {
  const compartments = truck.compartments.map(({ litres, product }) => ({ room: litres, product }));
  return ({ order, litres, compartments: chosen }) => {
    const drops: Drop[] = [];
    let left = litres;
    for (const [index, compartment] of compartments.entries()) {
      const poured = Math.min(left, compartment.room);
      if (
        poured < TRACE_LITRES ||
        (compartment.product ?? order.product) !== order.product ||
        chosen?.includes(index) === false
      )
        continue;
      drops.push({ order: order.id, compartment: index, litres: poured });
      compartment.product = order.product;
      compartment.room = truck.metered === false ? 0 : compartment.room - poured;
      left -= poured;
    }
    return drops;
  };
}

/** A truck's day from its trips' deliveries, with everything done as early as it can be after `start`. */
export function writeRoute(context: Context, truck: Truck, trips: Delivery[][], start = truck.shift?.[0] ?? 0): Route {
  let clock = start;
  let here = truck.terminal;
  const driveTo = (site: string) => {
    clock += context.leg(here, site)?.minutes ?? 0;
    here = site;
  };
  const handle = (drops: Drop[]) => {
    clock += handlingMinutes(
      context.site(here),
      sum(drops, ({ litres }) => litres),
    );
  };

  const written = trips.flatMap((deliveries) => {
    const stops = stopsOf(truck, deliveries);
    if (stops.length === 0) return [];
    const loadingStart = clock;
    handle(stops.flatMap(({ drops }) => drops));
    for (const stop of stops) {
      driveTo(stop.station);
      clock = Math.max(clock, stop.start);
      stop.start = clock;
      handle(stop.drops);
    }
    driveTo(truck.terminal);
    return { start: loadingStart, stops };
  });
  return { truck: truck.id, trips: written };
}

/** Neighbouring deliveries at one station share a stop. Its `start` is the earliest that its windows allow. */
function stopsOf(truck: Truck, deliveries: Delivery[]): Stop[] {
  const load = loader(truck);
  const stops: Stop[] = [];
  for (const delivery of deliveries) {
    const drops = load(delivery);
    if (drops.length === 0) continue;
    const { station, window } = delivery.order;
    if (stops.at(-1)?.station !== station) stops.push({ station, start: 0, drops: [] });
    const stop = stops[stops.length - 1];
    stop.start = Math.max(stop.start, delivery.at ?? window?.earliest ?? 0);
    stop.drops.push(...drops);
  }
  return stops;
}

/** The plan of some routes with the evaluator's summary, and whether it keeps every rule. */
export function writePlan(
  context: Context,
  routes: Route[],
  outsourced: string[] = [],
): { plan: FuelPlan; valid: boolean } {
  const summary = { cost: 0, km: 0, trucks: 0, trips: 0, shortLitres: 0 };
  const driven = routes.filter(({ trips }) => trips.length > 0);
  const plan: FuelPlan = { version: 1, kind: "fuel", routes: driven, outsourced, summary };
  const evaluation = evaluateFuel(context.problem, plan);
  return { plan: { ...plan, summary: evaluation.summary }, valid: evaluation.broken.length === 0 };
}

/** The cheapest valid plan that a method has come across. At first it is the plan that delivers nothing. */
export class Cheapest {
  plan: FuelPlan;

  constructor(private readonly context: Context) {
    this.plan = writePlan(context, []).plan;
  }

  offer(routes: Route[]): void {
    const { plan, valid } = writePlan(this.context, routes);
    if (valid && plan.summary.cost < this.plan.summary.cost) this.plan = plan;
  }
}
