import { sum } from "../evaluate/context";
import type { WeekEvaluation } from "../evaluate/week/evaluate-week";
import { salesUntil, type TankDelivery, type TankReport } from "../evaluate/week/tank";
import { MINUTES_IN_DAY } from "../model/clock";
import { groupBy } from "../model/collections";
import type { Order, TimeWindow } from "../model/fuel";
import type { FuelPlan } from "../model/fuel-plan";
import { cellKey } from "../model/order-book";
import { resolveTank } from "../model/week";
import { fallsTo } from "./levels";

/** The litres of a delivery, and the least and the times that would do as well. Times are minutes of its day. */
function rangeOf({ tank: given, deliveries }: TankReport, delivery: TankDelivery, days: number) {
  const tank = resolveTank(given);
  const position = deliveries.indexOf(delivery);
  const [earlier, midnight] = [deliveries.slice(0, position), delivery.day * MINUTES_IN_DAY];
  // It is to last until its next delivery, or else until the end of the next day.
  const until = deliveries[position + 1]?.at ?? midnight + 2 * MINUTES_IN_DAY;
  const needed = tank.reserve + salesUntil(tank, until) - salesUntil(tank, delivery.at) - delivery.before;
  const fitsAt = Math.min(delivery.at, fallsTo(given, earlier, tank.safeFill - delivery.litres, days));
  return {
    minLitres: Math.max(tank.minLitres, Math.ceil(needed)),
    fits: Math.max(0, Math.floor(fitsAt - midnight)),
    runsLow: fallsTo(given, earlier, tank.reserve, days) - midnight,
    start: delivery.at - midnight,
  };
}

/** It opens when the load fits, and closes with the station's usual window, or softly at the reserve if that comes first. */
function windowOf({ fits, runsLow, start }: ReturnType<typeof rangeOf>, usual: TimeWindow = {}): TimeWindow {
  const earliest = Math.max(fits, Math.min(usual.earliest ?? 0, Math.floor(start)));
  const closes = Math.max(Math.ceil(start), usual.latest ?? Infinity);
  if (closes < Infinity && !usual.soft) return { earliest, latest: closes };
  const latest = Math.min(closes, Math.max(Math.ceil(start), Math.floor(runsLow)));
  return latest < 2 * MINUTES_IN_DAY ? { earliest, latest, soft: true } : { earliest };
}

/**
 * One day of a week as orders and a plan. What a stop brings a tank goes first to the day's `firm` orders for it, and the
 * rest becomes a top-up, whose id here only ties it to its drops. A truck with no meter cannot share a
 * compartment between the two, so there the firm order is `raised` to whole compartments. `usualWindows` are in the day's elapsed minutes.
 */
export function releaseDay(
  week: WeekEvaluation,
  day: number,
  firm: Order[],
  usualWindows: Map<string, TimeWindow | undefined>,
) {
  const plan: FuelPlan = structuredClone(week.days[day].plan);
  const claims = firm.map((order) => ({ ...order, left: order.litres, stop: undefined as unknown }));
  const waiting = groupBy(claims, cellKey);
  const { keepTogether, trucks } = week.days[day].problem;
  const maySplit = keepTogether === "none";
  const deliveries = week.tanks.flatMap((report) =>
    report.deliveries.filter((each) => each.day === day).map((delivery) => ({ report, delivery })),
  );
  const topUps: Order[] = [];
  // The largest first, since an order may have to come in one stop.
  for (const { report, delivery } of deliveries.sort((a, b) => b.delivery.litres - a.delivery.litres)) {
    const { tank } = report;
    const route = plan.routes.find(({ truck, driver }) => truck === delivery.truck && driver === delivery.driver);
    const stop = route?.trips[delivery.trip].stops[delivery.stop];
    if (!stop) continue;
    const isWhole = trucks.find(({ id }) => id === delivery.truck)?.metered === false;
    const id = `top-up ${topUps.length}`;
    const orders = (waiting.get(cellKey(tank)) ?? []).filter(
      (order) => order.stop === stop || (order.stop ? maySplit : delivery.litres >= (order.minLitres ?? 0)),
    );
    stop.drops = stop.drops.flatMap((drop) => {
      if (drop.order !== tank.id) return drop;
      let rest = drop.litres;
      const parts = orders.flatMap((order) => {
        const litres = isWhole ? rest : Math.min(rest, order.left);
        if (litres <= 0 || order.left <= 0) return [];
        [rest, order.left, order.stop] = [rest - litres, order.left - litres, stop];
        return { ...drop, order: order.id, litres };
      });
      return rest > 1e-6 ? [...parts, { ...drop, order: id, litres: rest }] : parts;
    });
    const litres = sum(stop.drops, (drop) => (drop.order === id ? drop.litres : 0));
    if (litres === 0) continue;
    const range = rangeOf(report, delivery, week.days.length);
    const minLitres = Math.min(litres, Math.max(0, range.minLitres - (delivery.litres - litres)));
    const window = windowOf(range, usualWindows.get(tank.station));
    topUps.push({ id, station: tank.station, product: tank.product, litres, minLitres, window });
  }
  const raised = new Map(claims.filter(({ left }) => left < 0).map(({ id, litres, left }) => [id, litres - left]));
  return { topUps, raised, plan };
}
