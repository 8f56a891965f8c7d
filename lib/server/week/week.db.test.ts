import { expect, test } from "vitest";
import { evaluate } from "../../domain/evaluate";
import { addDays, instantOf } from "../../domain/model/calendar";
import { parseAnyProblem } from "../../domain/model/problem";
import { WeekExplainer } from "../../domain/week/explain";
import { shifted, visitsKept, withWishes } from "../../domain/week/wishes";
import { solve } from "../../engine/solve/solve";
import { saveCalendar } from "../calendar/entries";
import { removeStation } from "../company/stations";
import { db } from "../db/client";
import { addTestCompany } from "../db/test-company";
import { useTestDatabase } from "../db/testing";
import { addOrders, changeOrder, ordersOfDay, removeOrder } from "../orders/orders";
import { fuelProblemOf } from "../plans/day-problem";
import { publishPlan } from "../plans/plan-versions";
import { loadPlan, removePlan, savePlan } from "../plans/plans";
import { progressOf, reportFacts } from "../progress/reports";
import { getForecastTerms, saveForecastTerms } from "../tanks/forecasts";
import { removeTank, saveReadings, saveTanks } from "../tanks/tanks";
import { posedWeek } from "./pose";
import { loadWeek, releaseWeekDay, saveWeek, takeBackDay } from "./week-plans";

useTestDatabase();

const MONDAY = "2025-03-03";
const NOW = instantOf(MONDAY, 0, "UTC").getTime();
const cell = { station: "clementi", product: "diesel" };
const pose = (now = NOW, scenario?) => posedWeek(scenario, db(), now);
const read = (litres) => saveReadings([{ tank: "a", at: new Date(NOW).toISOString(), litres }], "Test");

async function addTank(litres, serviceLevel = 50) {
  await addTestCompany();
  await saveTanks([{ id: "a", ...cell, capacity: 10_000, reserve: 1000, dailySales: 2400 }], "Test");
  await read(litres);
  await saveForecastTerms({ serviceLevel, uplifts: [] }, "Test");
}

async function planned(wishes = []) {
  const { from, basis, problem: posed } = await pose();
  const problem = withWishes(posed, from, wishes);
  const plan = await solve(problem, { iterations: 300 });
  const { revision } = await saveWeek({ from, basis, wishes, plan }, (await loadWeek())?.revision ?? null, "Ann");
  return { from, plan, revision, week: evaluate(problem, plan) };
}

const release = (revision, day = MONDAY) => releaseWeekDay({ day, revision, replaces: null }, "Ann", NOW);

test("the records pose a week with margins, uplifts, days off and the time of day", async () => {
  await addTank(5000, 98);
  await saveForecastTerms(
    { serviceLevel: 98, uplifts: [{ from: "2025-03-08", to: "2025-03-09", percent: 30 }] },
    "Test",
  );
  await saveCalendar([{ kind: "off", truck: "t1", from: "2025-03-05" }], "Test");
  const { from, problem } = await pose(NOW + 601 * 60_000);
  expect(from).toBe(MONDAY);
  // 2.054 deviations of 20% of 2,400 L, over a day and a half and over half a day.
  expect(parseAnyProblem(JSON.parse(JSON.stringify(problem))).tanks).toMatchObject([
    { litres: 5000, reserve: 1000 + 1208, safeFill: 9000 - 697, sales: [2400, 2400, 2400, 2400, 2400, 3120, 3120] },
  ]);
  expect(problem.off).toEqual([{ day: 2, truck: "t1" }]);
  expect(problem.exceptions[0].trucks[0].shift[0]).toBe(630);
  const busier = await pose(NOW, { name: "Busy", changes: [{ kind: "scale-demand", percent: 110 }] });
  expect(busier.problem.tanks[0].sales[0]).toBe(2640);
});

