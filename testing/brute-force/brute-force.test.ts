import { expect, test } from "vitest";
import { evaluate } from "../../lib/domain/evaluate";
import { parseProblem } from "../../lib/domain/model/problem";
import { randomProblem, times } from "../random-problem";
import { tinyProblem } from "../tiny-problem";
import { bruteForce } from "./";

test("generated problems are valid input, and a seed always gives the same one", () => {
  for (let seed = 1; seed <= 100; seed++)
    for (const make of [randomProblem, tinyProblem]) expect(parseProblem(make(seed))).toEqual(make(seed));
});

test.each(times(60, (index) => index + 1))(
  "the evaluator accepts and agrees with brute force on tiny problem %i",
  (seed) => {
    const problem = tinyProblem(seed);
    const plan = bruteForce(problem);
    const { broken, summary } = evaluate(problem, plan);
    expect(broken).toEqual([]);
    expect(summary.cost).toBeCloseTo(plan.summary.cost, 6);
  },
);
