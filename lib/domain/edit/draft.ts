import { contextOf, mayDrive } from "../evaluate/context";
import { evaluateFuel, evaluateRoute } from "../evaluate/fuel";
import type { FuelEvaluation, RouteReport } from "../evaluate/report";
import type { Driver, FuelProblem } from "../model/fuel";
import type { FuelPlan, Route, Stop } from "../model/fuel-plan";
import { routeBuilder } from "../routing/build-route";

/** A plan, the problem that it answers, and the evaluator's word on it. */
export interface Judged {
  problem: FuelProblem;
  plan: FuelPlan;
  evaluation: FuelEvaluation;
  /** On a day under way: the first minute at which an edit may have a truck load. */
  freeAt?(truck: string): number;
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

/** A route. A truck with drivers may have several, and without `driver` this means its first. */
export interface RouteAt {
  truck: string;
  driver?: string;
}

export interface TripAt extends RouteAt {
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
  terminal?: string;
}

/** One entry for each order, however many compartments or stops it came from. */
export function merged(cargo: readonly Cargo[]): Cargo[] {
  const byOrder = new Map<string, number>();
  for (const { order, litres } of cargo) byOrder.set(order, (byOrder.get(order) ?? 0) + litres);
  return [...byOrder].map(([order, litres]) => ({ order, litres }));
}

export const cargoOf = (stop: Stop) => merged(stop.drops);
export const isAt = (route: RouteAt, { truck, driver }: RouteAt) =>
  route.truck === truck && (driver ?? route.driver) === route.driver;

export const routeOf = (plan: FuelPlan, truck: string, driver?: string) =>
  plan.routes.find((route) => isAt(route, { truck, driver }));

export const reportOf = ({ routes }: FuelEvaluation, at: RouteAt) =>
  routes.find(({ truck, driver }) => isAt({ truck: truck.id, driver: driver?.id }, at));

/** The plan with a truck's routes changed, or only one driver's. A route that is left with no trips goes. */
export function withRoute(plan: FuelPlan, truck: string, change: (route: Route) => Route, driver?: string): FuelPlan {
  const routes = plan.routes.map((route) => (isAt(route, { truck, driver }) ? change(route) : route));
  return { ...plan, routes: routes.filter((route) => route.trips.length > 0) };
}

/** How many of a route's first trips are on the road or done, and so cannot change. */
export const tripsGone = (plan: FuelPlan, truck: string, driver?: string) =>
  (routeOf(plan, truck, driver)?.trips.findLastIndex((trip) => trip.left) ?? -1) + 1;

/** The drivers who have no route, and may drive the truck. */
export function freeDrivers(problem: FuelProblem, plan: FuelPlan, truckId: string): Driver[] {
  const truck = contextOf(problem).trucks.get(truckId);
  const busy = new Set(problem.drivers && plan.routes.map((route) => route.driver));
  return problem.drivers?.filter((driver) => truck && !busy.has(driver.id) && mayDrive(driver, truck)) ?? [];
}

const alone = new WeakMap<FuelProblem, WeakMap<Route, RouteReport>>();

/** A route judged by itself. Most routes outlive many drafts, so the report is kept. */
export function judgedAlone(problem: FuelProblem, route: Route): RouteReport {
  const known = alone.get(problem) ?? new WeakMap<Route, RouteReport>();
  const report = known.get(route) ?? evaluateRoute(problem, route);
  alone.set(problem, known.set(route, report));
  return report;
}

const builders = new WeakMap<FuelProblem, ReturnType<typeof routeBuilder>>();

/** Making a builder compiles the problem, so each problem keeps its own. */
export function builderFor(problem: FuelProblem) {
  const builder = builders.get(problem) ?? routeBuilder(problem);
  builders.set(problem, builder);
  return builder;
}

interface DraftRoute extends RouteAt {
  /** The plan's route that it takes the place of. */
  old?: Route;
  trips: DraftTrip[];
}

/** Changes to a plan. Only the routes that it touches are loaded and timed again; the plan itself is never altered. */
export class Draft {
  private readonly touched: DraftRoute[] = [];

  constructor(
    private readonly problem: FuelProblem,
    private readonly plan: FuelPlan,
    private readonly freeAt?: Judged["freeAt"],
  ) {}