test("a released day is orders and a valid plan, once, and the week goes on from it", async () => {
  await addTank(2400);
  await addOrders([{ day: MONDAY, ...cell, litres: 2000 }], { by: "Dealer", source: "typed" });
  const { revision, week, ...last } = await planned();
  const [{ litres }] = week.tanks[0].deliveries;
  await expect(release(revision, "2025-03-04")).rejects.toThrow(/in order/);
  const outcomes = await Promise.allSettled([release(revision), release(revision)]);
  expect(outcomes.map(({ status }) => status).sort()).toEqual(["fulfilled", "rejected"]);

  const [firm, topUp, ...more] = await ordersOfDay(MONDAY);
  expect([firm.litres, topUp.litres, more]).toEqual([2000, litres - 2000, []]);
  expect(topUp.minLitres).toBeLessThanOrEqual(topUp.litres);
  // There is room for 6,600 L at midnight, and for 100 L more each hour.
  expect(topUp.window.earliest).toBeGreaterThanOrEqual(Math.floor((litres - 6600) * 0.6));
  const { problem, plan } = await loadPlan(MONDAY, "fuel");
  expect(evaluate(problem, plan)).toMatchObject({ broken: [], summary: { shortLitres: 0 } });

  const next = await pose();
  expect([next.from, next.problem.tanks[0].litres]).toEqual(["2025-03-04", litres]);
  const rolled = await solve(next.problem, { iterations: 100, start: shifted(last, next.from, 7) });
  const { visits, kept } = visitsKept(last, { from: next.from, plan: rolled });
  expect([visits > 0, kept]).toEqual([true, visits]);
  await removePlan(MONDAY, "fuel");
  expect((await pose()).from).toBe(MONDAY);
});

test("a week that a reading or another dispatcher has overtaken is neither saved nor released", async () => {
  await addTank(2400);
  const { revision, from, plan } = await planned();
  await expect(saveWeek({ from, basis: "", wishes: [], plan }, null, "Ben")).rejects.toThrow("Ann has saved the week");
  await read(8000);
  await expect(release(revision)).rejects.toThrow(/have changed/);
  expect(await ordersOfDay(MONDAY)).toEqual([]);
});

test("it says why a delivery is on its day", async () => {
  // It is down to its reserve at 16:00 on Tuesday.
  await addTank(5000);
  await saveCalendar([{ kind: "off", station: "clementi", from: "2025-03-04" }], "Test");
  const { week } = await planned();
  expect(new WeekExplainer(week, MONDAY).whyOn(week.tanks, 0)).toBe(
    "Diesel reaches its reserve, with its margin, on Tuesday, when the station is closed.",
  );
});

test("it says what would keep a tank from running dry", async () => {
  await addTank(3600);
  const { week } = await planned([0, 1].map((day) => ({ station: "clementi", day: addDays(MONDAY, day), pinned: [] })));
  expect(week.tanks[0].dryAt).toBe(36 * 60);
  expect(new WeekExplainer(week, MONDAY).remedyFor(week.tanks[0])).toBe("Allow deliveries on Tuesday.");
});

const ann = { by: "Ann", source: "typed" };
const publish = (revision) => publishPlan(MONDAY, { kind: "fuel", revision, by: "Ann", at: new Date(NOW) });

test("a released drop that a new reading leaves no room for cannot be published", async () => {
  await addTank(2400);
  const { revision } = await release((await planned()).revision);
  await read(8500);
  await expect(publish(revision)).rejects.toThrow(/breaks 1 rule.*brings [\d,]+ L of Diesel.* will fit/);
  await read(2400);
  expect(await publish(revision)).toMatchObject({ number: 1 });
  await expect(takeBackDay({ day: MONDAY, revision }, "Ann", NOW)).rejects.toThrow(/published/);
});

test("a day that is taken back loses its top-ups, and releasing it again does not double them", async () => {
  await addTank(2400);
  const { basis } = await pose();
  await release((await planned()).revision);
  await takeBackDay((await pose()).lastDraft, "Ann", NOW);
  expect([await ordersOfDay(MONDAY), (await pose()).basis]).toEqual([[], basis]);

  await release((await planned()).revision);
  await removePlan(MONDAY, "fuel");
  expect((await pose()).basis).toBe(basis);
  await release((await planned()).revision);
  expect(await ordersOfDay(MONDAY)).toHaveLength(1);
});

test("a top-up that is changed becomes firm, and the week says when a plan brings more than is ordered", async () => {
  await addTank(2400);
  await release((await planned()).revision);
  expect((await pose()).outOfDate).toEqual([]);
  const [{ id }] = await ordersOfDay(MONDAY);
  await changeOrder(id, { litres: 1500 }, ann);
  expect((await pose()).outOfDate).toEqual([MONDAY]);
  await takeBackDay((await pose()).lastDraft, "Ann", NOW);
  expect((await pose()).problem.tanks[0].pinned).toEqual([{ day: 0, litres: 1500 }]);

  await release((await planned()).revision);
  await removeOrder(id, {}, ann);
  expect((await pose()).outOfDate).toEqual([MONDAY]);
});

