import { addDays, dayToDate } from "../../domain/model/calendar";
import { solve } from "../../engine/solve/solve";
import type { Transaction } from "../db/client";
import { addOrders } from "../orders/orders";
import { fuelProblemOf } from "../plans/day-problem";
import { listPlans, loadPlan, planInfo, removePlan, savePlan } from "../plans/plans";
import { log } from "../system/log";
import { demoOrders } from "./orders";
import { DEMO_AUTHOR, DEMO_PREFIX, type DemoPart } from "./part";

/**
 * Today the fleet copes. Tomorrow, before a holiday, it cannot. The iterations are few, for a quick first start, and
 * fewer still in a shortage, where each takes longer.
 */
const DAYS = [
  { offset: 0, seed: 1, demand: 1, iterations: 2000 },
  { offset: 1, seed: 2, demand: 1.6, iterations: 600 },
];

export const daysPart: DemoPart = {
  load: fillDays,

  async move(tx, today, previous) {
    for (const { offset } of DAYS) await emptyIfUntouched(tx, addDays(previous, offset));
    await fillDays(tx, today);
  },

  async clear(tx) {
    for (const { day } of (await listPlans({ kind: "fuel" }, tx)).items) {
      const orders = (await loadPlan(day, "fuel", tx))?.problem.orders ?? [];
      if (orders.every(({ station }) => station.startsWith(DEMO_PREFIX))) await removePlan(day, "fuel", undefined, tx);
    }
    // The demo's trucks never drove, so theirs are the only facts that may go, with the closing of days that were all theirs.
    await tx.$executeRaw`SELECT set_config('ullage.clearing_demo', 'yes', true)`;
    await tx.$executeRaw`
      DELETE FROM "Fact" fact WHERE starts_with("truck", ${DEMO_PREFIX})
        OR "kind" = 'carrier-delivered' AND starts_with("station", ${DEMO_PREFIX}) AND "by" = ${DEMO_AUTHOR}
        OR "truck" IS NULL AND ("station" IS NULL OR starts_with("station", ${DEMO_PREFIX})) AND (
        SELECT bool_and(starts_with("truck", ${DEMO_PREFIX})) FROM "Fact" WHERE "day" = fact."day")`;
  },
};

async function isUntouched(tx: Transaction, day: string): Promise<boolean> {
  const plan = await planInfo(day, "fuel", tx);
  if (plan && (plan.savedBy !== DEMO_AUTHOR || plan.published || plan.figures.fuel?.confirmed)) return false;
  const where = { day: dayToDate(day), by: { not: DEMO_AUTHOR }, source: { not: "standing" } } as const;
  return (await tx.orderChange.count({ where })) === 0;
}

async function emptyIfUntouched(tx: Transaction, day: string): Promise<void> {
  if (!(await isUntouched(tx, day))) return;
  await removePlan(day, "fuel", undefined, tx);
  await tx.order.deleteMany({ where: { day: dayToDate(day), updatedBy: DEMO_AUTHOR } });
  await tx.orderChange.deleteMany({ where: { day: dayToDate(day), by: DEMO_AUTHOR } });
}

async function fillDays(tx: Transaction, today: string): Promise<void> {
  const select = { id: true };
  const remaining = [...(await tx.station.findMany({ select })), ...(await tx.product.findMany({ select }))];
  const ids = new Set(remaining.map(({ id }) => id));
  for (const { offset, seed, demand, iterations } of DAYS) {
    const day = addDays(today, offset);
    if ((await planInfo(day, "fuel", tx)) || !(await isUntouched(tx, day))) continue;
    const orders = demoOrders(day, seed, demand).filter(({ station, product }) => ids.has(station) && ids.has(product));
    if (orders.length === 0) continue;
    await addOrders(orders, { by: DEMO_AUTHOR, source: "typed" }, tx);
    await planDay(tx, day, iterations);
  }
}

async function planDay(tx: Transaction, day: string, iterations: number): Promise<void> {
  try {
    const problem = await fuelProblemOf(day, tx);
    const plan = await solve(problem, { iterations, seed: 1 });
    await savePlan(day, { plan, problem, baseRevision: null, by: DEMO_AUTHOR }, tx);
  } catch (error) {
    // A user may have chosen a road service that is down. That must not keep the server from starting.
    log.warn({ day, cause: String(error) }, "The demo's orders could not be planned");
  }
}
