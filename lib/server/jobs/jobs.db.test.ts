import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { evaluate } from "../../domain/evaluate";
import { planJobSchema } from "../../domain/jobs/records";
import { generateWeek } from "../../engine/generate/week";
import { serveSearches } from "../../engine/solve/serve";
import { solve } from "../../engine/solve/solve";
import { compare } from "../../engine/studies/compare";
import { sweep } from "../../engine/studies/sweep";
import { db } from "../db/client";
import { addTestCompany } from "../db/test-company";
import { useTestDatabase } from "../db/testing";
import { uploadOrders } from "../orders/order-upload";
import { fuelProblemOf } from "../plans/day-problem";
import { loadPlan, planInfo, savePlan } from "../plans/plans";
import { saveScenario } from "../scenarios/scenarios";
import { advanceJob, cancelJob, stopJob } from "./lifecycle";
import { takeTicket } from "./queue";
import { getJob, listJobs, resultOfJob } from "./reports";
import { submitComparison, submitPlan, submitSweep } from "./requests";
import { claimSearch, reportSearch } from "./searches";
import { runWorker } from "./worker";

useTestDatabase();

const day = "2030-01-07";
const range = { from: day, to: day };
const workers = [];
/** What the workers have sent to their threads. */
let sent = [];

function startWorker(spawn = inThisThread) {
  const stop = new AbortController();
  const ended = runWorker(1, spawn, stop.signal);
  const worker = { stop: () => Promise.all([stop.abort(), ended]) };
  workers.push(worker);
  return worker;
}

function inThisThread(onMessage) {
  const receive = serveSearches(onMessage);
  const send = (message) => {
    sent.push(message);
    receive(message);
  };
  return { send, end: () => send({ type: "stop" }) };
}

const until = (check) => vi.waitFor(check, { timeout: 60_000, interval: 50 });
const ended = (id) => until(async () => expect((await getJob(id)).finishedAt).not.toBeNull()).then(() => getJob(id));
const hasAPlan = (id) => until(async () => expect((await getJob(id)).cost).not.toBeNull());
const submit = (request) => submitPlan(planJobSchema.parse({ day, ...request }), "Dispatcher");
const dayProblem = () => fuelProblemOf(day);
const fallSilent = () => db().jobSearch.updateMany({ data: { seenAt: new Date(Date.now() - 60_000) } });
const claimNext = () => until(async () => (await claimSearch(await takeTicket())) ?? Promise.reject(new Error("none")));

beforeEach(async () => {
  sent = [];
  await addTestCompany();
  const orders = ["bedok", "clementi", "yishun"].map((station) => ({ day, station, product: "diesel", litres: 5000 }));
  await uploadOrders(orders, { by: "Test", source: "api" });
});
afterEach(() => Promise.all(workers.splice(0).map((worker) => worker.stop())));

test("a day waits for a worker, and its result becomes the day's plan", async () => {
  const { id, status } = await submit({ iterations: 200, save: { baseRevision: null } });
  expect(status).toBe("waiting");
  startWorker();

  const job = await ended(id);
  const saved = await loadPlan(day, "fuel");
  expect(job).toMatchObject({ status: "done", progress: 1, savedAs: saved.revision, cost: saved.figures.cost });
  expect(saved).toMatchObject({ savedBy: "Dispatcher", figures: { brokenRules: 0, fuel: { delivered: 15_000 } } });
});

test("a week is a job like any other, and keeps its best plan when it is stopped", async () => {
  const problem = generateWeek({ stations: 5 });
  const { id } = await submit({ problem, seconds: 600 });
  startWorker();
  await hasAPlan(id);
  await stopJob(id);
  expect(await ended(id)).toMatchObject({ status: "done" });
  expect(evaluate(problem, (await resultOfJob(id)).plan)).toMatchObject({ kind: "week", broken: [] });
});

test("a day's fuel jobs are listed apart from its haulage jobs", async () => {
  const fuel = await submit({ iterations: 1 });
  const haulage = await submit({ iterations: 1, kind: "haulage" });
  const listed = async (planKind) => (await listJobs({ kind: "plan", planKind, day, limit: 9, offset: 0 })).items;
  expect(await listed("fuel")).toMatchObject([{ id: fuel.id }]);
  expect(await listed("haulage")).toMatchObject([{ id: haulage.id }]);
});

