import { describe, expect, test } from "vitest";
import { lineDay } from "../../../testing/line-day";
import { randomDistributor, randomProblem, times } from "../../../testing/random-problem";
import { Road } from "../../../testing/road";
import { EMPTY_PLAN } from "../../domain/edit/draft";
import { lockDay } from "../../domain/edit/locks";
import { evaluate } from "../../domain/evaluate";
import { resolveProblem } from "../../domain/model/defaults";
import { parsePlan, parseProblem } from "../../domain/model/problem";
import { andExtras, withExtras } from "../../domain/remedies/extras";
import { remediesFor } from "./remedies";
import { runHere, solve } from "./solve";

const budget = { iterations: 60, reasons: false };

async function offered(changes, request = {}) {
  const day = lineDay(changes);
  const remedies = await remediesFor(runHere, day, await solve(day, budget), { ...budget, ...request });
  return remedies.map(({ text, litres, cost }) => [text, litres, cost]);
}

// A full load for A is a trip of an hour, which costs 60.
const loads = (count) => times(count, () => ({ litres: 10_000 }));
const driver = (id, shift, terms) => ({ id, terminal: "T", shift, ...terms });

describe("a short day's remedies", () => {
  test("count a trip once, however many orders want it", async () => {
    expect(await offered({ trucks: [{ maxTrips: 2, cost: { fixed: 100 } }], orders: loads(6) })).toEqual([
      ["One more truck like T1, at the same rates.", 20_000, 220],
      ["One more trip for T1.", 10_000, 60],
    ]);
  });

  test("are offered for the whole fleet and for one truck", async () => {
    const found = await offered({ trucks: [{}, {}], orders: loads(5) });
    expect(found[0]).toEqual(["One more trip each for T1 and T2.", 20_000, 120]);
    expect(found).toContainEqual(["One more trip for T2.", 10_000, 60]);
  });

  test("ask for no more time than the plan uses, of the truck and its driver", async () => {
    const day = { trucks: [{ maxTrips: 2, shift: [0, 100] }], drivers: [driver("Ann", [0, 90])], orders: loads(2) };
    expect(await offered(day)).toContainEqual(["End later: Ann by 30 min; T1 by 20 min.", 10_000, 60]);
  });

  test("ask for a trip and time together where neither helps alone", async () => {
    expect(await offered({ trucks: [{ shift: [0, 75] }], orders: loads(2) })).toContainEqual([
      "One more trip for T1. End later: T1 by 45 min.",
      10_000,
      60,
    ]);
  });

  test("start a shift earlier for a window that closes too soon", async () => {
    expect(await offered({ trucks: [{ shift: [120, 600] }], orders: [{ window: { latest: 100 } }] })).toEqual([
      [expect.stringMatching(/^Start earlier: T1 by (50 min|55 min|1 h)\.$/), 1000, 60],
    ]);
  });

  test("never lengthen a shift into a driving ban, nor a driver's limit", async () => {
    const banned = { calendar: { bans: [{ hours: [50, 1440] }] }, trucks: [{ shift: [0, 50] }], orders: [{}] };
    expect(await offered(banned)).toEqual([]);
    expect(await offered({ drivers: [driver("Ann", [0, 600], { maxMinutes: 50 })], orders: [{}] })).toEqual([]);
  });

  test("find a driver for a truck that stays at home", async () => {
    const drivers = [driver("Ann", [0, 600], { trucks: ["T1"], cost: { perHour: 20 } })];
    expect(await offered({ trucks: [{}, {}], drivers, orders: loads(2) })).toContainEqual([
      "One more driver like Ann, for T2, 00:00–10:00.",
      10_000,
      80,
    ]);
  });

  test("raise an allocation by what is lifted, and count dearer fuel as a cost", async () => {
    const sites = { T: { supply: [{ product: "diesel", litres: 600, pricePerLitre: 0.5 }] } };
    expect(await offered({ sites, orders: [{}] })).toEqual([["400 L more diesel at T.", 400, 200]]);
  });

  test("call on a carrier that is not in use, for only the orders that it must take", async () => {
    const carriers = [{ id: "c", name: "Swift", inService: false, perLitre: 0.05 }];
    expect(await offered({ orders: loads(2) }, { carriers })).toContainEqual([
      "Swift for 1 order, of 10,000 L.",
      10_000,
      500,
    ]);
  });

  test("ask for no hours, trip or truck to bring a few litres", async () => {
    expect(await offered({ trucks: [{ shift: [0, 60] }], orders: [...loads(1), { litres: 52 }] })).toEqual([]);
  });

  test("ask for nothing where a better plan is enough", async () => {
    const remedies = await remediesFor(runHere, lineDay({ orders: [{}] }), EMPTY_PLAN, budget);
    expect(remedies).toMatchObject([{ extras: [], litres: 1000, cost: 60, ordersFilled: 1 }]);
  });

  test("leave a locked day as it is", async () => {
    const day = lineDay({ trucks: [{}, {}], orders: loads(4) });
    const plan = lockDay(await solve(day, budget), "T1", true);
    const remedies = await remediesFor(runHere, day, plan, budget);
    expect(remedies.map(({ text }) => text)).toContain("One more trip for T2.");
    for (const remedy of remedies) expect(remedy.plan.routes).toContainEqual(plan.routes.find(({ locked }) => locked));
  });

  test("keep a trip that has left, start none in the past, and skip what was carried over", async () => {
    const problem = lineDay({ orders: [{ litres: 10_000, priority: "high" }, ...loads(1)] });
    const road = new Road(
      { problem, plan: await solve(problem, budget) },
      { carried: [{ order: "o2", litres: 4000 }] },
    );
    const { view, record } = road.report({ kind: "left", trip: road.trip("T1").id });
    const remedies = await remediesFor(runHere, view.problem, view.plan, { ...budget, record, now: 200 });
    expect(remedies.map(({ litres }) => litres)).toEqual([6000, 6000]);
    for (const { plan } of remedies) {
      const [first, second] = plan.routes.flatMap(({ trips }) => trips).sort((a, b) => a.start - b.start);
      expect(first).toEqual(view.plan.routes[0].trips[0]);
      expect(second.start).toBeGreaterThanOrEqual(200);
    }
  });

  test("are found when the rack's meter has run a little past the allocation", async () => {
    const sites = { T: { supply: [{ product: "diesel", litres: 1000 }] } };
    const problem = lineDay({ sites, trucks: [{ maxTrips: 2 }], orders: [{ priority: "high" }, {}] });
    const road = new Road({ problem, plan: await solve(problem, budget) });
    const [trip, compartments] = [road.trip("T1").id, [{ compartment: 0, product: "diesel", litres: 1010 }]];
    const { view, record } = road.report({ kind: "loaded", trip, compartments }, { kind: "left", trip });
    const [best] = await remediesFor(runHere, view.problem, view.plan, { ...budget, record, now: 10 });
    expect(best).toMatchObject({ text: "1,010 L more diesel at T.", cost: 60, litres: 1000 });
  });

  test("are those found so far when the search is stopped", async () => {
    const stopper = new AbortController();
    const request = { signal: stopper.signal, onSpent: (share) => share > 0.3 && stopper.abort() };
    expect(await offered({ orders: loads(2) }, request)).toEqual([["One more trip for T1.", 10_000, 60]]);
  });

  test("are refused for a plan that breaks a rule", async () => {
    const plan = await solve(lineDay({ orders: loads(2) }), budget);
    const finding = remediesFor(runHere, lineDay({ trucks: [{ maxKm: 1 }], orders: loads(2) }), plan);
    await expect(finding).rejects.toThrow("Remedies are found for a plan that breaks no rule. T1: drives 60 km");
  });
});

