import { describe, expect, it } from "vitest";
import { front } from "../../solve/front";
import { runHere, solve } from "../../solve/solve";
import { rudyExample } from "../examples/drawn";
import { acceptance } from "./";
import { paddedSequence } from "./sequence";

describe("pareto-annealing", () => {
  it("pads the paper's example to |1110|2200|, and sets its four full tours aside", () => {
    const { open, setAside } = paddedSequence([7, 6, 8], 4);
    expect(open.join("")).toBe("11102200");
    expect(setAside.join("")).toBe("1111222233333333");
  });

  it("always takes a neighbour that dominates, and judges any other by its distance, even when it is shorter", () => {
    expect(acceptance({ km: -300, tours: 0 }, 1)).toBe(1);
    expect(acceptance({ km: -3, tours: 4 }, 10)).toBeCloseTo(Math.exp(-0.5));
  });

  it("starts from the padded tours, and reaches the least number that the compartments allow", async () => {
    const problem = rudyExample(25);
    const needed = problem.sites.map(({ id }) =>
      problem.orders
        .filter(({ station }) => station === id)
        .reduce((sum, { litres }) => sum + Math.ceil(litres / 8000), 0),
    );
    const start = await solve(problem, { method: "pareto-annealing", iterations: 0 });
    expect(start.summary.trips).toBe(needed.reduce((sum, count) => sum + Math.ceil(count / 4), 0));

    const points = await front(runHere, problem, "trips", { method: "pareto-annealing", iterations: 200_000 });
    expect(points.at(-1).value).toBe(Math.ceil(needed.reduce((sum, count) => sum + count) / 4));
    expect(points[0].plan.summary.shortLitres).toBe(0);
    expect(points[0].cost).toBeLessThan(0.9 * start.summary.km);
  });
});
