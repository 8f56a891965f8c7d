import type { DropReport, FuelEvaluation } from "../evaluate/report";
import type { Drop, FuelPlan } from "../model/fuel-plan";
import type { DayRecord } from "./fact";
import { runningOf } from "./running";

export const isDelivered = (stop: { drops: Pick<Drop, "actualLitres">[] }) =>
  stop.drops.length > 0 && stop.drops.every((drop) => drop.actualLitres !== undefined);

/** Whether the day is under way, so that part of its plan is history. */
export const isUnderWay = (plan: FuelPlan, record?: DayRecord) =>
  (record !== undefined && runningOf(record).length > 0) ||
  plan.notBefore !== undefined ||
  plan.routes.some((route) => route.trips.some((trip) => trip.left));

/** What a drop comes to: the driver's figure if there is one, and else the plan's. */
export const expectedLitres = (drop: DropReport) => drop.actualLitres ?? drop.litres;

export function expectedByOrder(evaluation: FuelEvaluation): Map<string, number> {
  const litres = new Map(evaluation.orders.map(({ order, outsourced }) => [order.id, outsourced]));
  for (const stop of evaluation.routes.flatMap((route) => route.trips).flatMap((trip) => trip.stops))
    for (const drop of stop.drops) litres.set(drop.order, (litres.get(drop.order) ?? 0) + expectedLitres(drop));
  return litres;
}
