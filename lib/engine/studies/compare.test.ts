import { expect, test } from "vitest";
import { tanker, testDay } from "../../domain/scenarios/test-day";
import { comparisonSheets } from "../../files/scenarios/comparison-sheets";
import { solve } from "../solve/solve";
import { compare } from "./compare";
import { comparisonRows, DEFAULT_FUEL_FACTORS, differenceOf } from "./comparison-table";

const budget = { iterations: 50 };
const fleet = ["A", "B", "C"].map((id) => tanker(id, 1000, { cost: { fixed: 100 } }));
const DAYS = [
  { day: "2026-03-02", problem: testDay([1000, 1000], fleet) },
  { day: "2026-03-03", problem: testDay([500], fleet) },
];
const ONE_TRUCK = { name: "One truck", changes: [{ kind: "remove-trucks", trucks: ["B", "C"] }] };

test("measures add up over the days, and reach the workbook", async () => {
  const outcomes = await compare(DAYS, [ONE_TRUCK], { solve, budget });
  // Three trips of 20 km at 60 km/h, each with its own truck at 100 a day; three of the six truck-days are idle.
  expect(outcomes[0].measures).toMatchObject({
    cost: 360,
    runningCost: 360,
    idleCost: 300,
    km: 60,
    trucks: 2,
    trips: 3,
  });
  expect(outcomes[0].measures).toMatchObject({ fill: 2500 / 3000, ordered: 2500, short: 0, hours: 1 });
  expect(outcomes[1].measures).toMatchObject({ runningCost: 240, idleCost: 0, km: 40, trucks: 1, short: 1000 });

  const context = {
    factors: { litresPer100Km: 30, kgCo2PerLitre: 2.5 },
    currency: "EUR",
    secondsEach: 1,
    names: new Map(),
  };
  const [figures, differences] = comparisonSheets(outcomes, context);
  expect(figures.rows).toContainEqual(["Diesel burnt (L)", 18, 12]);
  expect(figures.rows).toContainEqual(["CO₂ (kg)", 45, 30]);
  expect(figures.rows).toContainEqual(["Fill (%)", 83.33, 75]);
  expect(differences.rows).toContainEqual(["One truck", "Shortfall (L)", 1000, 0, "worse"]);
});

test("every scenario gets the same seeds and budget, a few at a time, with progress to the end", async () => {
  const calls = [];
  const shares = [];
  let running = 0;
  async function watched(problem, options) {
    calls.push({
      trucks: problem.trucks.length,
      seed: options.seed,
      iterations: options.iterations,
      running: ++running,
    });
    return solve(problem, options).finally(() => running--);
  }
  await compare(DAYS.slice(0, 1), [ONE_TRUCK], {
    solve: watched,
    budget,
    atOnce: 2,
    onProgress: (share) => shares.push(share),
  });
  expect(calls).toMatchObject([1, 2, 3].flatMap((seed) => [3, 1].map((trucks) => ({ trucks, seed, iterations: 50 }))));
  expect(Math.max(...calls.map((call) => call.running))).toBe(2);
  expect(shares.at(-1)).toBe(1);
});

test("a cancelled comparison begins nothing more, and gives no result", async () => {
  const stop = new AbortController();
  let searches = 0;
  async function cancelling(problem, options) {
    searches++;
    return solve(problem, options).finally(() => stop.abort());
  }
  await expect(compare(DAYS, [ONE_TRUCK], { solve: cancelling, budget, signal: stop.signal })).rejects.toThrow(
    "aborted",
  );
  expect(searches).toBe(1);
});

test.each([
  [[103, 104, 103], "noise"],
  [[106, 106, 107], "worse"],
  [[90, 91, 92], "better"],
  [[90, 105, 91], "noise"],
  [[100, 101, 102], "same"],
])("against searches of 100, 105 and 101 km, %j is %s", (kms, verdict) => {
  const outcome = (runs) => ({ measures: { km: runs[0] }, runs: runs.map((km) => ({ km })) });
  const distance = comparisonRows(DEFAULT_FUEL_FACTORS).find((row) => row.label === "Distance");
  expect(differenceOf(distance, outcome([100, 105, 101]), outcome(kms)).verdict).toBe(verdict);
});
