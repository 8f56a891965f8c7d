import { afterEach, describe, expect, it, vi } from "vitest";
import { InputError } from "../../domain/model/input-error";
import { Pool } from "./pool";
import { runTeam, teamSize } from "./team";

const problem = {
  version: 1,
  kind: "fuel",
  products: [],
  sites: [],
  trucks: [],
  orders: [],
  travel: { kind: "straight", speedKmh: 1 },
};
const planAt = (cost, mark = "") => ({ version: 1, kind: "fuel", routes: [], outsourced: [], summary: { cost }, mark });

/** A pool whose workers do nothing but what the test tells them to. */
function scriptedPool(size) {
  const workers = [];
  const pool = new Pool((say) => {
    const worker = {
      heard: [],
      ended: false,
      say,
      finish: (plan) => say({ type: "done", outcome: { plan, archive: [], iterations: 1 } }),
      report: (cost, spent) => say({ type: "progress", progress: { seconds: 1, iterations: 10, spent, cost } }),
    };
    workers.push(worker);
    return { send: (message) => worker.heard.push(message), end: () => Object.assign(worker, { ended: true }) };
  }, size);
  return { pool, workers };
}

afterEach(() => vi.useRealTimers());

describe("a team of workers", () => {
  it("gives each its own seed, and of equal plans takes the first worker's, whoever finishes first", async () => {
    const { pool, workers } = scriptedPool(2);
    const outcome = runTeam(pool, problem, { seed: 7, seconds: 1 });
    const seeds = workers.map(({ heard }) => heard[0].request.seed);
    expect(seeds[0]).toBe(7);
    expect(seeds[1]).not.toBe(7);
    workers[1].finish(planAt(5, "second"));
    workers[0].finish(planAt(5, "first"));
    expect((await outcome).plan.mark).toBe("first");
  });

  it("passes on only improving plans, and offers the best to those who are behind", () => {
    const { pool, workers } = scriptedPool(2);
    const costs = [];
    runTeam(pool, problem, { seconds: 1, onPlan: (plan) => costs.push(plan.summary.cost) });
    for (const [worker, cost] of [
      [0, 9],
      [1, 12],
      [1, 8],
    ])
      workers[worker].say({ type: "plan", plan: planAt(cost) });
    workers[0].report(9, 0.04);
    workers[1].report(8, 0.5);
    expect(costs).toEqual([9, 8]);
    expect(workers[0].heard.at(-1)).toEqual({ type: "adopt", plan: planAt(8) });
    expect(workers[1].heard).toHaveLength(1);
  });

  it("trades nothing when the budget is in iterations, and runs all its searches on however few cores", async () => {
    const { pool, workers } = scriptedPool(1);
    const outcome = runTeam(pool, problem, { iterations: 10, threads: 2 });
    workers[0].say({ type: "plan", plan: planAt(3) });
    workers[0].finish(planAt(3));
    workers[0].report(9, 0.9);
    workers[0].finish(planAt(2));
    expect(workers[0].heard.map(({ type }) => type)).toEqual(["start", "start"]);
    expect((await outcome).plan.summary.cost).toBe(2);
    expect(teamSize({ iterations: 10 }, 16)).toBe(1);
  });

  it("holds a meeting when all its members have come, and lets nobody wait for one that has finished", () => {
    const { pool, workers } = scriptedPool(3);
    runTeam(pool, problem, { seconds: 1 });
    const notes = [0, 1].map((number) => ({ last: false, numbers: [number] }));
    workers[1].say({ type: "meet", note: notes[1], size: 2 });
    expect(workers[1].heard).toHaveLength(1);
    workers[0].say({ type: "meet", note: notes[0], size: 2 });
    expect(workers.map(({ heard }) => heard.slice(1))).toEqual([
      [{ type: "met", notes }],
      [{ type: "met", notes }],
      [],
    ]);
    workers[0].say({ type: "meet", note: notes[0], size: 2 });
    workers[1].finish(planAt(1));
    expect(workers[0].heard.at(-1)).toEqual({ type: "met", notes: null });
  });

  it("keeps the best plan on Stop, even from a worker that does not answer", async () => {
    vi.useFakeTimers();
    const { pool, workers } = scriptedPool(1);
    const stopper = new AbortController();
    const outcome = runTeam(pool, problem, { signal: stopper.signal });
    workers[0].say({ type: "plan", plan: planAt(4) });
    stopper.abort();
    expect(workers[0].heard.at(-1)).toEqual({ type: "stop" });
    vi.runAllTimers();
    expect((await outcome).plan.summary.cost).toBe(4);
    expect(workers[0].ended).toBe(true);
  });

  it("queues problems for its workers, and drops one that is cancelled while it waits", async () => {
    const { pool, workers } = scriptedPool(1);
    const stopper = new AbortController();
    runTeam(pool, problem, { seed: 1 });
    const cancelled = runTeam(pool, problem, { seed: 2, signal: stopper.signal });
    runTeam(pool, problem, { seed: 3 });
    stopper.abort();
    await expect(cancelled).rejects.toThrow("aborted");
    workers[0].finish(planAt(1));
    expect(workers[0].heard.map(({ request }) => request.seed)).toEqual([1, 3]);
  });

  it("ends the team when one fails, keeps bad input as such, and starts fresh workers for the next problem", async () => {
    const { pool, workers } = scriptedPool(2);
    const outcome = runTeam(pool, problem);
    workers[1].say({ type: "failed", message: "no meters", badInput: true });
    await expect(outcome).rejects.toEqual(new InputError("no meters"));
    runTeam(pool, problem, { threads: 1 });
    expect(workers.map(({ ended }) => ended)).toEqual([true, true, false]);
  });
});
