import { describe, expect, test } from "vitest";
import { bruteForce } from "../../../testing/brute-force";
import { leastCostOf, tinyDistributor } from "../../../testing/brute-force/distributor";
import { randomDistributor, randomProblem, times } from "../../../testing/random-problem";
import { tinyProblem } from "../../../testing/tiny-problem";
import { evaluate } from "../../domain/evaluate";
import { explainShortfall } from "../../domain/reasons";
import { createEngine } from "./engine";

/** Set SEEDS=2000 for a longer hunt than the test suite can afford. */
const seeds = (count) => times(Number(process.env.SEEDS ?? count), (index) => index + 1);

function expectSound(problem, search) {
  const plan = search.bestPlan();
  const { broken, summary } = evaluate(problem, plan);
  const tolerance = 0.005 + 1e-9 * summary.cost;
  expect(broken).toEqual([]);
  expect(Math.abs(search.bestCost() - summary.cost)).toBeLessThan(tolerance);
  for (const [name, value] of Object.entries(summary))
    expect(Math.abs(plan.summary[name] - value), name).toBeLessThan(tolerance);
  return plan;
}

/** Searches in slices, and holds the best plan to the evaluator before and after each. */
function searched(problem, options, iterations, slices = 4) {
  const search = createEngine(problem, options);
  let plan = expectSound(problem, search);
  for (let slice = 0; slice < slices; slice++) {
    search.advance(iterations / slices, [slice / slices, (slice + 1) / slices]);
    plan = expectSound(problem, search);
  }
  return plan;
}

describe.each([
  ["the rules of trucks and orders", randomProblem, 1],
  ["those of terminals, drivers and safe loads too", randomDistributor, 0.6],
])("on a random problem that mixes %s", (_, problemOf, share) => {
  test.each(seeds(100 * share))("every plan is valid and its cost is true, seed %i", (seed) => {
    searched(problemOf(seed), { seed }, 200);
  });

  test.each(seeds(25 * share))("each short order has a reason, and each remedy works, seed %i", (seed) => {
    const problem = problemOf(seed);
    const plan = searched(problem, { seed }, 100, 1);
    const before = evaluate(problem, plan).orders;
    const explanations = explainShortfall(problem, plan, 2000);
    expect(explanations.map(({ order }) => order).sort()).toEqual(
      before
        .filter(({ short }) => short > 0)
        .map(({ order }) => order.id)
        .sort(),
    );
    for (const { order, reason, remedy } of explanations) {
      expect(`${reason} ${remedy?.text ?? ""}`).not.toMatch(/undefined|NaN|Infinity|∞|--:--/);
      if (!remedy) continue;
      const after = evaluate(remedy.problem, remedy.plan);
      expect(after.broken).toEqual([]);
      // Each side is rounded to whole litres.
      for (const [index, was] of before.entries())
        expect(after.orders[index].delivered - was.delivered).toBeGreaterThanOrEqual(
          (was.order.id === order ? remedy.litres : 0) - 1,
        );
    }
  });

  test.each(seeds(30 * share))("re-planning keeps what has left, and plans nothing in the past, seed %i", (seed) => {
    const problem = problemOf(seed);
    const start = searched(problem, { seed }, 100, 1);
    const starts = start.routes.flatMap((route) => route.trips.map((trip) => trip.start)).sort((a, b) => a - b);
    const notBefore = (starts[Math.floor(starts.length / 3)] ?? 0) + 1;
    for (const trip of start.routes.flatMap((route) => route.trips)) if (trip.start < notBefore) trip.left = true;

    const plan = searched(problem, { seed, start, notBefore }, 100, 2);
    // A truck that goes on to another terminal than was planned may need another rest on the way.
    const asDriven = (truck, trip) =>
      problem.trucks.find(({ id }) => id === truck).loadsAt ? { ...trip, rests: 0 } : trip;
    const pastOf = ({ routes }) =>
      Object.fromEntries(
        routes.flatMap(({ truck, driver, trips }) =>
          trips.flatMap((trip, index) =>
            trip.start < notBefore ? [[`${truck} ${driver} ${index}`, asDriven(truck, trip)]] : [],
          ),
        ),
      );
    expect(pastOf(plan)).toEqual(pastOf(start));
  });
});

test.each(seeds(60))("the engine finds the brute-force optimum of tiny problem %i", (seed) => {
  const problem = tinyProblem(seed);
  expect(searched(problem, { seed }, 1500, 3).summary.cost).toBeCloseTo(bruteForce(problem).summary.cost, 2);
});

test.each(seeds(60))("the engine finds the brute-force optimum of tiny distributor %i", (seed) => {
  const problem = tinyDistributor(seed);
  expect(searched(problem, { seed }, 900, 3).summary.cost).toBeCloseTo(leastCostOf(problem), 2);
});

test.each(seeds(15))("locks and a limit on trucks hold beside terminals, drivers and safe loads, seed %i", (seed) => {
  const problem = randomDistributor(seed, { orders: 16, trucks: 4 });
  const start = searched(problem, { seed }, 100, 1);
  const trucks = Math.max(0, start.summary.trucks - 1);
  expect(searched(problem, { seed, start, atMost: { trucks } }, 40, 1).summary.trucks).toBeLessThanOrEqual(trucks);

  const [day, other] = start.routes;
  if (day) day.locked = true;
  if (other) other.trips[0].locked = true;
  const { routes } = searched(problem, { seed, start }, 60, 1);
  expect(routes.filter(({ locked }) => locked)).toEqual(day ? [day] : []);
  const lockedIn = (some) =>
    some.flatMap(({ truck, driver, trips }) =>
      trips
        .filter(({ locked }) => locked)
        .map(({ terminal, stops }) => [truck, driver, terminal, stops.map(({ station }) => station)]),
    );
  expect(lockedIn(routes)).toEqual(lockedIn(start.routes));
});
