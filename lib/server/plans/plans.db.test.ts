import { expect, test } from "vitest";
import { smallDay, smallDayParts } from "../../../testing/small-day";
import { pricedFor } from "../../domain/model/goals";
import { saveTerminals } from "../company/terminals";
import { saveTrucks } from "../company/trucks";
import { db } from "../db/client";
import { useTestDatabase } from "../db/testing";
import { listVersions, loadVersion, publishedDays, publishPlan, restoreVersion } from "./plan-versions";
import { listPlans, loadPlan, planInfo, removePlan, savePlan } from "./plans";

useTestDatabase();

const DAY = "2026-03-02";
const save = ({ problem, plan }, baseRevision = null, by = "dispatch") =>
  savePlan(DAY, { problem, plan, baseRevision, by });
const publish = ({ revision }) => publishPlan(DAY, { kind: "fuel", revision, by: "dispatch" });

function shortDay() {
  const day = smallDayParts();
  day.birchPetrol.litres = 3400;
  return day;
}

test("a plan comes back with its problem, its author, and the evaluator's summary in place of its own", async () => {
  const { problem, plan } = smallDay();
  await save({ problem, plan: { ...plan, summary: { ...plan.summary, cost: 1 } } });
  expect(await loadPlan(DAY, "fuel")).toMatchObject({
    problem,
    plan,
    savedBy: "dispatch",
    distances: "Straight lines × 1 at 60 km/h",
    figures: { cost: 120, brokenRules: 0, fuel: { delivered: 8000 } },
    published: null,
  });
  expect(await loadPlan(DAY, "haulage")).toBeNull();
});

test.each([
  [{ extraPerTruck: 1000, distanceOnly: false }, 1290],
  [{ extraPerTruck: 0, distanceOnly: true }, 120],
])("the goals %o change a plan's cost, but not its running cost", async (goals, cost) => {
  const { problem, plan, truck, route } = smallDayParts();
  const own = { fixed: 50, perKm: 2 };
  const [terminal] = await saveTerminals([{ name: "Depot", x: 0, y: 0 }], "test");
  const [id] = await saveTrucks([{ name: "T1", terminal, compartments: truck.compartments, cost: own }], "test");
  problem.trucks = [pricedFor(goals, { ...truck, id, cost: own })];
  route.truck = id;
  const { figures } = await publish(await save({ problem, plan }));
  expect(figures).toMatchObject({ cost, fuel: { runningCost: 50 + 2 * 120 } });
});

test("of several who save over one revision, exactly one succeeds and the others learn who", async () => {
  for (const round of [1, 2]) {
    const base = (await planInfo(DAY))?.revision ?? null;
    const results = await Promise.allSettled(["a", "b", "c"].map((by) => save(smallDay(), base, by + round)));
    const winners = results.filter(({ status }) => status === "fulfilled").map(({ value }) => value);
    expect(winners).toEqual([await planInfo(DAY)]);
    for (const { reason } of results.filter(({ status }) => status === "rejected"))
      expect(reason).toMatchObject({ status: 409, details: { current: winners[0] } });
  }
});

test("a revision from before a plan was removed overwrites nothing", async () => {
  const { revision } = await save(smallDay());
  await removePlan(DAY, "fuel", revision);
  await expect(save(smallDay(), revision)).rejects.toThrow("removed");
  await save(smallDay());
  await expect(save(smallDay(), revision)).rejects.toMatchObject({ status: 409 });
  await expect(removePlan(DAY, "fuel", revision)).rejects.toMatchObject({ status: 409 });
});

test("a save without a problem is judged against the saved one", async () => {
  const { problem, plan } = smallDay();
  await expect(save({ plan })).rejects.toThrow("must come with the problem");
  const first = await save({ problem, plan });
  const second = await save({ plan: { ...plan, routes: [] } }, first.revision);
  expect(second.figures.fuel.short).toBe(8000);
});

test("versions are numbered and frozen, and can be restored with their problem", async () => {
  const first = await save(smallDay());
  await publish(first);
  expect((await publish(first)).number).toBe(1);
  const second = await save(shortDay(), first.revision);
  expect(second.published).toEqual({ number: 1, changedSince: true });
  await expect(publish(first)).rejects.toMatchObject({ status: 409 });
  await publish(second);

  expect((await listVersions(DAY, "fuel")).map(({ number }) => number)).toEqual([2, 1]);
  expect(await publishedDays()).toMatchObject([
    { number: 2, shortAt: [{ station: "birch", name: "Birch", litres: 400 }] },
  ]);
  await restoreVersion(DAY, 1, { kind: "fuel", revision: second.revision, by: "night" });
  expect(await loadPlan(DAY, "fuel")).toMatchObject({
    ...smallDay(),
    savedBy: "night",
    published: { number: 2, changedSince: true },
  });
  expect((await loadVersion(DAY, "fuel", 2)).problem).toEqual(shortDay().problem);
});

test("locks and news from the road do not make a published plan a draft again", async () => {
  const first = await save(smallDay());
  await publish(first);
  const { plan, trip, atAlder } = smallDayParts();
  Object.assign(trip, { left: true, locked: true });
  atAlder.drops[0].actualLitres = 1990;
  expect((await save({ plan }, first.revision)).published).toEqual({ number: 1, changedSince: false });
});

test("a plan that breaks a rule is kept as a draft, but is not published", async () => {
  const day = smallDayParts();
  day.truck.maxKm = 100;
  const saved = await save(day);
  expect(saved.figures.brokenRules).toBe(1);
  await expect(publish(saved)).rejects.toMatchObject({
    status: 422,
    message: expect.stringContaining("drives 120 km"),
  });
  expect(await listVersions(DAY, "fuel")).toEqual([]);
});

test("problems that nothing uses any more are not kept", async () => {
  const first = await save(smallDay());
  const second = await save(shortDay(), first.revision);
  expect(await db().planInput.count()).toBe(2);
  await publish(second);
  await save(smallDay(), second.revision);
  expect(await db().planInput.count()).toBe(3);
  await removePlan(DAY, "fuel");
  expect(await db().planInput.count()).toBe(0);
  expect(await listPlans()).toEqual({ items: [], total: 0 });
});

test("a published day counts by what its drivers have reported, and its version stays as it was", async () => {
  const day = smallDayParts();
  const saved = await save(day);
  await publish(saved);
  day.trip.left = true;
  day.atAlder.drops[0].actualLitres = 1700;
  expect((await save(day, saved.revision)).published).toEqual({ number: 1, changedSince: false });
  expect(await publishedDays()).toMatchObject([
    { number: 1, figures: { fuel: { delivered: 7700, short: 300 } }, shortAt: [{ name: "Alder", litres: 300 }] },
  ]);
  expect((await listVersions(DAY, "fuel"))[0].figures.fuel).toMatchObject({ delivered: 8000, short: 0 });
});
