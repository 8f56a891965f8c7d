import { describe, expect, test } from "vitest";
import { planOf, SMALL_DAY, SMALL_PLAN } from "../../../testing/compass-day";
import { randomProblem } from "../../../testing/random-problem";
import { solve } from "../../engine/solve/solve";
import { cargoOf, Draft, EMPTY_PLAN, judged } from "../edit/draft";
import { move } from "../edit/move";
import { evaluate } from "../evaluate";
import { withBreakdowns } from "../model/breakdown";
import { explainShortfall } from "../reasons";
import { conflictWithLeftTrips } from "./conflicts";
import { afterBreakdown, markDelivered, markLeft, resumedFrom, tripsDueBy } from "./progress";

const AT_ALDER = { truck: "T1", trip: 0, stop: 0 };
const WITHOUT_ELM = { ...SMALL_DAY, orders: SMALL_DAY.orders.filter(({ id }) => id !== "e") };

/** Alder ordered 3,000 L of the day's 14,000 L, and all of it was planned. */
function reportedAtAlder(litres, problem = WITHOUT_ELM) {
  return judged(problem, markDelivered(planOf(problem, SMALL_PLAN).plan, AT_ALDER, new Map([["a", litres]])));
}

function replan(problem, plan, time) {
  const start = resumedFrom(plan, time, tripsDueBy(plan, time));
  expect(conflictWithLeftTrips(problem, start, problem)).toBeUndefined();
  return solve(problem, { start, notBefore: time, iterations: 200, reasons: false });
}

describe("litres that a driver reports", () => {
  test("count as delivered, and what is missing is short and has its price", () => {
    const { evaluation } = reportedAtAlder(2400);
    expect(evaluation).toMatchObject({ broken: [], totals: { ordered: 14_000, delivered: 13_400, short: 600 } });
    // 80 km, and 600 L at 10 + 0.5 × 600 ÷ 3,000.
    expect(evaluation.summary).toMatchObject({ cost: 80 + 6060, shortLitres: 600 });
  });

  test("beyond the order break no rule, and hide no other station's shortfall", () => {
    const { evaluation } = reportedAtAlder(3300, SMALL_DAY);
    expect(evaluation).toMatchObject({ broken: [], totals: { ordered: 16_000, delivered: 14_000, short: 2000 } });
  });

  test("let the order be cut to what the station took", () => {
    const { problem, plan } = reportedAtAlder(2400);
    const cut = { ...problem, orders: problem.orders.with(0, { ...problem.orders[0], litres: 2400 }) };
    expect(evaluate(cut, plan)).toMatchObject({ broken: [], totals: { short: 0 } });
  });

  test.each(["order", "station", "none"])(
    "leave a rest that can be sent by hand, with keepTogether %s",
    (keepTogether) => {
      const before = reportedAtAlder(2400, { ...WITHOUT_ELM, keepTogether });
      const { after } = move(before, { kind: "order", order: "a" }, { kind: "new-trip", truck: "T3", before: 0 });
      expect(after.evaluation).toMatchObject({ broken: [], totals: { delivered: 14_000, short: 0 } });
      expect(after.evaluation.orders[0].visits.map(({ delivered }) => delivered)).toEqual([2400, 600]);
    },
  );
});

describe("a re-plan after drivers have reported", () => {
  test.each([
    ["order", 2400],
    ["order", 0],
    ["station", 2400],
    ["none", 2400],
  ])("sends what did not arrive, with keepTogether %s and %i L delivered", async (keepTogether, litres) => {
    const { problem, plan } = reportedAtAlder(litres, { ...WITHOUT_ELM, keepTogether });
    expect(explainShortfall(problem, plan)).toMatchObject([{ shortLitres: 3000 - litres, cause: "unplanned" }]);
    const { totals, orders } = evaluate(problem, await replan(problem, plan, 420));
    expect(totals).toMatchObject({ delivered: 14_000, short: 0 });
    expect(orders[0].visits.map(({ delivered }) => delivered)).toEqual([litres, 3000 - litres]);
  });

  test("keeps the rules and makes nothing worse, on random days", async () => {
    let sentAgain = 0;
    for (let seed = 1; seed <= 30; seed++) {
      const problem = randomProblem(seed);
      let plan = await solve(problem, { iterations: 100, reasons: false });
      for (const [index, { truck, trips }] of plan.routes.entries()) {
        const share = [0, 0.5, 1, 1.2][(seed + index) % 4];
        const litres = cargoOf(trips[0].stops[0]).map(({ order, litres }) => [order, Math.round(litres * share)]);
        plan = markDelivered(plan, { truck, trip: 0, stop: 0 }, new Map(litres));
      }
      const before = evaluate(problem, plan);
      expect(before.broken, `seed ${seed}`).toEqual([]);
      const after = evaluate(problem, await replan(problem, plan, 0));
      expect(after.summary.cost, `seed ${seed}`).toBeLessThan(before.summary.cost + 0.01);
      if (after.totals.short < before.totals.short) sentAgain++;
    }
    expect(sentAgain).toBeGreaterThan(3);
  });
});

