import { describe, expect, test } from "vitest";
import { planOf, SMALL_DAY, SMALL_PLAN } from "../../../testing/compass-day";
import { randomDistributor, randomProblem } from "../../../testing/random-problem";
import { Road } from "../../../testing/road";
import { Draft, EMPTY_PLAN, judged } from "../../domain/edit/draft";
import { move } from "../../domain/edit/move";
import { evaluate } from "../../domain/evaluate";
import { changesFrom, pricedCost } from "../../domain/progress/disruption";
import { searchTerms } from "../../domain/progress/search-terms";
import { explainShortfall } from "../../domain/reasons";
import { liftingsIn } from "../../domain/supply/lifted";
import { Random } from "../search/random";
import { replan } from "./replan";
import { solve } from "./solve";

const WITHOUT_ELM = { ...SMALL_DAY, orders: SMALL_DAY.orders.filter(({ id }) => id !== "e") };

/** Alder ordered 3,000 L of the day's 14,000 L, and all of it was planned. */
function atAlder(litres, problem = WITHOUT_ELM, record = {}) {
  const road = new Road(planOf(problem, SMALL_PLAN), record);
  const trip = road.trip("T1").id;
  const compartments = [6000, 500].map((litres, compartment) => ({ compartment, product: "diesel", litres }));
  return road.report(
    { kind: "loaded", trip, compartments },
    { kind: "delivered", trip, stop: "alder", order: "a", litres },
  );
}
const reportedAtAlder = (litres, problem) => atAlder(litres, problem).view;

