import { evaluate, evaluateRoute } from "../evaluate";
import { contextOf } from "../evaluate/context";
import type { BrokenRule, CostParts } from "../evaluate/report";
import { judgeBays, judgeTurns } from "../evaluate/sharing";
import type { FuelProblem } from "../model/fuel";
import type { FuelPlan, Route } from "../model/fuel-plan";
import { routeBuilder } from "../routing/build-route";
import type { Attempt, Load } from "./attempts";
import { addressOf, type Crew, keyOf, type PlanFacts } from "./plan-facts";
import { narrowed, type Terms, withTerms } from "./terms";

/** A changed problem, and a plan for it that the evaluator has passed. */
export interface Proof {
  problem: FuelProblem;
  plan: FuelPlan;
  costParts: CostParts;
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

  /** One crew's route for these trips, and the rules that it breaks, by itself or at the bays and handovers. */
  build(crew: Crew, trips: Load[], terms?: Terms): { route: Route; broken: BrokenRule[] } {
    const { facts } = this;
    const { problem, plan, evaluation } = facts;
    const at = addressOf(crew);
    const orders = trips.flatMap(({ parts }) => parts.map((part) => part.order));
    this.effort -= BUILDING_EFFORT + orders.length;
    if (orders.length === 0) return { route: { ...at, trips: [] }, broken: [] };
    const few = narrowed(problem, crew, orders);
    const small = terms ? withTerms(few, { ...terms, truck: crew.truck, driver: crew.driver }) : few;
    const before = facts.routeAt(at)?.trips ?? [];
    const open = trips.slice(facts.goneTrips(at));
    const hasBays = small.sites.some(({ bays }) => bays !== undefined);
    const beside = (hasBays ? evaluation.routes : facts.reportsOn(crew.truck)).filter(
      (other) => other !== facts.reportAt(at),
    );
    const built = routeBuilder(small)(
      at.truck,
      open.map(({ parts }) => parts),
      {
        driver: at.driver,
        terminals: open.map(({ terminal }) => terminal),
        notBefore: plan.notBefore,
        after: before.slice(0, facts.goneTrips(at)),
        rests: facts.routeAt(at)?.rests,
        beside,
      },
    );

    const isLocked = new Set(before.filter((trip) => trip.locked).map(signatureOf));
    const route = {
      ...built,
      trips: built.trips.map((trip) => (isLocked.has(signatureOf(trip)) ? { ...trip, locked: true } : trip)),
    };
    const report = evaluateRoute(small, route);
    const broken = [...report.broken];
    const turns = beside
      .filter(({ truck }) => truck.id === at.truck)
      .map((other) => ({ ...other, truck: report.truck }));
    if (turns.length > 0) judgeTurns(contextOf(small), [...turns, report], broken);
    if (hasBays) judgeBays(contextOf(small), [...beside, report], broken);
    return { route, broken };
  }

  /** The routes of an attempt, as far as the first that breaks a rule. */
  tryOut({ days }: Attempt, terms: Terms): { routes: Route[]; broken: BrokenRule[] } {
    const routes: Route[] = [];
    for (const day of days) {
      const crew = keyOf(day) === keyOf(addressOf(terms)) ? terms : this.facts.reportAt(day);
      if (!crew) continue;
      const { route, broken } = this.build(crew, day.trips, terms);
      if (broken.length > 0) return { routes, broken };
      routes.push(route);
    }
    return { routes, broken: [] };
  }

  /** The plan with these routes in it, if the evaluator finds no rule broken in the whole of it. */
  prove(problem: FuelProblem, routes: Route[]): Proof | undefined {
    const { shortfall: _reasons, proof: _bound, ...before } = this.facts.plan;
    this.effort -= JUDGING_EFFORT * problem.orders.length;
    const byCrew = new Map([...before.routes, ...routes].map((route) => [keyOf(route), route]));
    const plan = { ...before, routes: [...byCrew.values()].filter((route) => route.trips.length > 0) };
    const { broken, summary, costParts } = evaluate(problem, plan);
    return broken.length === 0 ? { problem, plan: { ...plan, summary }, costParts } : undefined;
  }
}

const signatureOf = (trip: Route["trips"][number]) =>
  JSON.stringify(trip.stops.flatMap(({ drops }) => [...new Set(drops.map((drop) => drop.order))].sort()));