describe("a re-plan after a breakdown", () => {
  /** Birch takes 14,000 L or nothing. T1 and T2 each bring half, after a stop of their own, and may make no other trip. */
  function splitOrder() {
    const orders = [
      { id: "a", station: "alder", product: "diesel", litres: 1000 },
      { id: "b", station: "birch", product: "diesel", litres: 14_000, minLitres: 14_000 },
      { id: "c", station: "cedar", product: "diesel", litres: 1000 },
    ];
    const problem = {
      ...SMALL_DAY,
      orders,
      trucks: SMALL_DAY.trucks.slice(0, 2).map((truck) => ({ ...truck, maxTrips: 1 })),
    };
    const draft = new Draft(problem, EMPTY_PLAN);
    draft.tripsOf("T1").push({ stops: [[{ order: "a", litres: 1000 }], [{ order: "b", litres: 7000 }]] });
    draft.tripsOf("T2").push({ stops: [[{ order: "c", litres: 1000 }], [{ order: "b", litres: 7000 }]] });
    return { problem, plan: draft.toPlan() };
  }

  test("lets the half of a split order that has left stand, below its minimum", async () => {
    const { problem, plan } = splitOrder();
    const after = afterBreakdown(problem, markLeft(plan, { truck: "T2", trip: 0 }), "T1", 1);
    expect(evaluate(problem, await replan(problem, after, 420)).totals).toMatchObject({ delivered: 9000, short: 7000 });
  });

  test("withdraws the half that has not left, even from a locked day", async () => {
    const { problem, plan } = splitOrder();
    plan.routes[1].locked = true;
    const after = afterBreakdown(problem, plan, "T1", 1);
    expect(evaluate(problem, after).broken).toMatchObject([{ rule: "minimum" }]);
    expect(evaluate(problem, await replan(problem, after, 360)).totals).toMatchObject({
      delivered: 2000,
      short: 14_000,
    });
  });

  test.each([
    ["there is no road", null, {}],
    ["it is past the limit on distance", 900, { maxKm: 50, shift: undefined }],
    ["it is past the limit on hours", 900, { maxMinutes: 200, shift: undefined }],
    ["it is past the end of the shift", 900, {}],
    ["it needs rests", 900, { rest: { afterDrivingMinutes: 60, minutes: 15 }, shift: undefined }],
  ])("does not mind the way home from where the truck stands, when %s", async (_, home, limits) => {
    // Depot, Alder and Birch, on a one-way ring.
    const km = [
      [0, 10, 20],
      [home, 0, 10],
      [20, 10, 0],
    ];
    const problem = {
      ...SMALL_DAY,
      sites: SMALL_DAY.sites.slice(0, 3),
      orders: SMALL_DAY.orders.slice(0, 2),
      trucks: SMALL_DAY.trucks.with(0, { ...SMALL_DAY.trucks[0], ...limits, maxTrips: 1 }),
      travel: { kind: "matrix", km, minutes: km },
    };
    const after = afterBreakdown(problem, planOf(problem, { T1: [["alder", "birch"]] }).plan, "T1", 1);
    expect(evaluate(problem, await replan(problem, after, 420))).toMatchObject({ broken: [], totals: { short: 0 } });
    delete after.routes[0].trips[0].brokeDown;
    expect(evaluate(problem, after).broken).not.toEqual([]);
  });

  test("keeps the rules and what has left, on random days", async () => {
    let breakdowns = 0;
    for (let seed = 1; seed <= 24; seed++) {
      const problem = randomProblem(seed);
      const plan = await solve(problem, { iterations: 100, reasons: false });
      for (const { truck, trips } of plan.routes.slice(0, 2)) {
        const stops = trips.flatMap((trip) => trip.stops);
        const made = seed % stops.length;
        const locked = { ...plan, routes: plan.routes.map((route) => ({ ...route, locked: seed % 2 === 0 })) };
        const after = afterBreakdown(problem, locked, truck, made);
        const tripsMade = after.routes.find((route) => route.truck === truck)?.trips.length ?? 0;
        const live = { ...problem, trucks: withBreakdowns(problem.trucks, [{ truck, at: 0, tripsMade }]) };
        const result = await replan(live, after, Math.floor(stops[made].start));
        const kept = result.routes.find((route) => route.truck === truck)?.trips.flatMap((trip) => trip.stops) ?? [];
        expect(kept, `seed ${seed}`).toEqual(stops.slice(0, made));
        breakdowns++;
      }
    }
    expect(breakdowns).toBeGreaterThan(15);
  });
});
