import type { PlanBreach } from "../findings/broken-rules";
import { factorOf, type Order, type Prices } from "../model/fuel";
import type { FuelPlan } from "../model/fuel-plan";
import { type Context, sum, TOLERANCE } from "./context";
import { brokenRule } from "./fault";
import { litresOf, receivedOf } from "./load";
import type { BrokenRule, OrderReport, RouteReport } from "./report";

/** What it costs that an order gets only `delivered` litres. */
export function shortfallCost(order: Order, delivered: number, prices: Prices): number {
  const short = order.litres - delivered;
  if (short <= 0) return 0;
  const perLitre = prices.shortLitre + (prices.unevenLitre * short) / order.litres;
  return factorOf(order) * short * perLitre;
}

/** What the drops for one order add up to, in exact litres. */
interface Tally {
  planned: number;
  received: number;
  /** What was received, but no more than was planned: a driver who gives extra is no fault of the plan. */
  intended: number;
  /** Whether some of it is on a trip that can still change. */
  isOpen: boolean;
}

const NOTHING: Tally = { planned: 0, received: 0, intended: 0, isOpen: false };

function talliesOf(context: Context, plan: Pick<FuelPlan, "routes">): Map<string, Tally> {
  const tallies = new Map<string, Tally>();
  for (const { trips } of plan.routes.filter(({ truck }) => context.trucks.has(truck))) {
    const lastGone = trips.findLastIndex((trip) => trip.left);
    for (const [index, trip] of trips.entries())
      for (const stop of trip.stops)
        for (const drop of stop.drops) {
          const tally = tallies.get(drop.order) ?? { ...NOTHING };
          const [planned, received] = [litresOf(drop), receivedOf(drop)];
          tally.planned += planned;
          tally.received += received;
          tally.intended += Math.min(planned, received);
          tally.isOpen ||= index > lastGone;
          tallies.set(drop.order, tally);
        }
  }
  return tallies;
}

/** The exact litres that each order gets from the trucks that the problem has. */
export function deliveredLitres(context: Context, plan: Pick<FuelPlan, "routes">): Map<string, number> {
  return new Map([...talliesOf(context, plan)].map(([order, { received }]) => [order, received]));
}

function visitsOf(routes: RouteReport[]) {
  const byOrder = new Map<string, OrderReport["visits"]>();
  const byStation = new Map<string, number>();
  for (const { truck, driver, trips } of routes)
    for (const [trip, { stops }] of trips.entries())
      for (const [stop, { station, start, deliveries, drops }] of stops.entries()) {
        let isInFull = true;
        for (const { order, litres } of deliveries) {
          const delivered = sum(drops, (drop) =>
            drop.order === order ? Math.round(drop.actualLitres ?? drop.litres) : 0,
          );
          isInFull &&= delivered >= litres;
          if (!byOrder.has(order)) byOrder.set(order, []);
          byOrder
            .get(order)
            ?.push({ truck: truck.id, ...(driver && { driver: driver.id }), trip, stop, start, litres, delivered });
        }
        if (isInFull) byStation.set(station, (byStation.get(station) ?? 0) + 1);
      }
  return { byOrder, byStation };
}

/** Extra litres at one stop may make up for another stop of the same order, but for no other order. */
function discountSurplus(visits: OrderReport["visits"], ordered: number) {
  let surplus = sum(visits, (visit) => visit.delivered) - ordered;
  for (const visit of visits) {
    const extra = Math.max(0, Math.min(surplus, visit.delivered - visit.litres));
    visit.delivered -= extra;
    surplus -= extra;
  }
}

function outsourcedOrders(context: Context, plan: FuelPlan, broken: BrokenRule[]): Set<string> {
  const outsourced = new Set<string>();
  for (const order of plan.outsourced) {
    if (outsourced.has(order)) broken.push(brokenRule({ code: "repeated/outsourced", id: order }, { order }));
    else if (!context.orders.has(order))
      broken.push(brokenRule({ code: "unknown-id/outsourced", id: order }, { order }));
    outsourced.add(order);
  }
  return outsourced;
}

/** Judges what each order and station gets from the whole plan. */
export function judgeOrders(context: Context, plan: FuelPlan, routes: RouteReport[]) {
  const { keepTogether = "order" } = context.problem;
  const broken: BrokenRule[] = [];
  const tallies = talliesOf(context, plan);
  const { byOrder, byStation } = visitsOf(routes);
  const outsourced = outsourcedOrders(context, plan, broken);
  const byCarrier = new Map(plan.carrierLitres?.map(({ order, actualLitres }) => [order, actualLitres]));
  let shortLitres = 0;

  const orders = context.problem.orders.map((order): OrderReport => {
    const visits = byOrder.get(order.id) ?? [];
    const { planned, received: exact, intended, isOpen } = tallies.get(order.id) ?? NOTHING;
    const fault = (breach: PlanBreach) => {
      const { truck, driver, trip, stop } = visits.at(-1) ?? {};
      broken.push(brokenRule(breach, { order: order.id, station: order.station, truck, driver, trip, stop }));
    };
    const name = context.orderName(order);
    const { priority = "normal", minLitres = 0, outsourcePrice } = order;
    let ordered = Math.round(order.litres);
    discountSurplus(visits, ordered);
    const delivered = sum(visits, (visit) => visit.delivered);

    if (outsourced.has(order.id)) {
      if (outsourcePrice === undefined) fault({ code: "outsourcing/no-price", order: name });
      if (visits.length > 0) fault({ code: "outsourcing/ours-too", order: name });
      const cost = outsourcePrice ?? 0;
      const brought = Math.min(ordered, Math.round(byCarrier.get(order.id) ?? ordered));
      const short = ordered - brought;
      shortLitres += short;
      return { order, priority, status: "outsourced", ordered, delivered, outsourced: brought, short, cost, visits };
    }

    const isOver = intended > order.litres + TOLERANCE;
    if (isOver) fault({ code: "over-delivery", order: name, litres: intended, limit: order.litres });
    // What has left cannot be called back, even if a breakdown took away the rest of the order.
    if (isOpen && Math.max(planned, exact) < minLitres - TOLERANCE)
      fault({ code: "minimum", order: name, litres: planned, limit: minLitres });
    // A stop that the driver reported short may be made up by another.
    const stops = sum(visits, (visit) => Number(visit.delivered >= visit.litres));
    if (keepTogether === "order" && stops > 1 && context.fitsWhole(order))
      fault({ code: "keep-together/order", order: name, count: stops });

    shortLitres += Math.max(0, order.litres - exact);
    // An order with a fraction of a litre is shown as large as what it gets, when it is met.
    if (!isOver && (exact >= order.litres - TOLERANCE || delivered > ordered)) ordered = delivered;
    const short = Math.max(0, ordered - delivered);
    const status = short === 0 ? "delivered" : visits.length > 0 ? "short" : "unplanned";
    const cost = shortfallCost(order, exact, context.prices);
    return { order, priority, status, ordered, delivered, outsourced: 0, short, cost, visits };
  });

  for (const [station, count] of keepTogether === "station" ? byStation : []) {
    if (count > 1)
      broken.push(brokenRule({ code: "keep-together/station", site: context.siteName(station), count }, { station }));
  }
  return { orders, broken, shortLitres };
}
