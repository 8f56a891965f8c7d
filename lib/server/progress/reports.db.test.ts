import { randomUUID } from "node:crypto";
import { beforeEach, describe, expect, test, vi } from "vitest";
import { planOf, SMALL_DAY, SMALL_PLAN, stationsOf } from "../../../testing/compass-day";
import { storeDay } from "../../../testing/store-day";
import { EMPTY_PLAN, type Judged, judged, routeOf } from "../../domain/edit/draft";
import { move } from "../../domain/edit/move";
import { planJobSchema } from "../../domain/jobs/records";
import { breakdownsIn } from "../../domain/progress/running";
import { editableAt } from "../../domain/progress/search-terms";
import { liftingsIn } from "../../domain/supply/lifted";
import { historyOf } from "../../engine/studies/history";
import { db } from "../db/client";
import { withConnection } from "../db/connection";
import { migrate, readMigrations } from "../db/migrate";
import { createTestDatabase, useTestDatabase } from "../db/testing";
import { submitPlan } from "../jobs/requests";
import { listCarryOver } from "../orders/carry-over";
import { changeOrder, ordersOfDay, removeOrder } from "../orders/orders";
import { fuelProblemOf } from "../plans/day-problem";
import { pack, unpack } from "../plans/plan-inputs";
import { publishedDays, publishPlan, restoreVersion } from "../plans/plan-versions";
import { loadPlan, removePlan, savePlan } from "../plans/plans";
import { listReplaced } from "../plans/replaced-plans";
import { factsOf, recordOf } from "./record";
import { progressOf, readAllStoredMarks, reportBreakdown, reportFacts } from "./reports";
import { matchTickets } from "./tickets";

const DAY = "2041-03-04";
const TYPED = { by: "Olga", source: "typed" };

useTestDatabase();
let planned: Judged;
beforeEach(async () => {
  planned = planOf(await storeDay(DAY, SMALL_DAY), SMALL_PLAN);
  await savePlan(DAY, { ...planned, baseRevision: null, by: "Ana" });
});

const saved = () => loadPlan(DAY, "fuel");
const save = async (plan, more = {}) =>
  savePlan(DAY, { plan, baseRevision: (await saved()).revision, by: "Ana", ...more });
const publish = async () => publishPlan(DAY, { kind: "fuel", revision: (await saved()).revision, by: "Ana" });
const report = (...facts) =>
  reportFacts(
    DAY,
    facts.map((fact) => ({ key: randomUUID(), ...fact })),
    "Ben",
  );
const tripOf = async (truck) => (await progressOf(DAY)).trips.find((trip) => trip.truck === truck);
const orderAt = async (station) => (await ordersOfDay(DAY)).find((order) => order.station === station).id;
const delivery = async (truck, stop, litres) => ({
  kind: "delivered",
  trip: (await tripOf(truck)).id,
  stop,
  order: await orderAt(stop),
  litres,
});
const firstDrop = ({ plan }) => plan.routes.find(({ truck }) => truck === "T1").trips[0].stops[0].drops[0];

