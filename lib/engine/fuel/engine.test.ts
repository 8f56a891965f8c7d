import { describe, expect, test } from "vitest";
import { lineDay } from "../../../testing/line-day";
import { evaluate } from "../../domain/evaluate";
import { routeBuilder } from "../../domain/routing/build-route";
import { generateFuelDay } from "../generate/fuel-day";
import { runSearch } from "../search/run";
import { createEngine } from "./engine";

async function solved(problem, options = {}, iterations = 400) {
  const plan = await runSearch(createEngine(problem, options), { iterations });
  const report = evaluate(problem, plan);
  expect(report.broken).toEqual([]);
  expect(plan.summary.cost).toBeCloseTo(report.summary.cost, 3);
  return { plan, delivered: report.orders.map(({ delivered }) => delivered), ...report.summary };
}

/** A plan in which each truck makes one trip, with the named orders in full. */
function planOf(problem, ordersByTruck) {
  const build = routeBuilder(problem);
  const whole = (id) => ({ order: id, litres: problem.orders.find((order) => order.id === id).litres });
  const routes = Object.entries(ordersByTruck).map(([truck, orders]) => build(truck, [orders.map(whole)]));
  return {
    version: 1,
    kind: "fuel",
    routes,
    outsourced: [],
    summary: { cost: 0, km: 0, trucks: 0, trips: 0, shortLitres: 0 },
  };
}

describe("when the fleet is too small", () => {
  test("the shortage falls on each order in proportion", async () => {
    const orders = [{ litres: 2500 }, { station: "B", litres: 4000 }, { station: "C", litres: 6000 }];
    expect((await solved(lineDay({ orders }))).delivered).toEqual([2000, 3200, 4800]);
  });

  test("a priority is served first, and a minimum is kept", async () => {
    const orders = [{ litres: 4000, priority: "high" }, { litres: 6000, minLitres: 4000 }, { litres: 6000 }];
    expect((await solved(lineDay({ orders }))).delivered).toEqual([4000, 4000, 2000]);
  });

  test("the payload goes to the lighter product, of which it carries more litres", async () => {
    const truck = { compartments: [{ litres: 5000 }, { litres: 5000 }], payloadKg: 4100 };
    const orders = [{ litres: 5000 }, { product: "95", litres: 5000 }];
    expect((await solved(lineDay({ trucks: [truck], orders }))).delivered).toEqual([2000, 5000]);
  });

  test("a truck delivers what it has time to pump", async () => {
    const day = lineDay({
      trucks: [{ shift: [0, 100] }],
      sites: { A: { litresPerMinute: 100 } },
      orders: [{ litres: 9000 }],
    });
    expect((await solved(day)).delivered).toEqual([4000]);
  });

  test("a carrier takes what the fleet cannot", async () => {
    const orders = [{ litres: 8000, outsourcePrice: 500 }, { litres: 8000 }];
    const { plan, cost } = await solved(lineDay({ orders }));
    expect(plan.outsourced).toEqual(["o1"]);
    expect(cost).toBe(560);
  });
});

test("opens a trip that pays only for several orders together", async () => {
  const orders = [1, 2, 3].map(() => ({ station: "C", outsourcePrice: 100 }));
  expect((await solved(lineDay({ orders }))).cost).toBe(180);
});

test("finds stations that can be reached together but not alone", async () => {
  const km = [
    [0, 10, null, null],
    [null, 0, 20, null],
    [30, null, 0, null],
    [null, null, null, 0],
  ];
  const day = { ...lineDay({ orders: [{}, { station: "B" }] }), travel: { kind: "matrix", km, speedKmh: 60 } };
  expect((await solved(day)).cost).toBe(60);
});

describe("from an earlier plan", () => {
  // One trip to B would do, for 120. The plan makes two, for 60 + 120.
  const day = lineDay({ trucks: [{}, { cost: { perKm: 2 } }], orders: [{}, { station: "B" }] });
  const start = () => planOf(day, { T1: ["o2"], T2: ["o1"] });

  test("it improves what is free", async () => {
    expect((await solved(day, { start: start() })).cost).toBe(120);
  });

  test("it keeps an order on its truck", async () => {
    const lockedOrders = [{ order: "o1", truck: "T2" }];
    const { plan, cost } = await solved(day, { start: { ...start(), lockedOrders } });
    expect(cost).toBe(240);
    expect(plan.lockedOrders).toEqual(lockedOrders);
  });

  test.each(["trip", "day"])("it adds nothing to a locked %s", async (what) => {
    const plan = start();
    (what === "trip" ? plan.routes[0].trips[0] : plan.routes[0]).locked = true;
    const { plan: improved, cost } = await solved(day, { start: plan });
    expect(cost).toBe(120 + 2 * 60);
    expect(improved.routes[0]).toEqual(plan.routes[0]);
  });

  test("it follows orders that have shrunk, gone or come since", async () => {
    const changed = lineDay({ trucks: [{}, {}], orders: [{ litres: 400 }, { id: "new", station: "C" }] });
    const { delivered, cost } = await solved(changed, { start: start() });
    expect(delivered).toEqual([400, 1000]);
    expect(cost).toBe(180);
  });

  test("it refuses when a trip has left on a truck that is gone, rather than send its load again", () => {
    const plan = start();
    plan.routes[1].trips[0].left = true;
    const withoutT2 = { ...day, trucks: day.trucks.slice(0, 1) };
    expect(() => createEngine(withoutT2, { start: plan })).toThrow(/T2 has left/);
  });
});

test("keeps within a limit on trucks or trips", async () => {
  const day = lineDay({ trucks: [{}, {}, {}], orders: [1, 2, 3].map(() => ({ litres: 10_000 })) });
  const { plan } = await solved(day);
  expect(await solved(day, { start: plan, atMost: { trucks: 2 } })).toMatchObject({ trucks: 2, shortLitres: 10_000 });
  expect(await solved(day, { atMost: { trips: 1 } })).toMatchObject({ trips: 1, shortLitres: 20_000 });
});

test("the same seed and iterations give the same plan, and another seed another", async () => {
  const day = generateFuelDay({ orders: 80 });
  const [one, again, other] = await Promise.all([5, 5, 6].map((seed) => solved(day, { seed })));
  expect(again.plan).toEqual(one.plan);
  expect(other.plan).not.toEqual(one.plan);
});

test("takes over a better plan from another worker", async () => {
  const day = generateFuelDay({ orders: 80 });
  const { plan, cost } = await solved(day, {}, 3000);
  const engine = createEngine(day, { seed: 2 });
  expect(engine.bestCost()).toBeGreaterThan(cost + 1);
  engine.adopt(plan);
  expect(engine.bestCost()).toBeCloseTo(cost, 3);
});
