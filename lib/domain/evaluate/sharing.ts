import { groupBy } from "../model/collections";
import { resolveSite, resolveTruck } from "../model/defaults";
import { nameOf } from "../model/words";
import { type Context, TOLERANCE } from "./context";
import { brokenRule, faultOf } from "./fault";
import type { BrokenRule, RouteReport } from "./report";
import { drivenOf, judgeUse } from "./route";

// What routes share: trucks, drivers and bays.

/** The uses that begin while `most` others are under way, each with the time at which one of those ends. */
export function overlaps<Use extends { from: number; to: number }>(uses: Use[], most: number): [Use, number][] {
  const refused: [Use, number][] = [];
  let ends: number[] = [];
  for (const use of uses.filter(({ from, to }) => to - from > 2 * TOLERANCE).sort((a, b) => a.from - b.from)) {
    ends = ends.filter((end) => end > use.from + 2 * TOLERANCE);
    if (ends.length >= most) refused.push([use, Math.min(...ends)]);
    ends.push(use.to);
  }
  return refused;
}

export function judgeBays(context: Context, routes: RouteReport[], broken: BrokenRule[]) {
  const loadings = routes.flatMap((route) =>
    route.trips.map(({ terminal, start, departure }, trip) => ({ route, trip, terminal, from: start, to: departure })),
  );
  for (const [terminal, here] of groupBy(loadings, (loading) => loading.terminal)) {
    const { bays: count } = resolveSite(context.site(terminal));
    for (const [{ route, trip, from }] of count < here.length ? overlaps(here, count) : [])
      faultOf(context, route, broken, trip)({ code: "bays", site: context.siteName(terminal), at: from, count });
  }
}

/** A driver has one route. So has a truck, unless there are drivers: then its routes take turns, and share its limits. */
export function judgeTurns(context: Context, routes: RouteReport[], broken: BrokenRule[]) {
  for (const [driver, theirs] of groupBy(routes, (route) => route.driver))
    if (driver && theirs.length > 1) {
      const place = { truck: theirs[1].truck.id, driver: driver.id };
      broken.push(brokenRule({ code: "repeated/driver", driver: nameOf(driver) }, place));
    }
  for (const [truck, its] of groupBy(routes, (route) => route.truck)) {
    if (its.length === 1) continue;
    if (!context.problem.drivers) {
      broken.push(brokenRule({ code: "repeated/truck", truck: nameOf(truck) }, { truck: truck.id }));
      continue;
    }
    judgeUse(truck, its, faultOf(context, { truck }, broken));
    const turns = its.map((route) => ({ route, from: route.start, to: drivenOf(route).end }));
    for (const [{ route, from }, limit] of overlaps(turns, 1))
      faultOf(context, route, broken)({ code: "handover", at: from, limit });
  }
}

/** The routes with each truck's fixed cost paid once, by its first route. */
export function withTrucksPaidOnce(routes: RouteReport[]): RouteReport[] {
  const paid = new Set<string>();
  return routes.map((route) => {
    const { truck, trips, costParts, cost } = route;
    const fixed = paid.has(truck.id) && trips.length > 0 ? resolveTruck(truck).cost.fixed : 0;
    if (trips.length > 0) paid.add(truck.id);
    if (fixed === 0) return route;
    const report = { ...route, cost: cost - fixed, costParts: { ...costParts, fixed: costParts.fixed - fixed } };
    unshared.set(report, route);
    return report;
  });
}

const unshared = new WeakMap<RouteReport, RouteReport>();

/** A report as it was before `withTrucksPaidOnce`, for use in another plan. */
export const standingAlone = (report: RouteReport) => unshared.get(report) ?? report;