/** The truck breaks down after this many of its day's stops. */
function breakDown(road, truck, made) {
  let stopsMade = made;
  for (const { id: trip, stops } of road.board.filter((each) => each.truck === truck)) {
    if (stopsMade < stops.length) return road.report({ kind: "broke-down", truck, trip, stopsMade });
    road.report({ kind: "left", trip });
    stopsMade -= stops.length;
  }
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
    const road = atAlder(litres, { ...WITHOUT_ELM, keepTogether });
    const { problem, plan } = road.view;
    expect(explainShortfall(problem, plan)).toMatchObject([{ shortLitres: 3000 - litres, cause: "unplanned" }]);
    const { totals, orders } = (await road.replan(420)).evaluation;
    expect(totals).toMatchObject({ delivered: 14_000, short: 0 });
    expect(orders[0].visits.map(({ delivered }) => delivered)).toEqual([litres, 3000 - litres]);
  });

  test("keeps the rules and makes nothing worse, on random days", async () => {
    let sentAgain = 0;
    for (let seed = 1; seed <= 30; seed++) {
      const problem = randomProblem(seed);
      const plan = await solve(problem, { iterations: 100, reasons: false });
      const road = new Road({ problem, plan });
      for (const [index, { truck }] of plan.routes.entries())
        road.deliver(truck, 0, 0, [0, 0.5, 1, 1.004][(seed + index) % 4]);
      const before = road.view.evaluation;
      expect(before.broken, `seed ${seed}`).toEqual([]);
      const after = (await road.replan(0)).evaluation;
      expect(after.summary.cost, `seed ${seed}`).toBeLessThan(before.summary.cost + 0.01);
      if (after.totals.short < before.totals.short) sentAgain++;
    }
    expect(sentAgain).toBeGreaterThan(3);
  });

  test.each([
    ["is less than the smallest drop", 2948, { smallestDrop: 200 }],
    ["has been carried over", 2400, { carried: [{ order: "a", litres: 600 }] }],
  ])("sends no rest that %s, and still shows it as short", async (_, litres, record) => {
    const { orders } = (await atAlder(litres, WITHOUT_ELM, record).replan(420)).evaluation;
    expect(orders[0]).toMatchObject({ short: 3000 - litres, visits: [{ delivered: litres }] });
  });

  test("loads a delayed truck no earlier than it is expected back", async () => {
    const problem = { ...SMALL_DAY, trucks: SMALL_DAY.trucks.slice(0, 1), orders: SMALL_DAY.orders.slice(0, 2) };
    const road = new Road(planOf(problem, { T1: [["alder"], ["birch"]] }));
    road.report({ kind: "left", trip: road.trip("T1").id }, { kind: "delayed", truck: "T1", minutes: 100, at: 385 });
    // It was to be back at 07:00.
    expect((await road.replan(390)).plan.routes[0].trips[1].start).toBeGreaterThanOrEqual(520);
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
    draft
      .routeAt({ truck: "T1" })
      .trips.push({ stops: [[{ order: "a", litres: 1000 }], [{ order: "b", litres: 7000 }]] });
    draft
      .routeAt({ truck: "T2" })
      .trips.push({ stops: [[{ order: "c", litres: 1000 }], [{ order: "b", litres: 7000 }]] });
    return { problem, plan: draft.toPlan() };
  }

  test("lets the half of a split order that has left stand, below its minimum", async () => {
    const { problem, plan } = splitOrder();
    const { evaluation } = await breakDown(new Road({ problem, plan }), "T1", 1).replan(420);
    expect(evaluation.totals).toMatchObject({ delivered: 9000, short: 7000 });
  });

  test("withdraws the half that has not left, even from a locked day", async () => {
    const { problem, plan } = splitOrder();
    plan.routes[1].locked = true;
    const road = breakDown(new Road({ problem, plan }), "T1", 1);
    expect(road.view.evaluation.broken).toMatchObject([{ rule: "minimum" }]);
    expect((await road.replan(360)).evaluation.totals).toMatchObject({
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
    const road = breakDown(new Road(planOf(problem, { T1: [["alder", "birch"]] })), "T1", 1);
    const after = structuredClone(road.view.plan);
    expect((await road.replan(420)).evaluation).toMatchObject({ broken: [], totals: { short: 0 } });
    delete after.routes[0].trips[0].id;
    expect(evaluate(problem, after).broken).toEqual([]);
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
        const road = breakDown(new Road({ problem, plan: locked }), truck, made);
        const { plan: result, evaluation } = await road.replan(Math.floor(stops[made].start));
        expect(evaluation.broken, `seed ${seed}`).toEqual([]);
        const kept = result.routes.find((route) => route.truck === truck)?.trips.flatMap((trip) => trip.stops) ?? [];
        expect(kept, `seed ${seed}`).toEqual(stops.slice(0, made));
        breakdowns++;
      }
    }
    expect(breakdowns).toBeGreaterThan(15);
  });

  test("keeps every rule of supply, drivers and safe loads, and loads no truck before it is back", async () => {
    let delays = 0;
    for (let seed = 1; seed <= Number(process.env.MODEL_SEEDS ?? 15); seed++) {
      const problem = randomDistributor(seed);
      const road = new Road({ problem, plan: await solve(problem, { iterations: 60, reasons: false }) });
      const [first, second] = [...new Set(road.board.map(({ truck }) => truck))];
      if (!second) continue;
      road.deliver(first, 0, 0, 0.5).report({ kind: "delayed", truck: first, minutes: 90 });
      road.report({ kind: "left", trip: road.trip(second).id }, { kind: "broke-down", truck: second });
      const { evaluation } = await road.replan(0, 60);
      expect(evaluation.broken, `seed ${seed}`).toEqual([]);
      const next = road.trip(first, 1);
      expect(next?.planned ?? Infinity, `seed ${seed}`).toBeGreaterThanOrEqual(next ? next.expected - 0.01 : 0);
      for (const { terminal, product, litres } of liftingsIn(road.view, road.record)) {
        const allowed = problem.sites
          .find(({ id }) => id === terminal)
          .supply?.find((offer) => offer.product === product)?.litres;
        expect(litres, `seed ${seed}`).toBeLessThanOrEqual((allowed ?? Infinity) + 3);
      }
      if (next) delays++;
    }
    expect(delays).toBeGreaterThan(1);
  });

  test("offers a plan with few changes, which is never worse once its changes are priced", async () => {
    const changes = { few: 0, cheapest: 0 };
    for (let seed = 1; seed <= 3; seed++) {
      const random = new Random(seed);
      const stations = Array.from({ length: 40 }, (_, id) => ({
        id: `s${id}`,
        x: random.between(-30, 30),
        y: random.between(-30, 30),
      }));
      const problem = {
        ...SMALL_DAY,
        sites: [SMALL_DAY.sites[0], ...stations],
        trucks: Array.from({ length: 7 }, (_, id) => ({ ...SMALL_DAY.trucks[0], id: `T${id}` })),
        orders: stations.map(({ id }) => ({
          id,
          station: id,
          product: "diesel",
          litres: Math.round(random.between(1000, 4000)),
        })),
      };
      const told = judged(problem, await solve(problem, { iterations: 300, reasons: false }));
      const { view, record } = new Road(told).report({ kind: "broke-down", truck: told.plan.routes[0].truck });
      const terms = { start: view.plan, ...searchTerms(problem, view.plan, record, 0) };
      const search = (start, share) => solve(terms.problem, { start, iterations: 2000 * share, reasons: false });
      const { few, cheapest } = await replan(terms, told, search);
      const [lean, cheap] = [few, cheapest].map((plan) => judged(view.problem, plan));
      expect([...lean.evaluation.broken, ...cheap.evaluation.broken], `seed ${seed}`).toEqual([]);
      expect(pricedCost(told, lean), `seed ${seed}`).toBeLessThan(pricedCost(told, cheap) + 0.01);
      expect(few.lockedOrders).toBeUndefined();
      changes.few += changesFrom(told, lean).length;
      changes.cheapest += changesFrom(told, cheap).length;
    }
    expect(changes.few).toBeLessThan(changes.cheapest / 2);
  });
});