test("a plan that someone saved meanwhile is not overwritten", async () => {
  const { id } = await submit({ iterations: 50, save: { baseRevision: null } });
  const problem = await dayProblem();
  const theirs = await savePlan(day, {
    problem,
    plan: await solve(problem, { iterations: 1 }),
    baseRevision: null,
    by: "Other",
  });
  startWorker();

  expect(await ended(id)).toMatchObject({
    status: "done",
    savedAs: null,
    message: expect.stringContaining("changed meanwhile"),
  });
  expect((await planInfo(day)).revision).toBe(theirs.revision);
  expect(evaluate(problem, (await resultOfJob(id)).plan).broken).toEqual([]);
});

test("when a worker dies, another goes on from its last plan, and the result is stored once", async () => {
  const { id } = await submit({ iterations: 1000, save: { baseRevision: null } });
  const first = await claimNext();
  const checkpoint = await solve(first.problem, { iterations: 5, reasons: false });
  await reportSearch(first.ticket, "running", 0.75, checkpoint);
  await fallSilent();
  startWorker();

  const { savedAs } = await ended(id);
  expect(sent[0].request).toMatchObject({ iterations: 250, start: checkpoint });
  // It was only slow, after all.
  expect(await reportSearch(first.ticket, "done", 1, checkpoint)).toBe(false);
  await advanceJob(id);
  expect((await planInfo(day)).revision).toBe(savedAs);
});

test("a ticket that was lost, and a job left between two steps, are taken up", async () => {
  const between = await submit({ iterations: 20 });
  const search = await claimNext();
  await reportSearch(search.ticket, "done", 1, await solve(search.problem, { iterations: 5 }));
  const lost = await submit({ iterations: 20 });
  await takeTicket();
  await fallSilent();
  startWorker();
  expect([(await ended(between.id)).status, (await ended(lost.id)).status]).toEqual(["done", "done"]);
});

test("searches of one day have different seeds, and a worse one is sent the best plan", async () => {
  const { id } = await submit({ seconds: 60, searches: 2 });
  const other = await claimNext();
  const best = await solve(other.problem, { iterations: 200, reasons: false });
  await reportSearch(other.ticket, "running", 0.5, best);

  startWorker((onMessage) => ({
    end() {},
    send(message) {
      sent.push(message);
      onMessage({ type: "plan", plan: { ...best, summary: { ...best.summary, cost: best.summary.cost + 1 } } });
      onMessage({ type: "progress", progress: { spent: 0.5 } });
    },
  }));
  await until(() => expect(sent[1]).toEqual({ type: "adopt", plan: best }));
  expect([other.request.seed, sent[0].request.seed].sort()).toEqual([1, 2]);
  expect(await getJob(id)).toMatchObject({ searching: 2, progress: 0.5, cost: best.summary.cost });
});

test("a job can be handed back, stopped with its best plan, or cancelled", async () => {
  const stopped = await submit({ seconds: 600, save: { baseRevision: null } });
  const leaving = startWorker();
  await hasAPlan(stopped.id);
  await leaving.stop();
  expect(await db().jobSearch.findMany()).toMatchObject([{ status: "waiting", attempts: 0 }]);
  await Promise.all([stopJob(stopped.id), stopJob(stopped.id)]);
  expect(await getJob(stopped.id)).toMatchObject({ status: "done", savedAs: (await planInfo(day)).revision });

  const cancelled = await submit({ seconds: 600 });
  startWorker();
  await hasAPlan(cancelled.id);
  sent = [];
  await cancelJob(cancelled.id);
  await until(() => expect(sent).toEqual([{ type: "stop" }]));
  await expect(resultOfJob(cancelled.id)).rejects.toThrow("it is cancelled");
});

test("a comparison and a sweep, shared by two workers, give what they give in one place", async () => {
  const scenario = await saveScenario({ name: "Smaller", changes: [{ kind: "scale-capacity", percent: 80 }] }, "Test");
  const capacity = { fromPercent: 80, toPercent: 100, step: 4 };
  const budget = { iterations: 30 };
  const jobs = [
    await submitComparison({ range, scenarios: [scenario.id], ...budget }, "Manager"),
    await submitSweep({ range, capacity, ...budget }, "Manager"),
  ];
  startWorker();
  startWorker();
  for (const { id } of jobs) expect((await ended(id)).status).toBe("done");

  const days = [{ day, problem: await dayProblem() }];
  const figures = (items) => JSON.parse(JSON.stringify(items.map(({ measures }) => measures)));
  const { points } = await resultOfJob(jobs[1].id);
  expect(figures((await resultOfJob(jobs[0].id)).outcomes)).toEqual(
    figures(await compare(days, [scenario], { solve, budget })),
  );
  expect(figures(points)).toEqual(figures(await sweep(days, capacity, { solve, budget })));
  // Orders are not split, so trips of 8,000 L take 5,000 + 3,000 and 5,000.
  expect(points[0].measures.short).toBe(2000);
});
