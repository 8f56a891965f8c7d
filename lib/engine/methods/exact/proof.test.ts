import { describe, expect, it } from "vitest";
import { bruteForce } from "../../../../testing/brute-force";
import { tinyProblem } from "../../../../testing/tiny-problem";
import { evaluate } from "../../../domain/evaluate";
import { contextOf } from "../../../domain/evaluate/context";
import { runSearch } from "../../search/run";
import { writePlan } from "../common/write-plan";
import { kaabachiExample } from "../examples/drawn";
import { unhandledBy } from "../refusals";
import { highs } from "./highs";
import { Proof } from "./proof";

const MISLEADS_PRESOLVE = 1424;
const unlimited = () => ({ seconds: Infinity });

/** Starts from the plan that delivers nothing, so that the program has to find the best plan by itself. */
async function proveFromNothing(problem, limits = unlimited) {
  const proof = new Proof(await highs(), problem, writePlan(contextOf(problem), []).plan, limits);
  return runSearch(proof, { iterations: 100 });
}

const tinyOneTripProblems = (count) =>
  [...Array(count).keys(), MISLEADS_PRESOLVE]
    .map(tinyProblem)
    .map((problem) => ({ ...problem, trucks: problem.trucks.map(({ maxTrips, rest, ...truck }) => truck) }))
    .filter((problem) => unhandledBy("exact", problem).length === 0);

const twoOrders = (litres, prices) => ({
  version: 1,
  kind: "fuel",
  products: [{ id: "diesel" }],
  sites: [
    { id: "T", x: 0, y: 0 },
    { id: "A", x: 3, y: 0 },
    { id: "B", x: 3, y: 4 },
  ],
  travel: { kind: "straight", speedKmh: 60 },
  trucks: [{ id: "1", terminal: "T", compartments: [{ litres: 3000 }] }],
  orders: ["A", "B"].map((station, index) => ({ id: station, station, product: "diesel", litres: litres[index] })),
  prices,
});

describe("the exact model", () => {
  it("agrees with brute force on tiny problems that mix all the rules it takes", async () => {
    const problems = tinyOneTripProblems(200);
    expect(problems.length).toBeGreaterThan(60);
    for (const problem of problems) {
      const plan = await proveFromNothing(problem);
      expect.soft(evaluate(problem, plan).broken, problem.name).toEqual([]);
      expect.soft(plan.summary.cost, problem.name).toBeCloseTo(bruteForce(problem).summary.cost, 1);
      expect.soft(plan.proof.optimal, problem.name).toBe(true);
    }
  });

  it("shares a shortage in proportion, although its price is not linear", async () => {
    // 1,000 L of 4,000 are short, a quarter of each order: 12 km + 1,000 × (10 + 0.5 × 1/4).
    const plan = await proveFromNothing(twoOrders([1100, 2900]));
    expect(plan.summary.cost).toBeCloseTo(10_137, 1);
    expect(plan.proof.optimal).toBe(true);
  });

  it("gives the bound and the gap, and claims no optimum, when it is cut short", async () => {
    const problem = kaabachiExample(5, 3);
    const optimum = (await proveFromNothing(problem)).summary.cost;
    const { summary, proof } = await proveFromNothing(problem, () => ({ seconds: Infinity, nodes: 0 }));
    expect(proof.optimal).toBe(false);
    expect(proof.bound).toBeGreaterThan(0);
    expect(proof.bound).toBeLessThanOrEqual(optimum + 1e-6);
    expect(proof.gapPercent).toBeCloseTo(100 * (1 - proof.bound / summary.cost));
  });

  it("proves a day with no trucks, and one with no orders", async () => {
    expect((await proveFromNothing({ ...twoOrders([100, 100]), trucks: [] })).proof).toEqual({
      optimal: true,
      bound: 2100,
      gapPercent: 0,
    });
    expect((await proveFromNothing({ ...twoOrders([100, 100]), orders: [] })).proof).toEqual({
      optimal: true,
      bound: 0,
      gapPercent: 0,
    });
  });
});
