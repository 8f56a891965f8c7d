import { describe, expect, it } from "vitest";
import { lineHaulage, randomHaulage } from "../../../testing/random-haulage";
import { evaluateHaulage } from "../../domain/evaluate/haulage/evaluate-haulage";
import { roadsOf } from "../../domain/model/roads";
import { createHaulageEngine } from "./engine";

const seeds = (count) => Array.from({ length: count }, (_, seed) => seed);

/** Runs the engine, and holds its best plan to the evaluator at every step on the way. */
function solved(problem, options = {}, iterations = 400) {
  const engine = createHaulageEngine(problem, options);
  for (let slice = 0; slice <= 10; slice++) {
    const { broken, summary } = evaluateHaulage(problem, engine.bestPlan());
    expect(broken).toEqual([]);
    expect(engine.bestCost()).toBeCloseTo(summary.cost, 6);
    if (slice < 10) engine.advance(iterations / 10, [slice / 10, (slice + 1) / 10]);
  }
  return engine.bestPlan();
}

/** The least cost, by trying every order of tasks and every exchange point. Trailers must be plenty. */
function bruteForce(problem) {
  const roads = roadsOf(problem);
  const index = (id) => problem.sites.findIndex((site) => site.id === id);
  const call = ({ at, clock, km }, id, [from, to] = [0, Infinity]) => {
    const site = problem.sites[index(id)];
    const arrival = Math.max(from, clock + roads.minutes(at, index(id)));
    const starts = (site.open ?? [[0, Infinity]])
      .filter((open) => arrival <= open[1])
      .map((open) => Math.max(arrival, open[0]));
    const start = Math.min(...starts.filter((time) => time <= to));
    return { at: index(id), clock: start + site.stopMinutes, km: km + roads.km(at, index(id)) };
  };
  const fromTruck = (number, left) => {
    const truck = problem.trucks[number];
    if (!truck) return left.reduce((sum, task) => sum + task.outsourcePrice, 0);
    const home = index(truck.terminal);
    const extend = (state, pulling, tasks) => {
      const costs = tasks.flatMap((task) => {
        const direct = pulling === (task.trailerWaits ? undefined : task.trailer);
        const ways = direct
          ? [state]
          : problem.sites.filter((site) => site.trailers).map((site) => call(state, site.id));
        return ways.map((way) => {
          const done = call(call(way, task.from, task.pickup), task.to, task.delivery);
          if (done.clock > truck.shift[1]) return Infinity;
          const rest = tasks.filter((other) => other !== task);
          const [km, minutes] = truck.returns ? [roads.km(done.at, home), roads.minutes(done.at, home)] : [0, 0];
          const routeCost = truck.cost.fixed + truck.cost.perKm * (done.km + km);
          const stopping = done.clock + minutes <= truck.shift[1] ? routeCost + fromTruck(number + 1, rest) : Infinity;
          return task.ownCost + Math.min(stopping, extend(done, task.leavesTrailer ? undefined : task.trailer, rest));
        });
      });
      return Math.min(...costs);
    };
    return Math.min(fromTruck(number + 1, left), extend({ at: home, clock: truck.shift[0], km: 0 }, undefined, left));
  };
  return fromTruck(0, problem.tasks);
}

