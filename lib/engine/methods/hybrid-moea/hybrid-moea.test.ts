import { describe, expect, it } from "vitest";
import { randomHaulage } from "../../../../testing/random-haulage";
import { evaluateHaulage } from "../../../domain/evaluate/haulage/evaluate-haulage";
import { parseProblem } from "../../../domain/model/problem";
import { generateStudyCase, STUDY_CASES } from "../../generate/haulage-study";
import { Random } from "../../search/random";
import { front } from "../../solve/front";
import { runHere } from "../../solve/solve";
import { HybridMoea } from "./index";
import { cycleCrossover, mergeShortRoutes, replaceRoute } from "./operators";
import { standingsOf } from "./ranking";

describe("hybrid-moea's parts", () => {
  it("a route that comes in takes its tasks from the others, and outsources those of the route that it ousts", () => {
    const genome = { routes: [[0, 1], [2, 3], [4]], outsourced: [5, 6] };
    expect(replaceRoute(genome, 0, [3, 5, 1])).toEqual({ routes: [[3, 5, 1], [2], [4]], outsourced: [6, 0] });
  });

  it("cycle crossover keeps one cycle of places from the base", () => {
    expect(cycleCrossover([0, 1, 2, 3, 4], [3, 2, 1, 4, 0], 0)).toEqual([0, 2, 1, 3, 4]);
  });

  it("the local search merges short routes in order of their earliest times", () => {
    const merged = mergeShortRoutes([[0, 1], [2, 3, 4], [5]], 3, [600, 900, 0, 0, 0, 700], new Random(1));
    expect(merged).toEqual([
      [2, 3, 4],
      [0, 5, 1],
    ]);
  });

  it("a rank counts the points that dominate, and a niche its near neighbours", () => {
    const points = [
      [100, 1],
      [102, 1],
      [200, 0],
      [150, 2],
    ].map(([cost, trucks]) => ({ cost, trucks }));
    const standings = standingsOf(points, 0.04);
    expect(standings.map(({ rank }) => rank)).toEqual([1, 2, 1, 3]);
    // The first two are 2 apart in a range of 100: half the radius, so each adds a quarter to the other.
    expect(standings.map(({ nicheCount }) => nicheCount)).toEqual([1.25, 1.25, 1, 1]);
  });
});

describe("hybrid-moea", () => {
  it.each([{}, { operators: "standard" }, { localSearch: false }])("keeps every rule with %j", (switches) => {
    for (let seed = 0; seed < 30; seed++) {
      const problem = randomHaulage(seed, seed % 2 ? { trailers: 1 } : {});
      const search = new HybridMoea(problem, { seed, settings: { population: 15, ...switches } });
      search.advance(150);
      for (const plan of search.archive()) expect(evaluateHaulage(problem, plan).broken).toEqual([]);
      expect(search.bestPlan().summary.cost).toBeCloseTo(search.bestCost(), 6);
    }
  });

  it("improves on its first population, and stops when it no longer does", () => {
    const problem = randomHaulage(4, { tasks: 30, trucks: 6 });
    const search = new HybridMoea(problem, { settings: { population: 40, runs: 1 } });
    search.advance(40);
    const first = search.bestCost();
    search.advance(40 * 200);
    expect(search.finished()).toBe(true);
    expect(search.bestCost()).toBeLessThan(first);
  });

  it("refuses a setting that it does not have", () => {
    expect(() => new HybridMoea(randomHaulage(1), { settings: { elitism: 3 } })).toThrow(/no setting "elitism"/);
  });

  it("has a front down to no trucks, which the engine's front matches or beats at each count", async () => {
    const problem = generateStudyCase({ ...STUDY_CASES[0], tasks: 30 });
    const theirs = await front(runHere, problem, "trucks", {
      method: "hybrid-moea",
      iterations: 3000,
      settings: { population: 100 },
    });
    const ours = await front(runHere, problem, "trucks", { iterations: 8000 });
    expect([theirs.at(-1).value, ours.at(-1).value]).toEqual([0, 0]);
    for (const { cost, value } of theirs)
      expect(ours.find((point) => point.value <= value).cost).toBeLessThanOrEqual(cost + 1e-6);
  });
});

describe("the study's cases", () => {
  const named = (name) => generateStudyCase(STUDY_CASES.find((study) => study.name === name));
  const trailersOf = ({ sites }) =>
    sites.filter((site) => site.trailers).map(({ trailers }) => trailers[20] + trailers[40]);

  it("are 12 normal ones, and 8 each with 30 and with 10 trailers", () => {
    expect(
      ["NORM", "TEPC", "LTTC"].map((group) => STUDY_CASES.filter((study) => study.group === group).length),
    ).toEqual([12, 8, 8]);
    expect(trailersOf(named("test_132_tep5"))).toEqual([6, 6, 6, 6, 6]);
    expect(trailersOf(named("test_132_tep1c"))).toEqual([0, 0, 30, 0, 0]);
    expect(trailersOf(named("test_132_ltt3b"))).toEqual([4, 3, 0, 3, 0]);
    expect(trailersOf(named("test_112_2_3")).every((count) => count === 2 || count === 3)).toBe(true);
  });

  it("are sound problems with all twelve task types, and follow from the seed", () => {
    const problem = named("test_132_ltt5");
    expect(parseProblem(problem)).toMatchObject({ sites: { length: 89 }, tasks: { length: 132 } });
    expect(new Set(problem.tasks.map(({ type }) => type)).size).toBe(12);
    expect(named("test_132_tep5").tasks).toEqual(problem.tasks);
    expect(generateStudyCase(STUDY_CASES[27], 2).tasks).not.toEqual(problem.tasks);
  });
});
