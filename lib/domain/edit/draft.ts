import { contextOf } from "../evaluate/context";
import { evaluateFuel } from "../evaluate/fuel";
import type { FuelEvaluation, RouteReport } from "../evaluate/report";
import type { FuelProblem } from "../model/fuel";
import type { FuelPlan, Route, Stop } from "../model/fuel-plan";
import { routeBuilder } from "../routing/build-route";

/** A plan, the problem that it answers, and the evaluator's word on it. */
export interface Judged {
  problem: FuelProblem;
  plan: FuelPlan;
  evaluation: FuelEvaluation;
}

function reportsOf({ plan, evaluation }: Judged): Map<Route, RouteReport> | undefined {
  // A route of an unknown truck has no report, and the two lists are then out of step.
  if (plan.routes.length !== evaluation.routes.length) return undefined;
  return new Map(plan.routes.map((route, index) => [route, evaluation.routes[index]]));
}

/** Routes that the plan shares with an `earlier` one of the same problem keep their reports. */
export function judged(problem: FuelProblem, plan: FuelPlan, earlier?: Judged): Judged {
  const evaluation = evaluateFuel(problem, plan, earlier?.problem === problem ? reportsOf(earlier) : undefined);
  return { problem, plan: { ...plan, summary: evaluation.summary }, evaluation };
}

export const EMPTY_PLAN: FuelPlan = {
  version: 1,
  kind: "fuel",
  routes: [],
  outsourced: [],
  summary: { cost: 0, km: 0, trucks: 0, trips: 0, shortLitres: 0 },
};

export interface TripAt {
  truck: string;
  trip: number;
}

export interface StopAt extends TripAt {
  stop: number;
}

export interface Cargo {
  order: string;
  litres: number;
}

/** A trip as a dispatcher thinks of it: what goes to each stop, with no compartments or times yet. */
interface DraftTrip {
  stops: Cargo[][];
  locked?: boolean;
}

/** One entry for each order, however many compartments or stops it came from. */
export function merged(cargo: readonly Cargo[]): Cargo[] {
  const byOrder = new Map<string, number>();
  for (const { order, litres } of cargo) byOrder.set(order, (byOrder.get(order) ?? 0) + litres);
  return [...byOrder].map(([order, litres]) => ({ order, litres }));
}

export const cargoOf = (stop: Stop) => merged(stop.drops);
export const routeOf = (plan: FuelPlan, truck: string) => plan.routes.find((route) => route.truck === truck);

/** The plan with one truck's route changed. A route that is left with no trips goes. */
export function withRoute(plan: FuelPlan, truck: string, change: (route: Route) => Route): FuelPlan {
  const routes = plan.routes.map((route) => (route.truck === truck ? change(route) : route));
  return { ...plan, routes: routes.filter((route) => route.trips.length > 0) };
}

/** How many of a truck's first trips are on the road or done, and so cannot change. */
export const tripsGone = (plan: FuelPlan, truck: string) =>
  (routeOf(plan, truck)?.trips.findLastIndex((trip) => trip.left) ?? -1) + 1;

const builders = new WeakMap<FuelProblem, ReturnType<typeof routeBuilder>>();

/** Making a builder compiles the problem, so each problem keeps its own. */
export function builderFor(problem: FuelProblem) {
  const builder = builders.get(problem) ?? routeBuilder(problem);
  builders.set(problem, builder);
  return builder;
}

/** Changes to a plan. Only the trucks that it touches are packed and timed again; the plan itself is never altered. */
export class Draft {
  private readonly touched = new Map<string, DraftTrip[]>();

  constructor(
    private readonly problem: FuelProblem,
    private readonly plan: FuelPlan,
  ) {}

  /** A truck's trips, to change in place. Empty stops and trips may stay, so that indexes hold until the end. */
  tripsOf(truck: string): DraftTrip[] {
    const trips =
      this.touched.get(truck) ??
      (routeOf(this.plan, truck)?.trips ?? []).map(({ stops, locked }) => ({ stops: stops.map(cargoOf), locked }));
    this.touched.set(truck, trips);
    return trips;
  }

  /** Gives each drop of a truck's remaining trips new litres. None takes it off. */
  refill(truck: string, litresOf: (cargo: Cargo) => number) {
    for (const trip of this.tripsOf(truck).slice(tripsGone(this.plan, truck))) {
      trip.stops = trip.stops.map((stop) => stop.map((cargo) => ({ ...cargo, litres: litresOf(cargo) })));
    }
  }

  /** The new route of each truck that was touched. One that no longer drives has no trips. */
  routes(): Route[] {
    return [...this.touched].map(([truck, trips]) => this.build(truck, trips));
  }

  toPlan(): FuelPlan {
    const rebuilt = new Map(this.routes().map((route) => [route.truck, route]));
    const kept = this.plan.routes.map((route) => rebuilt.get(route.truck) ?? route);
    const added = [...rebuilt.values()].filter((route) => !routeOf(this.plan, route.truck));
    const routes = [...kept, ...added].filter((route) => route.trips.length > 0);
    // The reasons for shortfall and any proof were about the plan as it was.
    return { ...this.plan, routes, shortfall: undefined, proof: undefined };
  }

  private build(truck: string, drafted: DraftTrip[]): Route {
    const old = routeOf(this.plan, truck);
    const after = old?.trips.slice(0, tripsGone(this.plan, truck)) ?? [];
    const open = drafted
      .slice(after.length)
      .map(({ stops, locked }) => ({ locked, cargo: this.sequenceOf(stops) }))
      .filter(({ cargo }) => cargo.length > 0);
    if (open.length === 0) return { ...old, truck, trips: after };
    const cargoes = open.map(({ cargo }) => cargo);
    const built = builderFor(this.problem)(truck, cargoes, { after, notBefore: this.plan.notBefore });
    const trips = built.trips
      .slice(-open.length)
      .map((trip, index) => (open[index].locked ? { ...trip, locked: true } : trip));
    return { ...old, truck, trips: [...after, ...trips] };
  }

  /** Neighbouring stops at one station become one stop, with one entry for each order. */
  private sequenceOf(stops: Cargo[][]): Cargo[] {
    const { orders } = contextOf(this.problem);
    const visits: Cargo[][] = [];
    for (const cargo of stops.flat().filter(({ litres }) => litres > 0)) {
      const last = visits.at(-1);
      if (last && orders.get(last[0].order)?.station === orders.get(cargo.order)?.station) last.push(cargo);
      else visits.push([cargo]);
    }
    return visits.flatMap(merged);
  }
}
