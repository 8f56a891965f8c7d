import { randomUUID } from "node:crypto";
import { withCarrierPrices } from "../../domain/carriers/prices";
import { judged } from "../../domain/edit/draft";
import { addDays, dayToDate, weekdayOf } from "../../domain/model/calendar";
import type { FuelProblem } from "../../domain/model/fuel";
import { boardOf } from "../../domain/progress/board";
import { carrierJobsOf } from "../../domain/progress/carrier-jobs";
import { NO_RECORD, type Unkeyed } from "../../domain/progress/fact";
import { DEFAULT_TRAVEL_SETTINGS } from "../../domain/travel/settings";
import { Random } from "../../engine/search/random";
import { solve } from "../../engine/solve/solve";
import type { Transaction } from "../db/client";
import { addOrders } from "../orders/orders";
import { problemWithoutTravel } from "../plans/day-problem";
import { publishPlan } from "../plans/plan-versions";
import { loadPlan, planInfo, savePlan } from "../plans/plans";
import { reportFacts } from "../progress/reports";
import { DEMO_CARRIER } from "./carriers";
import { demoOrders } from "./orders";
import { DEMO_AUTHOR, type DemoPart } from "./part";

const PAST_DAYS = 21;
/** Three weeks are planned at the first start, so each day gets only a short search. */
const ITERATIONS = 150;
/** From Monday. Stations fill up before the weekend, and on some Fridays the fleet cannot keep up. */
const DEMAND_BY_WEEKDAY = [1.05, 0.9, 0.95, 1.15, 1.55, 1.1, 0.65];
const FIRST_SEED = 100;

/** Past days, published, for History and for studies over a range of days. */
export const historyPart: DemoPart = {
  load: (tx, today) => publishDays(tx, today),
  move: (tx, today, previous) => publishDays(tx, today, previous),
};

async function publishDays(tx: Transaction, today: string, since = ""): Promise<void> {
  const select = { id: true };
  const remaining = [...(await tx.station.findMany({ select })), ...(await tx.product.findMany({ select }))];
  const ids = new Set(remaining.map(({ id }) => id));
  for (let ago = PAST_DAYS; ago >= 1; ago--) {
    const day = addDays(today, -ago);
    if (day < since || (await isInUse(tx, day))) continue;
    const seed = FIRST_SEED + Number(day.slice(-2));
    const demand = DEMAND_BY_WEEKDAY[weekdayOf(day) - 1] * new Random(seed).between(0.92, 1.08);
    const orders = demoOrders(day, seed, demand).filter(({ station, product }) => ids.has(station) && ids.has(product));
    if (orders.length === 0) continue;
    await addOrders(orders, { by: DEMO_AUTHOR, source: "typed" }, tx);
    await publish(tx, day);
    // Yesterday is left for the user to close.
    if (ago > 1) await close(tx, day, new Random(seed));
  }
}

async function isInUse(tx: Transaction, day: string): Promise<boolean> {
  return Boolean(await planInfo(day, "fuel", tx)) || (await tx.order.count({ where: { day: dayToDate(day) } })) > 0;
}

/** Most stops go as planned. A few run late, and a few tanks have less room than was ordered. */
async function close(tx: Transaction, day: string, random: Random): Promise<void> {
  const saved = await loadPlan(day, "fuel", tx);
  if (!saved) return;
  const view = judged(saved.problem, saved.plan);
  const trips = view.evaluation.routes.flatMap(({ truck, trips }) =>
    trips.map((trip) => ({ ...trip, truck: truck.id })),
  );
  const departures = new Map(trips.map(({ truck, start, departure }) => [`${truck} ${start}`, departure]));
  const reports = boardOf(view, NO_RECORD).flatMap(({ id: trip, truck, planned: start, stops }): Unkeyed[] => {
    const delay = random.between(0, 1) < 0.2 ? random.between(20, 70) : random.between(0, 10);
    const left = { kind: "left", trip, at: Math.round(departures.get(`${truck} ${start}`) ?? start) } as const;
    const atStops = stops.flatMap(({ id: stop, planned, deliveries }): Unkeyed[] => [
      { kind: "arrived", trip, stop, at: Math.round(planned + delay) },
      ...deliveries.flatMap(({ order, product, due }): Unkeyed[] => {
        const back = random.between(0, 1) < 0.01 ? Math.round(due / 5) : 0;
        const delivered = { kind: "delivered", trip, stop, order, litres: due - back } as const;
        return back > 0
          ? [
              { ...delivered, reason: "no-room" },
              { kind: "returned", trip, product, litres: back },
            ]
          : [delivered];
      }),
    ]);
    return [left, ...atStops];
  });
  const byCarrier = carrierJobsOf(saved, NO_RECORD).map(
    ({ order, planned }): Unkeyed => ({ kind: "carrier-delivered", order, litres: planned }),
  );
  const facts = [...reports, ...byCarrier, { kind: "closed" } as const].map((fact) => ({ ...fact, key: randomUUID() }));
  await reportFacts(day, facts, DEMO_AUTHOR, tx);
}

async function publish(tx: Transaction, day: string): Promise<void> {
  // Always straight lines: invented history is no reason to call a road service.
  const { detour, speedKmh } = DEFAULT_TRAVEL_SETTINGS;
  const posed: FuelProblem = {
    ...(await problemWithoutTravel(day, tx)),
    travel: { kind: "straight", detour, speedKmh },
  };
  const problem = withCarrierPrices(posed, [DEMO_CARRIER], []);
  const plan = await solve(problem, { iterations: ITERATIONS, seed: 1, reasons: false });
  const { revision } = await savePlan(day, { plan, problem, baseRevision: null, by: DEMO_AUTHOR }, tx);
  await publishPlan(day, { kind: "fuel", revision, by: DEMO_AUTHOR, at: dayToDate(day) }, tx);
}
