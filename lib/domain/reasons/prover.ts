import { evaluate, evaluateRoute } from "../evaluate";
import type { BrokenRule } from "../evaluate/report";
import type { FuelProblem, Truck } from "../model/fuel";
import type { FuelPlan, Route } from "../model/fuel-plan";
import { routeBuilder } from "../routing/build-route";
import type { Attempt, Part } from "./attempts";
import type { PlanFacts } from "./plan-facts";
import { narrowed, type Terms, withTerms } from "./terms";

/** A changed problem, and a plan for it that the evaluator has passed. */
export interface Proof {
  problem: FuelProblem;
  plan: FuelPlan;
}

/** What judging an order's share of a whole plan costs, beside building one stop of a route. */
const JUDGING_EFFORT = 0.25;
/** What building any route costs, in stops. */
const BUILDING_EFFORT = 10;

/**
 * Builds changed routes and has them judged, until its effort is spent. Effort is counted in stops and not by the
 * clock, so that a plan gets the same remedies on every machine.
 */
export class Prover {
  constructor(
    private readonly facts: PlanFacts,
    public effort: number,
  ) {}

  /** One truck's route for these trips, and the rules that it breaks by itself. */
  build(truck: Truck, trips: Part[][], terms?: Terms): { route: Route; broken: BrokenRule[] } {
    const { problem, plan, routes } = this.facts;
    const parts = trips.flat();
    this.effort -= BUILDING_EFFORT + parts.length;
    if (parts.length === 0) return { route: { truck: truck.id, trips: [] }, broken: [] };
    const few = narrowed(
      problem,
      truck,
      parts.map((part) => part.order),
    );
    const small = terms ? withTerms(few, { ...terms, truck }) : few;
    const before = routes.get(truck.id)?.trips ?? [];
    const gone = this.facts.goneTrips(truck.id);
    const built = routeBuilder(small)(truck.id, trips.slice(gone), {
      notBefore: plan.notBefore,
      after: before.slice(0, gone),
    });

    const isLocked = new Set(before.filter((trip) => trip.locked).map(signatureOf));
    const route = {
      ...built,
      trips: built.trips.map((trip) => (isLocked.has(signatureOf(trip)) ? { ...trip, locked: true } : trip)),
    };
    return { route, broken: evaluateRoute(small, route).broken };
  }

  /** The routes of an attempt, as far as the first that breaks a rule. */
  tryOut({ days }: Attempt, terms: Terms): { routes: Route[]; broken: BrokenRule[] } {
    const routes: Route[] = [];
    for (const day of days) {
      const truck = day.truck === terms.truck.id ? terms.truck : this.facts.context.trucks.get(day.truck);
      if (!truck) continue;
      const { route, broken } = this.build(truck, day.trips, terms);
      if (broken.length > 0) return { routes, broken };
      routes.push(route);
    }
    return { routes, broken: [] };
  }

  /** The plan with these routes in it, if the evaluator finds no rule broken in the whole of it. */
  prove(problem: FuelProblem, routes: Route[]): Proof | undefined {
    const { shortfall: _reasons, proof: _bound, ...before } = this.facts.plan;
    this.effort -= JUDGING_EFFORT * problem.orders.length;
    const byTruck = new Map([...before.routes, ...routes].map((route) => [route.truck, route]));
    const plan = { ...before, routes: [...byTruck.values()].filter((route) => route.trips.length > 0) };
    const { broken, summary } = evaluate(problem, plan);
    return broken.length === 0 ? { problem, plan: { ...plan, summary } } : undefined;
  }
}

const signatureOf = (trip: Route["trips"][number]) =>
  JSON.stringify(trip.stops.flatMap(({ drops }) => [...new Set(drops.map((drop) => drop.order))].sort()));
