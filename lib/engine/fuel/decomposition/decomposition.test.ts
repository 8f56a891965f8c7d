import { expect, test } from "vitest";
import { seatsFor } from "../../../../testing/seats";
import { evaluate } from "../../../domain/evaluate";
import { generateFuelDay } from "../../generate/fuel-day";
import { rudyExample } from "../../methods/examples/drawn";
import { runSearch } from "../../search/run";
import { createEngine } from "../engine";

const ITERATIONS = 800;

async function sharedAmong(problem, size, options = {}) {
  let meetings = 0;
  const plans = await Promise.all(
    seatsFor(size, () => meetings++).map((seat) => {
      const search = createEngine(problem, { ...options, seed: 1 + seat.index });
      search.takeSeat(seat);
      return runSearch(search, { iterations: ITERATIONS });
    }),
  );
  for (const plan of plans) {
    const { broken, summary } = evaluate(problem, plan);
    expect(broken).toEqual([]);
    expect(plan.summary.cost / summary.cost).toBeCloseTo(1, 7);
  }
  return { meetings, plans };
}

function withMinimums(problem) {
  return { ...problem, orders: problem.orders.map((order) => ({ ...order, minLitres: order.litres / 2 })) };
}

test.each([
  ["a day with every rule", generateFuelDay({ orders: 700 })],
  [
    "a short day with one visit for each station",
    generateFuelDay({ orders: 700, trucks: 55, keepTogether: "station" }),
  ],
  ["a short day of split orders", withMinimums(generateFuelDay({ orders: 700, trucks: 55, keepTogether: "none" }))],
])("the districts of %s fit together", async (_, problem) => {
  expect((await sharedAmong(problem, 2)).meetings).toBeGreaterThan(30);
});

test("three threads that share a day get further than one with as many steps", async () => {
  const problem = rudyExample(380);
  const alone = await runSearch(createEngine(problem), { iterations: ITERATIONS });
  const { plans } = await sharedAmong(problem, 3);
  for (const plan of plans) expect(plan.summary.cost).toBeLessThan(0.995 * alone.summary.cost);
});

test("a small day is not divided, nor one with a limit on trucks", async () => {
  expect((await sharedAmong(generateFuelDay({ orders: 100 }), 2)).meetings).toBe(0);
  expect((await sharedAmong(generateFuelDay({ orders: 700 }), 2, { atMost: { trucks: 85 } })).meetings).toBe(0);
});

test("a member whose mates stop coming goes on alone", async () => {
  const problem = generateFuelDay({ orders: 700 });
  const search = createEngine(problem);
  const first = search.bestCost();
  let meetings = 0;
  const nothingNew = { last: false, numbers: [0] };
  search.takeSeat({ index: 0, teamSize: 2, meet: async (note) => (++meetings < 3 ? [note, nothingNew] : null) });
  const plan = await runSearch(search, { iterations: ITERATIONS });
  expect(meetings).toBe(3);
  expect(evaluate(problem, plan).broken).toEqual([]);
  expect(plan.summary.cost).toBeLessThan(first);
});