test("the week rolls forward past a tank and a station that have been removed", async () => {
  await addTank(2400);
  const wishes = [{ station: "clementi", day: MONDAY, pinned: ["a"] }];
  const last = await planned(wishes);
  await saveForecastTerms({ serviceLevel: 50, uplifts: [{ from: MONDAY, to: MONDAY, percent: 9, ...cell }] }, "Test");
  await saveTanks([{ id: "b", station: "bedok", product: "diesel", capacity: 10_000, dailySales: 2400 }], "Test");
  await saveReadings([{ tank: "b", at: new Date(NOW).toISOString(), litres: 5000 }], "Test");
  await removeTank("a");
  await removeStation("clementi", { withOrders: true });
  await expect(release(last.revision)).rejects.toThrow(/have changed/);
  const problem = withWishes((await pose()).problem, MONDAY, wishes);
  const rolled = await solve(problem, { iterations: 50, start: shifted(last, MONDAY, 7) });
  expect(evaluate(problem, rolled)).toMatchObject({ broken: [], summary: { dryLitres: 0 } });
  expect((await getForecastTerms()).uplifts).toEqual([]);
});

test("a dealer's order comes before a tank, in the week and on a released day", async () => {
  await addTank(0);
  await db().truck.updateMany({ data: { maxTrips: 1, updatedAt: new Date() } });
  const { trucks } = (await pose()).problem;
  const litres = trucks[0].compartments.reduce((all, each) => all + each.litres, 0);
  const dealers = { day: MONDAY, station: "yishun", product: "diesel", litres };
  const [{ id }] = await addOrders([dealers], ann);
  const { week } = await planned();
  expect([week.summary.shortLitres, week.tanks[0].dryLitres >= 2400]).toEqual([0, true]);

  await removeOrder(id, {}, ann);
  await release((await planned()).revision);
  const [late] = await addOrders([dealers], ann);
  const day = await fuelProblemOf(MONDAY);
  const { orders } = evaluate(day, await solve(day, { iterations: 200 }));
  expect(orders.filter(({ delivered }) => delivered > 0)).toMatchObject([{ order: { id: late.id }, short: 0 }]);
});

test("what a driver reports replaces what was planned, in the level that the week starts from", async () => {
  await addTank(2400);
  await release((await planned()).revision);
  const before = await pose();
  const [{ id: trip, stops }] = (await progressOf(MONDAY)).trips;
  const [{ order, due }] = stops[0].deliveries;
  const fact = { kind: "delivered", key: "k", trip, stop: stops[0].id, order, litres: due - 500, reason: "no-room" };
  await reportFacts(MONDAY, [fact], "Driver");
  const after = await pose();
  expect(after.problem.tanks[0].litres).toBe(before.problem.tanks[0].litres - 500);
  expect([after.basis === before.basis, after.lastDraft]).toEqual([false, undefined]);
});

test("a day under way is not released again once its plan is removed, and its fuel still counts", async () => {
  await addTank(2400);
  await release((await planned()).revision);
  const [{ id: trip, stops }] = (await progressOf(MONDAY)).trips;
  const [{ order }] = stops[0].deliveries;
  await reportFacts(MONDAY, [{ kind: "delivered", key: "k", trip, stop: stops[0].id, order, litres: 3000 }], "Driver");
  await removePlan(MONDAY, "fuel");
  // Monday sells the 2,400 L that it began with.
  expect(await pose()).toMatchObject({ from: "2025-03-04", problem: { tanks: [{ litres: 3000 }] } });
  await expect(release((await planned()).revision)).rejects.toThrow(/under way/);
  expect(await ordersOfDay(MONDAY)).toMatchObject([{ id: order }]);
});

test("a later day that is under way is not released over", async () => {
  const tuesday = addDays(MONDAY, 1);
  await addTank(9000);
  await addOrders([{ day: tuesday, station: "yishun", product: "diesel", litres: 2000 }], ann);
  const problem = await fuelProblemOf(tuesday);
  await savePlan(tuesday, { problem, plan: await solve(problem, { iterations: 20 }), baseRevision: null, by: "Ben" });
  await reportFacts(tuesday, [{ kind: "left", key: "k", trip: (await progressOf(tuesday)).trips[0].id }], "Driver");
  const { revision } = await planned([{ station: "clementi", day: MONDAY, pinned: [] }]);
  const replaces = (await pose()).drafts[tuesday];
  await expect(releaseWeekDay({ day: tuesday, revision, replaces }, "Ann", NOW)).rejects.toThrow("is under way");
});