  /** A route, to change in place. Empty stops and trips may stay, so that indexes hold until the end. */
  routeAt(at: RouteAt): DraftRoute {
    const { problem, plan, touched } = this;
    const old = routeOf(plan, at.truck, at.driver);
    const known = touched.find((route) => (old ? route.old === old : !route.old && isAt(route, at)));
    if (known) return known;
    const home = contextOf(problem).trucks.get(at.truck)?.terminal;
    const trips = old?.trips.map(({ stops, locked, terminal = home }) => ({
      stops: stops.map(cargoOf),
      locked,
      terminal,
    }));
    const driver = old ? old.driver : (at.driver ?? freeDrivers(problem, plan, at.truck)[0]?.id);
    touched.push({ truck: at.truck, driver, old, trips: trips ?? [] });
    return touched[touched.length - 1];
  }

  /** Gives each drop of a route's remaining trips new litres. None takes it off. */
  refill(at: RouteAt, litresOf: (cargo: Cargo) => number) {
    for (const trip of this.routeAt(at).trips.slice(tripsGone(this.plan, at.truck, at.driver))) {
      trip.stops = trip.stops.map((stop) => stop.map((cargo) => ({ ...cargo, litres: litresOf(cargo) })));
    }
  }

  /** Each route that changes, and the one that it was. One that no longer drives has no trips. */
  routes(): { route: Route; old?: Route }[] {
    const { problem, plan } = this;
    const { trucks } = contextOf(problem);
    const isShared = problem.drivers !== undefined || problem.sites.some(({ bays }) => bays !== undefined);
    const untouched = plan.routes.filter(
      (route) => trucks.has(route.truck) && !this.touched.some(({ old }) => old === route),
    );
    const others = new Map((isShared ? untouched : []).map((route) => [route, judgedAlone(problem, route)]));
    const built: { route: Route; old?: Route }[] = [];
    const keep = (route: Route, old?: Route) => {
      built.push({ route, old });
      if (isShared && route.trips.length > 0) others.set(route, judgedAlone(problem, route));
    };
    for (const draft of this.touched) {
      const route = this.build(draft, [...others.values()]);
      keep(route, draft.old);
      // A route that now needs its truck for longer moves the next driver's, if that one can still be driven.
      const own = others.get(route);
      const next = untouched.find(
        (other) => other.truck === route.truck && !other.locked && overlap(own, others.get(other)),
      );
      if (!next) continue;
      const beside = [...others].flatMap(([other, report]) => (other === next ? [] : report));
      const later = this.build(new Draft(problem, plan).routeAt(next), beside);
      if (judgedAlone(problem, later).broken.length > 0 || overlap(own, judgedAlone(problem, later))) continue;
      others.delete(next);
      keep(later, next);
    }
    return built;
  }

  toPlan(): FuelPlan {
    const built = this.routes();
    const kept = this.plan.routes.map((route) => built.find(({ old }) => old === route)?.route ?? route);
    const added = built.flatMap(({ route, old }) => (old ? [] : route));
    const routes = [...kept, ...added].filter((route) => route.trips.length > 0);
    // The reasons for shortfall and any proof were about the plan as it was.
    return { ...this.plan, routes, shortfall: undefined, proof: undefined };
  }

  private build({ truck, driver, old, trips: drafted }: DraftRoute, beside: RouteReport[]): Route {
    const { rests, ...rest }: Partial<Route> = old ?? {};
    const after = old?.trips.slice(0, tripsGone(this.plan, truck, old.driver)) ?? [];
    const open = drafted
      .slice(after.length)
      .map((trip) => ({ ...trip, cargo: this.sequenceOf(trip.stops) }))
      .filter(({ cargo }) => cargo.length > 0);
    const cargoes = open.map(({ cargo }) => cargo);
    const options = {
      driver,
      after,
      rests,
      beside,
      notBefore: Math.max(this.plan.notBefore ?? 0, this.freeAt?.(truck) ?? 0),
      terminals: open.map((trip) => trip.terminal),
    };
    if (open.length + after.length === 0) return { truck, driver, trips: [] };
    const built = builderFor(this.problem)(truck, cargoes, options);
    const trips = built.trips.map((trip, index) =>
      open[index - after.length]?.locked ? { ...trip, locked: true } : trip,
    );
    return { ...rest, ...built, trips };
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

const overlap = (one?: RouteReport, other?: RouteReport) =>
  Boolean(one && other && one.start < other.end - 1e-4 && other.start < one.end - 1e-4);
