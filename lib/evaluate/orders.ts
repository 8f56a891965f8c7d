import { type Order, PRIORITY_FACTOR, type Prices } from "../model/fuel";
import type { FuelPlan } from "../model/fuel-plan";
import { capitalised, litresText } from "../model/words";
import { type Context, sum, TOLERANCE } from "./context";
import { litresOf } from "./load";
import type { BrokenRule, OrderReport, RouteReport, Rule } from "./report";

/** What it costs that an order gets only `delivered` litres. */
export function shortfallCost(order: Order, delivered: number, prices: Prices): number {
  const short = order.litres - delivered;
  if (short <= 0) return 0;
  const perLitre = prices.shortLitre + (prices.unevenLitre * short) / order.litres;
  return PRIORITY_FACTOR[order.priority ?? "normal"] * short * perLitre;
}

/** The exact litres that each order gets from the trucks that the problem has. */
export function deliveredLitres(context: Context, plan: Pick<FuelPlan, "routes">): Map<string, number> {
  const delivered = new Map<string, number>();
  for (const route of plan.routes.filter(({ truck }) => context.trucks.has(truck)))
    for (const trip of route.trips)
      for (const stop of trip.stops)
        for (const drop of stop.drops) delivered.set(drop.order, (delivered.get(drop.order) ?? 0) + litresOf(drop));
  return delivered;
}

function visitsOf(routes: RouteReport[]) {
  const byOrder = new Map<string, OrderReport["visits"]>();
  const byStation = new Map<string, number>();
  for (const { truck, trips } of routes)
    for (const [trip, { stops }] of trips.entries())
      for (const [stop, { station, start, deliveries }] of stops.entries()) {
        byStation.set(station, (byStation.get(station) ?? 0) + 1);
        for (const { order, litres } of deliveries) {
          if (!byOrder.has(order)) byOrder.set(order, []);
          byOrder.get(order)?.push({ truck: truck.id, trip, stop, start, litres });
        }
      }
  return { byOrder, byStation };
}

function outsourcedOrders(context: Context, plan: FuelPlan, broken: BrokenRule[]): Set<string> {
  const outsourced = new Set<string>();
  for (const order of plan.outsourced) {
    if (outsourced.has(order)) broken.push({ rule: "repeated", message: `Order ${order} is outsourced twice.`, order });
    else if (!context.orders.has(order))
      broken.push({ rule: "unknown-id", message: `Order ${order} is outsourced, but there is no such order.`, order });
    outsourced.add(order);
  }
  return outsourced;
}

/** Judges what each order and station gets from the whole plan. */
export function judgeOrders(context: Context, plan: FuelPlan, routes: RouteReport[]) {
  const { keepTogether = "order" } = context.problem;
  const broken: BrokenRule[] = [];
  const exactLitres = deliveredLitres(context, plan);
  const { byOrder, byStation } = visitsOf(routes);
  const outsourced = outsourcedOrders(context, plan, broken);
  let shortLitres = 0;

  const orders = context.problem.orders.map((order): OrderReport => {
    const visits = byOrder.get(order.id) ?? [];
    const exact = exactLitres.get(order.id) ?? 0;
    const fault = (rule: Rule, what: string) => {
      const message = capitalised(`${context.orderName(order)} ${what}.`);
      const { truck, trip, stop } = visits.at(-1) ?? {};
      broken.push({ rule, message, order: order.id, station: order.station, truck, trip, stop });
    };
    const { priority = "normal", minLitres = 0, outsourcePrice } = order;
    const delivered = sum(visits, (visit) => visit.litres);
    let ordered = Math.round(order.litres);

    if (outsourced.has(order.id)) {
      if (outsourcePrice === undefined) fault("outsourcing", "is given to a carrier, but has no carrier's price");
      if (visits.length > 0) fault("outsourcing", "is given to a carrier, and is on one of our trucks too");
      const cost = outsourcePrice ?? 0;
      return { order, priority, status: "outsourced", ordered, delivered, outsourced: ordered, short: 0, cost, visits };
    }

    const isOver = exact > order.litres + TOLERANCE;
    if (isOver) fault("over-delivery", `gets ${litresText(exact)}, but is for ${litresText(order.litres)}`);
    if (visits.length > 0 && exact < minLitres - TOLERANCE)
      fault("minimum", `gets ${litresText(exact)}, but takes no less than ${litresText(minLitres)}`);
    if (keepTogether === "order" && visits.length > 1 && context.fitsWhole(order))
      fault("keep-together", `is split over ${visits.length} stops, but must arrive in one`);

    shortLitres += Math.max(0, order.litres - exact);
    // An order with a fraction of a litre is shown as large as what it gets, when it is met.
    if (!isOver && (exact >= order.litres - TOLERANCE || delivered > ordered)) ordered = delivered;
    const short = Math.max(0, ordered - delivered);
    const status = short === 0 ? "delivered" : visits.length > 0 ? "short" : "unplanned";
    const cost = shortfallCost(order, exact, context.prices);
    return { order, priority, status, ordered, delivered, outsourced: 0, short, cost, visits };
  });

  for (const [station, count] of keepTogether === "station" ? byStation : []) {
    const message = `${context.siteName(station)} is visited ${count} times, but must get everything in one stop.`;
    if (count > 1) broken.push({ rule: "keep-together", message, station });
  }
  return { orders, broken, shortLitres };
}
