import type { FuelProblem } from "../../domain/model/fuel";
import type { FuelPlan, Route } from "../../domain/model/fuel-plan";
import { truckKind } from "../../domain/model/truck-kind";

/**
 * A plan in VRPLIB's solution format: sites by their place in the problem, from 0, and the depot between trips.
 * In a mixed fleet a route's number is its truck's, so idle trucks get an empty route.
 */
export function writeSolution(problem: FuelProblem, plan: FuelPlan): string {
  const placeOf = new Map(problem.sites.map((site, place) => [site.id, place]));
  const routeOf = new Map(plan.routes.map((route) => [route.truck, route]));
  const alike = new Set(problem.trucks.map((truck) => truckKind(truck))).size <= 1;
  const visits = (terminal: string, route?: Route) =>
    (route?.trips ?? [])
      .flatMap((trip) => [terminal, ...trip.stops.map((stop) => stop.station)])
      .slice(1)
      .map((site) => placeOf.get(site));

  const lines = problem.trucks
    .filter((truck) => !alike || routeOf.has(truck.id))
    .map((truck, index) => [`Route #${index + 1}:`, ...visits(truck.terminal, routeOf.get(truck.id))].join(" "));
  return `${[...lines, `Cost ${Number(plan.summary.cost.toFixed(3))}`].join("\n")}\n`;
}

export interface Solution {
  /** For each route, the places of the sites that it visits. */
  routes: number[][];
  cost?: number;
}

export function readSolution(text: string): Solution {
  const routes = [...text.matchAll(/^\s*Route[^:\n]*:(.*)$/gim)].map(([, visits]) =>
    (visits.match(/\d+/g) ?? []).map(Number),
  );
  const [, cost] = text.match(/^\s*Cost\s*:?\s*([\d.e+]+)/im) ?? [];
  return { routes, cost: cost === undefined ? undefined : Number(cost) };
}
