import { describe, expect, it } from "vitest";
import { evaluate } from "../../domain/evaluate";
import { parseProblem } from "../../domain/model/problem";
import { generateFuelDay } from "../generate/fuel-day";
import { judged } from "./judged";
import { Pool } from "./pool";
import { serveSearches } from "./serve";
import { solve } from "./solve";
import { runTeam } from "./team";

const problem = generateFuelDay({ orders: 30 });

/** Workers that live in this thread, and copy their messages as real ones do. */
function localPool(size) {
  const later = (deliver) => (message) => void setTimeout(deliver, 0, structuredClone(message));
  return new Pool((onMessage) => ({ send: later(serveSearches(later(onMessage))), end() {} }), size);
}

describe("solve", () => {
  it("delivers a generated day in full, and states the evaluator's figures", async () => {
    const plan = await solve(parseProblem(JSON.parse(JSON.stringify(problem))), { iterations: 500 });
    expect(plan.summary).toEqual(evaluate(problem, plan).summary);
    expect(plan.summary.shortLitres).toBe(0);
  });

  it("withholds a plan that breaks a rule", async () => {
    const plan = await solve(problem, { iterations: 10 });
    plan.routes[0].trips[0].stops[0].drops[0].litres += 50_000;
    expect(() => judged(problem, plan)).toThrow(/breaks a rule.*compartment/);
  });

  it("stops with a plan at least as good as the last that it reported", async () => {
    const stopper = new AbortController();
    const costs = [];
    const onPlan = ({ summary }) => costs.push(summary.cost) && stopper.abort();
    const plan = await solve(problem, { seconds: 600, signal: stopper.signal, onPlan });
    expect(plan.summary.cost).toBeLessThanOrEqual(costs.at(-1));
  });

  it("gives the same plan for a count of iterations here, on one worker, and whether or not anyone is watching", async () => {
    const options = { iterations: 400, seed: 5 };
    const { plan } = await runTeam(localPool(4), problem, { ...options, onPlan() {} });
    expect(plan).toEqual(await solve(problem, options));
  });

  it("gives the same plan for several threads on one core as on many", async () => {
    const [onOne, onMany] = await Promise.all(
      [1, 3].map((cores) => runTeam(localPool(cores), problem, { iterations: 200, threads: 3 })),
    );
    expect(onOne).toEqual(onMany);
    expect(onOne.iterations).toBe(600);
  });

  it("refuses a method of the other kind, and settings for the default method", async () => {
    await expect(solve(problem, { method: "hybrid-moea" })).rejects.toThrow(
      "There is no method hybrid-moea for fuel problems",
    );
    await expect(solve(problem, { settings: { population: 9 } })).rejects.toThrow("has no settings");
  });
});
