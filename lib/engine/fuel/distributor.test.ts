import { describe, expect, test } from "vitest";
import { lineDay } from "../../../testing/line-day";
import { seatsFor } from "../../../testing/seats";
import { evaluate } from "../../domain/evaluate";
import { parseProblem } from "../../domain/model/problem";
import { generateDistributorDay } from "../generate/distributor-day";
import { runSearch } from "../search/run";
import { solve } from "../solve/solve";
import { createEngine } from "./engine";

async function solved(problem, options = {}, iterations = 300) {
  const plan = await runSearch(createEngine(problem, options), { iterations });
  const report = evaluate(problem, plan);
  expect(report.broken).toEqual([]);
  expect(plan.summary.cost).toBeCloseTo(report.summary.cost, 3);
  return { plan, report, delivered: report.orders.map(({ delivered }) => delivered), ...report.summary };
}

const diesel = (terms) => ({ supply: [{ product: "diesel", ...terms }] });
const driver = (id, shift, terms) => ({ id, terminal: "T", shift, ...terms });

describe("a short allocation", () => {
  const trucks = [{}, {}, {}];

  test("falls on the orders of all trucks in proportion", async () => {
    const orders = [{ litres: 10_000 }, { station: "B", litres: 9000 }, { station: "C", litres: 6000 }];
    const day = lineDay({ trucks, orders, sites: { T: diesel({ litres: 20_000 }) } });
    expect((await solved(day)).delivered).toEqual([8000, 7200, 4800]);
  });

  test("serves a priority first, and keeps a minimum", async () => {
    const orders = [{ litres: 9000, priority: "high" }, { litres: 9000, minLitres: 7000 }, { litres: 9000 }];
    const day = lineDay({ trucks, orders, sites: { T: diesel({ litres: 21_000 }) } });
    expect((await solved(day)).delivered).toEqual([9000, 7000, 5000]);
  });

  test("counts what has left", async () => {
    const orders = [
      { litres: 8000, window: { latest: 40 } },
      { litres: 8000, window: { earliest: 300 } },
    ];
    const { plan } = await solved(lineDay({ trucks: [{ maxTrips: 2 }], orders }));
    plan.routes[0].trips[0].left = true;
    const cut = lineDay({ trucks: [{ maxTrips: 2 }], orders, sites: { T: diesel({ litres: 11_000 }) } });
    expect((await solved(cut, { start: plan, notBefore: 20 })).delivered).toEqual([8000, 3000]);
  });

  test("is shared nearly evenly on a large day, from the first plan on", async () => {
    const day = generateDistributorDay({ orders: 150, supply: 0.8 });
    const { report } = await solved(day, {}, 200);
    const plain = report.orders.filter(({ order }) => !order.priority && !order.outsourcePrice);
    for (const { id } of day.products) {
      const shares = plain.flatMap((one) => (one.order.product === id ? one.delivered / one.ordered : []));
      expect(Math.min(...shares)).toBeGreaterThan(0.7);
      expect(Math.max(...shares) - Math.min(...shares)).toBeLessThan(0.02);
    }
  });
});

test("a truck that is on the road goes on from its last stop to the cheaper terminal", async () => {
  const day = lineDay({
    trucks: [{ loadsAt: ["T", "C"], maxTrips: 2 }],
    orders: [
      { station: "B", litres: 10_000, window: { latest: 60 } },
      { station: "B", litres: 10_000 },
    ],
  });
  const { plan } = await solved({ ...day, orders: day.orders.slice(0, 1) });
  plan.routes[0].trips[0].left = true;
  const { plan: next, km } = await solved(day, { start: plan, notBefore: 10 });
  expect(next.routes[0].trips).toMatchObject([plan.routes[0].trips[0], { terminal: "C", start: 90 }]);
  expect(km).toBe(60 + 30 + 30 + 60);
});

