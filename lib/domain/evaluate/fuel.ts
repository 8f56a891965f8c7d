import type { FuelProblem } from "../model/fuel";
import type { FuelPlan, Route } from "../model/fuel-plan";
import { contextOf, sum } from "./context";
import { brokenRule } from "./fault";
import { judgeOrders } from "./orders";
import { pastAndOpen } from "./past";
import type { BrokenRule, CostParts, FuelEvaluation, OrderReport, RouteReport, Totals } from "./report";
import { judgeRoute, noCosts, totalOf } from "./route";
import { judgeBays, judgeTurns, standingAlone, withTrucksPaidOnce } from "./sharing";
import { meanSatisfaction } from "./stop";
import { judgeAllocations } from "./supply";
import { shareOf } from "./trip";
import { hasFraction, wholeDrops } from "./whole-litres";

function totalsOf(routes: RouteReport[], orders: OrderReport[]): Totals {
  const stops = routes.flatMap((route) => route.trips).flatMap((trip) => trip.stops);
  const ordered = sum(orders, (order) => order.ordered);
  const short = sum(orders, (order) => order.short);
  const lateStops = stops.filter((stop) => stop.lateMinutes > 0).length;
  return {
    ordered,
    delivered: sum(orders, (order) => order.delivered),
    outsourced: sum(orders, (order) => order.outsourced),
    short,
    shortOrders: orders.filter((order) => order.short > 0).length,
    servedShare: shareOf(ordered - short, ordered, 1),
    fill: shareOf(
      sum(routes, (route) => route.litres),
      sum(routes, (route) => route.capacity),
    ),
    stops: stops.length,
    lateStops,
    onTimeShare: shareOf(stops.length - lateStops, stops.length, 1),
    lateMinutes: sum(stops, (stop) => stop.lateMinutes),
    waitMinutes: sum(routes, (route) => route.waitMinutes),
    driveMinutes: sum(routes, (route) => route.driveMinutes),
    workMinutes: sum(routes, (route) => route.end - route.start),
    satisfaction: meanSatisfaction(stops.flatMap((stop) => stop.deliveries)),
  };
}

function costPartsOf(routes: RouteReport[], orders: OrderReport[]): CostParts {
  const parts = noCosts();
  for (const part of Object.keys(parts) as (keyof CostParts)[])
    parts[part] = sum(routes, (route) => route.costParts[part]);
  for (const order of orders) parts[order.status === "outsourced" ? "outsourcing" : "shortfall"] += order.cost;
  return parts;
}

/** `known` has reports of routes of this same problem, which then need not be judged again after an edit. */
export function evaluateFuel(problem: FuelProblem, plan: FuelPlan, known?: Map<Route, RouteReport>): FuelEvaluation {
  const context = contextOf(problem);
  const shown = wholeDrops(plan.routes);
  const ofTrucks: BrokenRule[] = [];
  const alone = plan.routes.flatMap((route) => {
    const truck = context.trucks.get(route.truck);
    if (!truck) {
      ofTrucks.push(brokenRule({ code: "unknown-id/truck", id: route.truck }, { truck: route.truck }));
      return [];
    }
    // How fractions of a litre are rounded depends on the other routes too.
    const report = known?.get(route);
    return report && !hasFraction(route) ? standingAlone(report) : judgeRoute(context, truck, route, shown);
  });
  const routes = withTrucksPaidOnce(alone);
  const ofTerminals: BrokenRule[] = [];
  judgeTurns(context, routes, ofTrucks);
  judgeBays(context, routes, ofTerminals);
  const lifted = judgeAllocations(context, plan.routes, ofTerminals);
  const { orders, broken: ofOrders, shortLitres } = judgeOrders(context, plan, routes);
  const costParts = costPartsOf(routes, orders);
  return {
    kind: "fuel",
    ...pastAndOpen(
      [...ofTrucks, ...routes.flatMap((route) => route.broken), ...ofTerminals, ...ofOrders],
      plan,
      orders,
    ),
    summary: {
      cost: totalOf(costParts),
      km: sum(routes, (route) => route.km),
      trucks: new Set(routes.filter((route) => route.trips.length > 0).map((route) => route.truck)).size,
      trips: sum(routes, (route) => route.trips.length),
      shortLitres,
    },
    costParts,
    totals: totalsOf(routes, orders),
    lifted,
    routes,
    orders,
  };
}

/**
 * Judges one truck's route alone, at the cost of only that route: for trying a move. It leaves out the rules and costs
 * that concern an order's total (too much, too little, split, shortfall), and what routes share. The truck must be one of the problem's.
 */
export function evaluateRoute(problem: FuelProblem, route: Route): RouteReport {
  const context = contextOf(problem);
  const truck = context.trucks.get(route.truck);
  if (!truck) throw new Error(`Expected a truck of the problem, but found "${route.truck}"`);
  return judgeRoute(context, truck, route, wholeDrops([route]));
}