describe("a fact", () => {
  test("is there once however often it is sent, and its key serves no other", async () => {
    const fact = { ...(await delivery("T1", "alder", 2900)), key: "once" };
    const answers = await Promise.all([report(fact), report(fact), report(fact, await delivery("T2", "cedar", 5000))]);
    expect(new Set(answers.map(([{ seq }]) => seq)).size).toBe(1);
    expect(await factsOf(DAY)).toHaveLength(2);
    await expect(report({ ...fact, litres: 1 })).rejects.toMatchObject({ status: 409 });
  });

  test("cannot be changed or removed, even by SQL", async () => {
    await report(await delivery("T1", "alder", 2900));
    await expect(db().fact.deleteMany()).rejects.toThrow("never changed or removed");
    await expect(db().fact.updateMany({ data: { litres: 1 } })).rejects.toThrow("never changed or removed");
  });

  test("outlives a stale save, a restore, and the removal of the plan, the order and the station", async () => {
    const { revision } = await saved();
    await publish();
    await report(await delivery("T1", "alder", 2900));
    await savePlan(DAY, { plan: EMPTY_PLAN, baseRevision: revision, by: "Ana" });
    expect(stationsOf(await saved())).toEqual({ T1: [["alder", "birch"]] });
    await restoreVersion(DAY, 1, { kind: "fuel", revision: (await saved()).revision, by: "Ana" });
    expect(firstDrop(await saved()).actualLitres).toBe(2900);
    await removePlan(DAY, "fuel");
    await db().station.delete({ where: { id: "alder" } });
    expect(await tripOf("T1")).toMatchObject({ stops: [{ deliveries: [{ delivered: 2900 }] }, { state: "waiting" }] });
  });

  test("from the sheet of a published version holds, though the working plan has moved on", async () => {
    await publish();
    const fact = await delivery("T1", "alder", 3000);
    await save(planOf(planned.problem, { T3: [["alder", "elm"]] }).plan);
    await report(fact);
    expect(stationsOf(await saved())).toEqual({ T1: [["alder", "birch"]], T3: [["elm"]] });
    await expect(report({ kind: "left", trip: "unknown" })).rejects.toMatchObject({ status: 409 });
  });

  test("on a later trip means that the earlier one has left", async () => {
    await save(planOf(planned.problem, { T1: [["alder"], ["birch"]] }).plan);
    await report({ kind: "left", trip: (await progressOf(DAY)).trips[1].id });
    expect((await saved()).plan.routes[0].trips).toMatchObject([{ left: true }, { left: true }]);
  });

  test("that is refused takes its whole batch with it", async () => {
    await expect(report(await delivery("T1", "alder", 3000), await delivery("T1", "birch", 30_000))).rejects.toThrow(
      "loaded with 6,000 L",
    );
    expect(await factsOf(DAY)).toEqual([]);
  });
});

describe("the marks in a plan file", () => {
  test("become facts when they change, and say nothing when they are missing or were merely read", async () => {
    const marked = await saved();
    marked.plan.routes[0].trips[0].left = true;
    firstDrop(marked).actualLitres = 2700;
    await save(marked.plan);
    const read = await saved();
    await report(await delivery("T1", "alder", 2800));
    await savePlan(DAY, { plan: read.plan, baseRevision: read.revision, by: "ERP" });
    await save(planned.plan);
    const latest = await saved();
    expect(firstDrop(latest).actualLitres).toBe(2800);
    firstDrop(latest).actualLitres = 2850;
    await save(latest.plan);
    const facts = await factsOf(DAY);
    expect(facts).toMatchObject([
      { kind: "left" },
      { litres: 2700 },
      { litres: 2800 },
      { litres: 2850, corrects: facts[2].key },
    ]);
  });

  function brokenDown() {
    const plan = structuredClone(planned.plan);
    const [{ start, stops }] = plan.routes[0].trips;
    stops[0].drops[0].actualLitres = 2700;
    plan.routes[0].trips = [{ start, stops: stops.slice(0, 1), left: true, brokeDown: true }];
    return plan;
  }

  test("tell of a breakdown in the two steps that release 0.1 took", async () => {
    const { revision } = await saved();
    await report({ kind: "left", trip: (await tripOf("T1")).id });
    await reportBreakdown(DAY, { truck: "T1", at: 420, tripsMade: 1 }, "ERP");
    await savePlan(DAY, { plan: brokenDown(), baseRevision: revision, by: "ERP" });
    expect(breakdownsIn(await recordOf(DAY))).toEqual([{ truck: "T1", at: 420, tripsMade: 1 }]);
    expect(await tripOf("T1")).toMatchObject({ state: "broke-down", accounts: [{ delivered: 2700, aboard: 3300 }] });
  });

  test("that release 0.1 stored join the record once, and a truck that was mended stays so", async () => {
    await db().plan.updateMany({ data: { content: await pack(JSON.stringify(brokenDown())), marksRead: false } });
    await readAllStoredMarks();
    await readAllStoredMarks();
    const kinds = (await factsOf(DAY)).map(({ kind, by }) => `${kind} ${by}`);
    expect(kinds).toEqual(["left Ana", "delivered Ana", "broke-down Ana", "back-in-service Ana"]);
    expect((await saved()).plan.routes).toMatchObject(brokenDown().routes);
  });
});

test("a breakdown survives an undo, and the plan that it cut is kept", async () => {
  await report({ kind: "broke-down", truck: "T1", at: 350 });
  await save(planned.plan, { problem: planned.problem });
  expect(await saved()).toMatchObject({ figures: { brokenRules: 0, fuel: { short: 8000 } } });
  expect(await listReplaced(DAY, "fuel")).toMatchObject([{ cause: "broke-down", savedBy: "Ana", replacedBy: "Ben" }]);
});