test("a truck whose only road home leads through its next trip keeps that trip", async () => {
  // T, A, B and C, 30 km apart, but with no road from B to T.
  const km = [0, 1, 2, 3].map((from) => [0, 1, 2, 3].map((to) => 30 * Math.abs(from - to)));
  km[2][0] = null;
  const orders = [{ station: "B", litres: 10_000, window: { latest: 60 } }, { litres: 1000 }];
  const roaming = { loadsAt: ["T", "C"], maxTrips: 2 };
  const travel = { kind: "matrix", km, speedKmh: 60 };
  const { plan } = await solved(lineDay({ trucks: [roaming], orders }));
  const [first, second] = plan.routes[0].trips;
  first.left = true;
  Object.assign(second, { terminal: "C", start: 90, stops: [{ ...second.stops[0], start: 150 }] });
  const withCheapTruck = { ...lineDay({ trucks: [roaming, { cost: { perKm: 0.1 } }], orders }), travel };
  const { plan: next } = await solved(withCheapTruck, { start: plan, notBefore: 10 });
  expect(next.summary.km).toBe(60 + 30 + 60 + 30);
});

test("a second driver takes the truck over when the first is back, and it is paid for once", async () => {
  const day = lineDay({
    trucks: [{ maxTrips: 2, cost: { fixed: 100 } }, { cost: { fixed: 100 } }],
    drivers: ["P1", "P2"].map((id) => driver(id, [0, 150], { maxDrivingMinutes: 60 })),
    orders: [{ litres: 10_000 }, { litres: 10_000 }],
  });
  const { report, cost } = await solved(day);
  expect(report.routes.map(({ truck, start, end }) => [truck.id, start, end])).toEqual([
    ["T1", 0, 60],
    ["T1", 60, 120],
  ]);
  expect(cost).toBe(220);
});

test("a route whose driver is gone passes to one who is free, with its locks", async () => {
  const day = lineDay({ drivers: [driver("P1", [0, 600])], orders: [{}] });
  const { plan } = await solved(day);
  plan.routes[0].trips[0].locked = true;
  const { plan: next } = await solved({ ...day, drivers: [driver("P2", [100, 600])] }, { start: plan });
  expect(next.routes).toMatchObject([{ driver: "P2", trips: [{ locked: true, start: 100 }] }]);
});

test("two locked days that now need the same bay are not both kept as they are", async () => {
  const orders = [{ litres: 10_000 }, { litres: 10_000 }];
  const { plan } = await solved(lineDay({ trucks: [{}, {}], orders, sites: { T: { stopMinutes: 20 } } }));
  for (const route of plan.routes) route.locked = true;
  const oneBay = lineDay({ trucks: [{}, {}], orders, sites: { T: { stopMinutes: 20, bays: 1 } } });
  expect((await solved(oneBay, { start: plan })).plan.routes.map(({ trips }) => trips[0].start)).toEqual([0, 20]);
});

test.each([
  ["the band", { compartments: [{ litres: 10_000, avoid: [2000, 8000] }] }, 5000, 2000],
  ["a least fill", { compartments: [{ litres: 10_000, minLitres: 1500 }] }, 1000, 0],
  ["an axle", { axles: [{ emptyKg: 1000, maxKg: 3000, shares: [0.5] }] }, 9000, 5000],
])("an order gets as much as %s allows", async (_, truck, litres, delivered) => {
  expect((await solved(lineDay({ trucks: [truck], orders: [{ litres }] }))).delivered).toEqual([delivered]);
});

test("a generated distributor's day is valid input, and its first plan serves nearly all of it", async () => {
  const day = generateDistributorDay({ orders: 400 });
  expect(parseProblem(day)).toEqual(day);
  expect((await solved(day, {}, 0)).report.totals.servedShare).toBeGreaterThan(0.98);
});

test("threads do not divide a day whose routes share bays, and each takes over another's plan whole", async () => {
  const day = generateDistributorDay({ orders: 700 });
  const { plan, cost } = await solved(day);
  const other = createEngine(day, { seed: 2 });
  other.takeSeat(seatsFor(2, () => undefined)[0]);
  other.adopt(plan);
  expect(other.meeting()).toBeUndefined();
  expect(other.bestCost()).toBeLessThan(cost + 0.01);
  expect(evaluate(day, other.bestPlan()).broken).toEqual([]);
});

test("solving gives reasons for a day with drivers", async () => {
  const day = lineDay({ drivers: [], orders: [{}] });
  expect((await solve(day, { iterations: 10 })).shortfall).toMatchObject([{ order: "o1", cause: "drivers" }]);
});
