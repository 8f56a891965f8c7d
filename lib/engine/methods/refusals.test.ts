import { describe, expect, it } from "vitest";
import { randomProblem } from "../../../testing/random-problem";
import { evaluate } from "../../domain/evaluate";
import { generateDistributorDay } from "../generate/distributor-day";
import { generateFuelDay } from "../generate/fuel-day";
import { Random } from "../search/random";
import { solve } from "../solve/solve";
import { kaabachiExample, rudyExample, singaporeExample } from "./examples/drawn";
import { linExample } from "./examples/lin";
import { SUPPORTED, unhandledBy } from "./refusals";
import { RULES } from "./rules";

const EXAMPLES = {
  "layered-ea": singaporeExample("tight"),
  "multi-operator-ga": kaabachiExample(10),
  "pareto-annealing": rudyExample(10),
  "fuzzy-ga": linExample(),
};

/** A random problem with its rules taken away one by one, in a random order, until the method accepts it. */
function pareDown(method, seed) {
  const without = (list, key) => (problem) => ({
    ...problem,
    [list]: problem[list].map(({ [key]: _, ...rest }) => rest),
  });
  const eachTruck = (change) => (problem) => ({
    ...problem,
    trucks: problem.trucks.map((truck) => change(truck, problem)),
  });
  const steps = [
    ...["window", "readyAt", "outsourcePrice", "minLitres"].map((key) => without("orders", key)),
    ...["rest", "metered", "maxTrips", "singleProduct", "payloadKg", "shift", "maxMinutes", "maxKm"].map((key) =>
      without("trucks", key),
    ),
    ...["open", "requires"].map((key) => without("sites", key)),
    eachTruck(({ id }, { trucks }) => ({ ...trucks[0], id })),
    eachTruck((truck) => ({ ...truck, compartments: Array(4).fill({ litres: 7000 }) })),
    (problem) => ({ ...problem, keepTogether: "none" }),
    (problem) => ({
      ...problem,
      orders: problem.orders.map((order) => ({ ...order, product: problem.products[0].id })),
    }),
  ];
  let problem = randomProblem(seed);
  for (const step of new Random(seed).shuffle(steps)) {
    const [before, after] = [problem, step(problem)].map((each) => unhandledBy(method, each).length);
    if (before > 0 && (after < before || seed % 2 === 0)) problem = step(problem);
  }
  return problem;
}

describe.each(Object.keys(EXAMPLES))("%s", (method) => {
  it("refuses a day under every rule, and says which", async () => {
    const refusal = solve(generateFuelDay({ orders: 40 }), { method });
    await expect(refusal).rejects.toMatchObject({
      name: "InputError",
      message: expect.stringMatching(/cannot handle .*drivers' rests/),
    });
  });

  it("keeps every rule of any problem that it accepts", async () => {
    const accepted = Array.from({ length: 80 }, (_, seed) => pareDown(method, seed)).filter(
      (problem) => unhandledBy(method, problem).length === 0,
    );
    expect(accepted.length).toBeGreaterThan(10);
    for (const problem of accepted) {
      expect(evaluate(problem, await solve(problem, { method, iterations: 4, reasons: false })).broken).toEqual([]);
    }
  });

  it("gives the same plan for the same seed", async () => {
    const run = (seed) => solve(EXAMPLES[method], { method, seed, iterations: 20 });
    expect(await run(1)).toEqual(await run(1));
    expect(await run(1)).not.toEqual(await run(2));
  });

  it("names a setting that it does not have, and refuses to start from a plan", async () => {
    const problem = EXAMPLES[method];
    await expect(solve(problem, { method, settings: { colour: 1 } })).rejects.toThrow(
      `${method} has no setting "colour". It has: `,
    );
    const start = await solve(problem, { method, iterations: 0 });
    await expect(solve(problem, { method, start })).rejects.toThrow("cannot handle a plan to start from");
  });
});

it.each(Object.keys(SUPPORTED))("%s lists only rules that exist, and refuses a field that no rule covers", (method) => {
  expect(Object.keys(RULES)).toEqual(expect.arrayContaining(SUPPORTED[method].split(/\s+/)));
  const day = kaabachiExample(10);
  const trucks = day.trucks.map((truck) => ({ ...truck, hoseMetres: 20 }));
  expect(unhandledBy(method, { ...day, trucks })).toContain('the truck field "hoseMetres"');
});

it.each(Object.keys(SUPPORTED))("%s refuses each rule of terminals, drivers and safe loads by name", async (method) => {
  const { message } = await solve(generateDistributorDay({ orders: 40 }), { method }).catch((error) => error);
  const rules = ["supply", "bays", "otherTerminals", "drivers", "allowedProducts", "leastFills", "bands", "axles"];
  for (const rule of rules) expect(message).toContain(RULES[rule].name);
  expect(message).not.toContain("field");
});
