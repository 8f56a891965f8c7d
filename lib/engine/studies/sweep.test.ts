import { expect, test } from "vitest";
import { evaluate } from "../../domain/evaluate";
import { tanker, testDay } from "../../domain/scenarios/test-day";
import { generateFuelDay } from "../generate/fuel-day";
import { solve } from "../solve/solve";
import { shortfallEnd, sweep, sweepPercents } from "./sweep";

const dayOf = (problem) => [{ day: "2026-03-02", problem }];

function expectNeverWorse(points) {
  for (const [index, { measures, days }] of points.entries()) {
    expect(evaluate(days[0].problem, days[0].plan).broken).toEqual([]);
    if (index === 0) continue;
    expect(measures.short).toBeLessThanOrEqual(points[index - 1].measures.short);
    expect(measures.cost).toBeLessThanOrEqual(points[index - 1].measures.cost + 1e-6);
  }
}

test("shortfall is what capacity leaves, and its end is found to one percent", async () => {
  const starts = [];
  const watched = (problem, options) => {
    starts.push(options.start && Math.round(options.start.summary.shortLitres));
    return solve(problem, options);
  };
  const problem = testDay([6000, 4650], [tanker("A", 10_000)]);
  const points = await sweep(
    dayOf(problem),
    { fromPercent: 80, toPercent: 120, step: 10 },
    { solve: watched, budget: { iterations: 100 } },
  );
  for (const { percent, fleetLitres, measures } of points) {
    expect(fleetLitres).toBe(percent * 100);
    expect(measures.short).toBe(Math.max(0, 10_650 - fleetLitres));
  }
  expect(shortfallEnd(points).percent).toBe(107);
  expect(starts.slice(0, 4)).toEqual([undefined, 2650, 1650, 650]);
});

test("more capacity is never worse, even from a search that ignores its start and is poor", async () => {
  let seed = 0;
  const careless = (problem) => solve(problem, { iterations: 1, seed: ++seed, reasons: false });
  const problem = generateFuelDay({ orders: 25, seed: 3, trucks: 2 });
  const points = await sweep(
    dayOf(problem),
    { fromPercent: 40, toPercent: 160, step: 6 },
    { solve: careless, budget: {} },
  );
  expect(points[0].measures.short).toBeGreaterThan(points.at(-1).measures.short);
  expectNeverWorse(points);
});

test("a split that larger trucks would forbid is kept with the trucks that it was made for", async () => {
  // At 100% no truck carries 1,050 L whole, so two cheap ones share it. At 110% only the dear one may bring it.
  const trucks = [tanker("dear", 1000, { cost: { fixed: 500 } }), tanker("A", 600), tanker("B", 600)];
  const range = { fromPercent: 100, toPercent: 110, step: 10 };
  const points = await sweep(dayOf(testDay([1050], trucks)), range, { solve, budget: { iterations: 300 } });
  expect(points.map(({ measures }) => measures.cost)).toEqual([40, 40]);
  expectNeverWorse(points);
});

test("a range ends on its last percentage, and one that makes no sense is refused", () => {
  expect(sweepPercents({ fromPercent: 90, toPercent: 105, step: 10 })).toEqual([90, 100, 105]);
  expect(() => sweepPercents({ fromPercent: 100, toPercent: 90, step: 5 })).toThrow("from a smaller percentage");
  expect(() => sweepPercents({ fromPercent: 1, toPercent: 200, step: 1 })).toThrow("61 points at most");
});