describe("the haulage engine", () => {
  it("keeps every rule, and states the evaluator's cost, on random days", () => {
    const plans = seeds(80).map((seed) => solved(randomHaulage(seed), { seed }));
    expect(plans.flatMap((plan) => plan.routes).length).toBeGreaterThan(80);
  });

  it("does so with a single trailer in stock", () => {
    const plans = seeds(50).map((seed) => solved(randomHaulage(seed, { trailers: 1, tasks: 20, trucks: 4 }), { seed }));
    const jobs = plans.flatMap((plan) => plan.routes.flatMap((route) => route.jobs));
    expect(jobs.filter((job) => job.exchange).length).toBeGreaterThan(100);
  });

  it.each([false, true])("finds the least cost of tiny days (odd roads: %s)", (oddRoads) => {
    const missed = seeds(60).filter((seed) => {
      const problem = randomHaulage(seed, { tasks: 4, trucks: 2, trailers: 60, oddRoads });
      return Math.abs(solved(problem, { seed }, 1000).summary.cost - bruteForce(problem)) > 1e-6;
    });
    expect(missed).toEqual([]);
  });

  it("waits for a returned trailer", () => {
    // A brings the only trailer to the yard at 09:50, between its two jobs. B is there from 09:20.
    const fetched = { from: "depot", to: "depot", trailerWaits: true };
    const problem = lineHaulage([
      { id: "one", ...fetched, pickup: [560, 560] },
      { id: "two", ...fetched, pickup: [610, 610] },
      { id: "in", pickup: [630, 630] },
    ]);
    problem.sites[1].trailers = {};
    problem.trucks[0].shift = [480, 640];
    Object.assign(problem.trucks[1], { terminal: "port", shift: [540, 1200] });
    const plan = solved(problem);
    expect(plan.summary).toEqual({ cost: 20 + 20 + 20 + 60, km: 80, trucks: 2 });
    const job = plan.routes.flatMap((route) => route.jobs).find(({ task }) => task === "in");
    expect(job).toEqual({ task: "in", exchange: { site: "yard", at: 600 }, pickupAt: 630, deliverAt: 660 });
  });

  it("goes to a farther exchange point when the near one runs out", () => {
    const both = { leavesTrailer: true, pickup: [480, 600] };
    const problem = lineHaulage([
      { id: "one", ...both },
      { id: "two", ...both },
    ]);
    problem.sites.push({ id: "far", x: 40, y: 0, stopMinutes: 10, trailers: { "40": 1 } });
    // One truck: 50 km by the yard, then back by the far point, 10 + 10 + 20 km.
    expect(solved(problem).summary).toEqual({ cost: 20 + 90, km: 90, trucks: 1 });
  });

  it("outsources a job that costs more than the carrier asks, but takes jobs that pay only together", () => {
    expect(solved(lineHaulage([{ id: "in", outsourcePrice: 69 }])).outsourced).toEqual(["in"]);
    const pair = [
      { id: "in", outsourcePrice: 50 },
      { id: "out", from: "warehouse", to: "port", outsourcePrice: 50 },
    ];
    expect(solved(lineHaulage(pair)).summary.cost).toBe(20 + 50 + 20);
  });

  it("gives the same plan for the same seed", () => {
    expect(solved(randomHaulage(3), { seed: 9 })).toEqual(solved(randomHaulage(3), { seed: 9 }));
  });

  it("plans an empty day, and a day with no trucks", () => {
    expect(solved(lineHaulage([])).summary.cost).toBe(0);
    expect(solved(lineHaulage([{ id: "in" }], { trucks: [] })).outsourced).toEqual(["in"]);
  });
});

describe("starting from a plan", () => {
  it("is never worse than that plan, and keeps to a limit on trucks down to none", () => {
    for (const seed of seeds(30)) {
      const problem = randomHaulage(seed, { tasks: 16, trucks: 4 });
      const start = solved(problem, { seed });
      expect(createHaulageEngine(problem, { start }).bestCost()).toBeLessThanOrEqual(start.summary.cost + 1e-6);
      for (const trucks of [2, 1, 0])
        expect(solved(problem, { start, atMost: { trucks } }, 100).summary.trucks).toBeLessThanOrEqual(trucks);
    }
  });

  it("plans again what no longer fits", () => {
    for (const seed of seeds(40)) solved(randomHaulage(seed + 100), { start: solved(randomHaulage(seed), {}, 50) }, 50);
  });

  it("plans nothing in the past", () => {
    const problem = lineHaulage([{ id: "in" }]);
    const [job] = solved(problem, { start: solved(problem), notBefore: 600 }).routes[0].jobs;
    expect(job.exchange.at).toBe(610);
  });
});