test("an order that is cancelled on the road blocks nothing, and its product can go to another station", async () => {
  const trip = (await tripOf("T1")).id;
  await report({ kind: "left", trip });
  await removeOrder(await orderAt("birch"), {}, TYPED);
  await changeOrder(await orderAt("alder"), { litres: 3000, window: { latest: 300 } }, TYPED);
  await save(planned.plan, { problem: await fuelProblemOf(DAY) });
  await publish();
  const diverted = { kind: "diverted", trip, product: "diesel" };
  await report({ ...diverted, station: "elm", order: await orderAt("elm"), litres: 1999.6 });
  await expect(report({ ...diverted, station: "cedar", litres: 1500 })).rejects.toThrow(
    "only 1,000 L of Diesel to spare",
  );
  // As gallons would be, with a fraction of a litre.
  await report({ ...diverted, station: "cedar", litres: 1000.4 });
  expect(await ordersOfDay(DAY)).toHaveLength(5);
  expect(stationsOf(await saved()).T1).toEqual([["alder", "elm", "cedar"]]);
  expect((await saved()).figures).toMatchObject({ brokenRules: 0, fuel: { ordered: 14_000, short: 0 } });
  expect((await tripOf("T1")).accounts).toMatchObject([{ lifted: 6000, due: 6000, aboard: 0 }]);
});

describe("a diversion that is withdrawn", () => {
  async function divert(more = {}) {
    const trip = (await tripOf("T1")).id;
    await report(await delivery("T1", "alder", 2000));
    return (await report({ kind: "diverted", trip, product: "diesel", station: "elm", litres: 1000, ...more }))[0];
  }
  const withdraw = ({ key }) => report({ kind: "withdrawn", corrects: key });

  test("takes the order that it made out of the book, and out of any plan", async () => {
    const fact = await divert();
    const { problem, plan, figures } = await saved();
    expect(figures.fuel.ordered).toBe(17_000);
    await withdraw(fact);
    expect(await ordersOfDay(DAY)).toHaveLength(5);
    // Alder lacks 1,000 L, and Elm its own order of 2,000.
    const asBefore = { figures: { brokenRules: 0, fuel: { ordered: 16_000, short: 3000 } } };
    expect(await saved()).toMatchObject(asBefore);
    await save(plan, { problem });
    expect(await saved()).toMatchObject(asBefore);
    expect(stationsOf(await saved())).toEqual(SMALL_PLAN);
  });

  test("leaves an order that the station had", async () => {
    await withdraw(await divert({ order: await orderAt("elm") }));
    expect(await ordersOfDay(DAY)).toHaveLength(5);
  });

  test("leaves its order once someone has changed that", async () => {
    const fact = await divert();
    await changeOrder(fact.order, { litres: 1500 }, TYPED);
    await withdraw(fact);
    expect(await ordersOfDay(DAY)).toHaveLength(6);
  });
});

describe("a hand edit", () => {
  const elm = async () => ({ kind: "order", order: await orderAt("elm") });
  async function startOfNewTrip(truck, before, now) {
    const { problem, plan } = await saved();
    const view = editableAt(judged(problem, plan), await recordOf(DAY), now);
    const { after } = move(view, await elm(), { kind: "new-trip", truck, before });
    expect(after.plan.notBefore).toBeUndefined();
    return routeOf(after.plan, truck).trips[before].start;
  }

  test("loads no truck in the past, from the day's first report until it is over", async () => {
    expect(await startOfNewTrip("T3", 0, 642)).toBe(360);
    await report({ kind: "left", trip: (await tripOf("T1")).id });
    expect([await startOfNewTrip("T3", 0, 642), await startOfNewTrip("T1", 1, 642)]).toEqual([642, 642]);
    expect(await startOfNewTrip("T3", 0, 1500)).toBe(360);
  });

  test("waits for a truck that is delayed", async () => {
    await report({ kind: "left", trip: (await tripOf("T1")).id });
    const onTime = await startOfNewTrip("T1", 1, 400);
    await report({ kind: "delayed", truck: "T1", at: 400, minutes: 90 });
    expect(await startOfNewTrip("T1", 1, 400)).toBeCloseTo(onTime + 90, 0);
  });
});