test("an extra lapses when what it was for is gone or has changed", () => {
  const day = lineDay({ orders: [{}] });
  const lapsed = [
    { kind: "trips", truck: "gone", from: 1, to: 2 },
    { kind: "time", of: "driver", id: "gone", edge: "end", minutes: 30 },
    { kind: "allocation", terminal: "T", product: "diesel", litres: 100 },
    { kind: "truck", like: "T1", truck: { ...day.trucks[0], id: "hired-truck-1", terminal: "gone" } },
    { kind: "carrier", carrier: { id: "c", name: "Swift" }, quotes: [{ order: "o1", litres: 900, price: 50 }] },
  ];
  expect(andExtras(day, lapsed)).toBe(day);
});

test("on random days, applying any remedy gives exactly its litres and cost, and breaks no rule", async () => {
  const kinds = new Set();
  const asFile = (content) => JSON.parse(JSON.stringify(content));
  const money = ({ costParts: parts }) =>
    parts.fixed + parts.distance + parts.hours + parts.trips + parts.outsourcing + parts.fuel;
  const carriers = [{ id: "c", name: "Swift", minimum: 300, perLitre: 0.02 }];
  for (let seed = 1; seed <= 16; seed++) {
    const day = (seed % 4 ? randomDistributor : randomProblem)(seed, { orders: 8, trucks: 2 });
    const plan = await solve(day, { iterations: 20, reasons: false });
    const before = evaluate(day, plan);
    const remedies = await remediesFor(runHere, day, plan, { iterations: 10, seed, carriers });
    const litres = remedies.map((remedy) => remedy.litres);
    expect(litres).toEqual(litres.toSorted((a, b) => b - a));
    for (const remedy of remedies) {
      // As a server has it: the records, with the extras and the plan that were saved.
      const applied = parseProblem(asFile(andExtras(day, asFile(remedy.extras))));
      const after = evaluate(applied, parsePlan(asFile(remedy.plan)));
      const about = `seed ${seed}: ${remedy.text}`;
      expect(applied, about).toEqual(remedy.problem);
      expect(after.broken, about).toEqual([]);
      expect(before.totals.short - after.totals.short, about).toBe(remedy.litres);
      expect(remedy.litres, about).toBeGreaterThan(0);
      expect(money(after) - money(before), about).toBeCloseTo(remedy.cost, 6);
      expect(about).not.toMatch(/undefined|NaN|∞/);
      const rounded = (problem) =>
        JSON.parse(JSON.stringify(resolveProblem(problem)), (_, each) => (each?.toFixed ? each.toFixed(5) : each));
      expect(rounded(withExtras(applied, [])), about).toEqual(rounded(day));
      for (const { kind } of remedy.extras) kinds.add(kind);
    }
  }
  expect(kinds.size).toBeGreaterThanOrEqual(4);
});
