import { expect, test } from "vitest";
import { evaluate } from "../../domain/evaluate";
import { changeFleet } from "../../domain/scenarios/change-fleet";
import { tanker, testDay } from "../../domain/scenarios/test-day";
import { solve } from "../solve/solve";
import { changesTowards, mixOf } from "./fleet-mix";
import { rightSize } from "./right-size";

const SMALL = { name: "Small", compartments: [{ litres: 1000 }], cost: { fixed: 60 } };
const LARGE = { name: "Large", compartments: [{ litres: 3000 }], cost: { fixed: 150 } };
const owned = (...builds) => builds.map((build, index) => ({ ...build, id: `t${index}`, terminal: "depot" }));

function size(orders, today, edit = () => {}) {
  const days = orders.map((litres, index) => ({ day: `2026-03-0${index + 1}`, problem: testDay(litres, today) }));
  for (const [index, { problem }] of days.entries()) edit(problem, index);
  const choice = { catalogue: [SMALL, LARGE], terminals: ["depot"], today };
  return rightSize(days, choice, { solve, budget: { iterations: 400 } });
}

test("one fleet serves every day, and an idle truck is still paid for", async () => {
  const today = owned(LARGE, LARGE);
  const found = await size([[1000], [1000, 1000, 1000, 1000]], today);
  // One of each costs 210 a day and drives three trips of 20 km. Four small ones would cost 240, and drive five.
  expect(found.mix).toEqual([1, 1]);
  expect(found.best).toMatchObject({ ownership: 420, running: 60, total: 480, measures: { short: 0 } });
  expect(found.today).toMatchObject({ ownership: 600, running: 60, total: 660 });
  for (const { problem, plan } of found.best.days) expect(evaluate(problem, plan).broken).toEqual([]);

  const changes = changesTowards(found.offers, found.mix, today);
  expect(changes).toMatchObject([
    { kind: "remove-trucks", trucks: ["t1"] },
    { kind: "add-trucks", count: 1, truck: SMALL },
  ]);
  expect(mixOf(found.offers, changeFleet(today, changes))).toEqual([1, 1]);
});

test("the fleet that suits the busiest day is given up when another day needs a different one", async () => {
  // The first day alone is best served by one large truck. The second needs three trucks in three places at once.
  const found = await size(
    [
      [1000, 1000, 1000],
      [500, 500, 500],
    ],
    owned(LARGE),
    (problem, day) => {
      if (day === 0) return;
      Object.assign(problem.sites[2], { x: -10 });
      Object.assign(problem.sites[3], { x: 0, y: 10 });
      for (const order of problem.orders) order.window = { earliest: 60, latest: 61 };
    },
  );
  expect(found.mix).toEqual([3, 0]);
  expect(found.best.measures.short).toBe(0);
  expect(found.today.measures.short).toBe(1000);
});

test("today's fleet is kept when none is cheaper", async () => {
  const today = owned(LARGE);
  const found = await size([[1500, 1500]], today);
  expect(changesTowards(found.offers, found.mix, today)).toEqual([]);
  expect(found.best.total).toBe(found.today.total);
});

test("what no type can deliver is reported as short", async () => {
  const found = await size([[1000, 700]], [tanker("old", 5000)], (problem) => {
    problem.sites[2].requires = ["narrow"];
  });
  expect(found.mix).toEqual([1, 0]);
  expect(found.best.measures.short).toBe(700);
});