test("a job on a day under way keeps what has left, and plans from now", async () => {
  await report(await delivery("T1", "alder", 3000));
  vi.useFakeTimers({ toFake: ["Date"], now: new Date(`${DAY}T10:42Z`) });
  const request = planJobSchema.parse({ day: DAY, iterations: 10, save: { baseRevision: (await saved()).revision } });
  const { id } = await submitPlan(request, "Ana").finally(() => vi.useRealTimers());
  const work = await unpack((await db().job.findUnique({ where: { id } })).input);
  expect(work.request.start).toMatchObject({ notBefore: 642, routes: [{ truck: "T1", trips: [{ left: true }] }] });
});

test("a token amount is not carried over", async () => {
  await report(await delivery("T1", "alder", 2948), await delivery("T1", "birch", 2500));
  expect((await listCarryOver(DAY)).map(({ shortLitres }) => shortLitres)).toEqual([500, 2000]);
});

test("an allocation counts what was loaded, also on a trip that never delivered", async () => {
  const compartments = [{ compartment: 0, product: "diesel", litres: 5900 }];
  await report({ kind: "loaded", trip: (await tripOf("T1")).id, compartments }, { kind: "broke-down", truck: "T1" });
  expect(liftingsIn(await saved(), await recordOf(DAY))).toContainEqual({
    terminal: "depot",
    product: "diesel",
    litres: 10_900,
  });
});

test("a closed day is locked until it is reopened, and history keeps planned and confirmed apart", async () => {
  await publish();
  await report({ ...(await delivery("T1", "alder", 2500)), at: 410 });
  await expect(report({ kind: "closed" })).rejects.toThrow("T1 has stops that are not reported");
  const closing = [
    { ...(await delivery("T1", "birch", 3000)), key: "b" },
    { kind: "closed", key: "c" },
  ];
  await report(...closing);
  await report(...closing);
  expect(historyOf(await publishedDays()).total).toMatchObject({
    planned: { litres: 14_000, short: 2000, stops: 4 },
    confirmed: { litres: 5500, stops: 2, onTime: 1, closedDays: 1 },
  });
  const order = await orderAt("elm");
  const changes = [
    () => save(planned.plan),
    () => removeOrder(order, {}, TYPED),
    () => report({ kind: "broke-down", truck: "T1" }),
  ];
  for (const change of changes) await expect(change()).rejects.toMatchObject({ status: 423 });
  await report({ kind: "reopened" });
  for (const change of changes) await change();
});

test("meter tickets are matched to deliveries, and each that is not says why", async () => {
  const file = [
    "Ticket no;Vehicle;Site;Grade;Net litres;Time",
    "1;T1;Alder;Diesel;1500;06:40",
    "2;T1;alder;Diesel;1490;06:50",
    "2;T1;Alder;Diesel;1490;06:50",
    "3;T1;Cedar;Diesel;5000;07:00",
    "4;T2;Nowhere;Diesel;10;07:00",
  ].join("\r\n");
  const { tickets, unusable } = await matchTickets(DAY, new TextEncoder().encode(file), {});
  expect(tickets).toMatchObject([{ stop: "alder", litres: 2990, ticket: "1, 2", at: 410 }]);
  expect(unusable).toMatchObject([
    { line: 4, cause: "Ticket 2 is already on line 3" },
    { line: 5, cause: "T1 was not planned to bring Diesel to Cedar" },
    { line: 6, cause: expect.stringContaining("Nowhere") },
  ]);
});

test("a breakdown that release 0.1 stored becomes a fact", async () => {
  const url = await createTestDatabase("blank");
  await migrate(
    url,
    readMigrations().filter(({ name }) => name < "0011"),
  );
  await withConnection(url, (client) =>
    client.query(
      `SET session_replication_role = replica; INSERT INTO "Breakdown" VALUES ('${DAY}', 'T1', 450, 1, 'Ana')`,
    ),
  );
  await migrate(url);
  const { rows } = await withConnection(url, (client) => client.query('SELECT kind, content, by FROM "Fact"'));
  expect(rows).toEqual([{ kind: "broke-down", content: { truck: "T1", at: 450, tripsMade: 1 }, by: "Ana" }]);
});
