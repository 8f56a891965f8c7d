import { afterEach, beforeEach, describe, expect, test, vi } from "vitest";
import { forecastsOf } from "@/lib/domain/tanks/forecast";
import { issueToken } from "@/lib/server/accounts/tokens";
import { dependantsOf } from "@/lib/server/company/dependants";
import { saveDrivers } from "@/lib/server/company/drivers";
import { listCustomers, removeCustomer, saveCustomer } from "@/lib/server/customers/customers";
import { db } from "@/lib/server/db/client";
import { useTestDatabase } from "@/lib/server/db/testing";
import { getNote } from "@/lib/server/driver/notes";
import { listRoutes } from "@/lib/server/http/route-list";
import { forgetExpired, issueLinks } from "@/lib/server/links/links";
import { ordersOfDay, removeOrder } from "@/lib/server/orders/orders";
import { fuelProblemOf } from "@/lib/server/plans/day-problem";
import { publishPlan } from "@/lib/server/plans/plan-versions";
import { loadPlan, planInfo, savePlan } from "@/lib/server/plans/plans";
import { factsOf } from "@/lib/server/progress/record";
import { reportFacts } from "@/lib/server/progress/reports";
import { stocksFor } from "@/lib/server/tanks/tank-stocks";
import { listReadings, saveReadings, saveTanks } from "@/lib/server/tanks/tanks";
import { smallDay } from "@/testing/small-day";
import { storeDay } from "@/testing/store-day";

// T1 takes 2,000 L of diesel to Alder, which is Ash's, and T2 takes 3,000 L of each product to Birch, which is Beech's.

const DAY = "2041-03-04";
const PNG =
  "data:image/png;base64,iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mNkYPhfDwAChwGA60e6kgAAAABJRU5ErkJggg==";
const routes = listRoutes(
  import.meta.glob("/app/api/{driver,driver-links,customer,order-requests,orders,days}/**/route.ts", { eager: true }),
);
const at = (time) => `${DAY}T${time}:00.000Z`;
const setClock = (time) => vi.setSystemTime(at(time));

useTestDatabase();
let secrets = {};
let orders = {};

async function send(who, name, { body, query = "", ...params } = {}) {
  const { method, path, handler } = routes.find((route) => `${route.method} ${route.path}` === name);
  const headers = { authorization: `Bearer ${secrets[who]}` };
  const request = new Request(`http://127.0.0.1${path}${query}`, { method, headers, body: JSON.stringify(body) });
  const answer = await handler(request, { params: Promise.resolve({ day: DAY, ...params }) });
  const text = await answer.text();
  return {
    status: answer.status,
    text,
    body: text.startsWith("{") || text.startsWith("[") ? JSON.parse(text) : undefined,
  };
}
const dayOf = async (who) => (await send(who, "GET /api/driver/work")).body.days[0];
const tripOf = async (who) => (await dayOf(who)).trips[0].id;
const report = (who, ...reports) =>
  send(who, "POST /api/driver/reports", {
    body: {
      reports: reports.map((each) => ({
        key: JSON.stringify(each).slice(0, 200),
        day: DAY,
        at: new Date().toISOString(),
        ...each,
      })),
    },
  });
const phones = async () => (await send("office", "GET /api/days/{day}/phones")).body.phones;
const ownOrders = async (who) => (await send(who, "GET /api/customer/orders")).body;
const delivery = (trip, more) => ({
  kind: "delivered",
  trip,
  stop: "alder",
  orders: [{ order: orders.alder, litres: 2000 }],
  ...more,
});

async function plan({ alderBy = "T1", alderAt = 410, publish = true, drivers = [] } = {}) {
  const alder = { station: "alder", start: alderAt, drops: [{ order: orders.alder, compartment: 0, litres: 2000 }] };
  const drops = orders.birch.map((order, compartment) => ({ order, compartment, litres: 3000 }));
  const birch = { station: "birch", start: 430, drops };
  const routes =
    alderBy === "T1"
      ? [
          { truck: "T1", driver: drivers[0], trips: [{ start: 360, stops: [alder] }] },
          { truck: "T2", driver: drivers[1], trips: [{ start: 360, stops: [birch] }] },
        ]
      : [{ truck: "T2", trips: [{ start: 360, stops: [birch, { ...alder, start: 480 }] }] }];
  const change = { problem: await fuelProblemOf(DAY), plan: { ...smallDay().plan, routes }, by: "Test" };
  const { revision } = await savePlan(DAY, { ...change, baseRevision: (await planInfo(DAY))?.revision ?? null });
  if (publish) await publishPlan(DAY, { kind: "fuel", revision, by: "Test" });
}

async function link(who, holder) {
  secrets[who] = (await issueLinks([holder], "Test")).links[0].path.split("#")[1];
}

beforeEach(async () => {
  vi.useFakeTimers({ toFake: ["Date"], now: Date.parse(at("06:00")) });
  const { problem } = smallDay();
  await storeDay(DAY, {
    ...problem,
    sites: problem.sites.map((site) => ({
      ...site,
      code: `0${site.name.length}${site.name[0]}`,
      x: site.x / 3,
      y: site.y / 3,
    })),
    trucks: [problem.trucks[0], { ...problem.trucks[0], id: "T2" }],
    orders: problem.orders.map((order) => ({ ...order, reference: `PO ${order.id}` })),
  });
  const [alder, ...birch] = (await ordersOfDay(DAY)).map(({ id }) => id);
  orders = { alder, birch };
  const tanks = ["alder", "birch"].map((station) => ({
    id: `${station} tank`,
    station,
    product: "diesel",
    capacity: 10_000,
    dailySales: 0,
  }));
  await saveTanks(tanks, "Test");
  secrets = { office: (await issueToken({ name: "Office", role: "dispatcher" }, "Test")).token };
  for (const truck of ["T1", "T2"]) await link(truck, `truck:${truck}`);
  const contacts = [{ name: "Office", phone: "6123 4567" }];
  await link(
    "Ash",
    `customer:${await saveCustomer({ name: "Ash", stations: ["alder"], contacts, deliveryNotes: "Gate 2" }, "Test")}`,
  );
  await link("Beech", `customer:${await saveCustomer({ name: "Beech", stations: ["birch"] }, "Test")}`);
});
afterEach(() => vi.useRealTimers());

describe("a driver's link", () => {
  test("shows its own published work, and neither a draft nor another's", async () => {
    await plan({ publish: false });
    expect(await dayOf("T1")).toBeUndefined();
    await plan();
    await plan({ alderBy: "T2", publish: false });
    await saveReadings([{ tank: "alder tank", litres: 7500 }], "Test");
    const { text, body } = await send("T1", "GET /api/driver/work");
    expect(body.days[0].trips).toMatchObject([
      {
        load: [{ compartment: 0, productName: "Diesel", litres: 2000 }],
        stops: [
          {
            place: { name: "Alder", code: "05A", phone: "6123 4567", notes: ["Gate 2"] },
            orders: [{ reference: "PO alder-diesel", drops: [{ compartment: 0, litres: 2000 }] }],
            tanks: [{ safeLitres: 9000, room: 1500 }],
          },
        ],
      },
    ]);
    expect(text).not.toMatch(/birch|T2/i);
  });

  test("is the driver's, and not the truck's, where the plan names one", async () => {
    const drivers = await saveDrivers(
      ["Early", "Late"].map((name) => ({ name, terminal: "depot", shift: [0, 1400] })),
      "Test",
    );
    await plan({ drivers });
    await link("Early", `driver:${drivers[0]}`);
    await link("Late", `driver:${drivers[1]}`);
    const trip = await tripOf("Early");
    expect(await dayOf("T1")).toBeUndefined();
    for (const who of ["T1", "Late"]) expect((await report(who, { kind: "left", trip })).status).toBe(403);
    await report("Early", { kind: "left", trip });
    expect(await factsOf(DAY)).toMatchObject([{ kind: "left", by: "Early", driver: drivers[0], at: 360 }]);
    expect(await dependantsOf("drivers", drivers[0])).toEqual([{ noun: "private link", count: 1 }]);
    await db().driver.delete({ where: { id: drivers[0] } });
    expect((await send("Early", "GET /api/driver/work")).status).toBe(401);
    expect([(await factsOf(DAY)).length, (await dayOf("Late")).trips.length]).toEqual([1, 1]);
  });

  test("writes nothing about another's trip or tank, before or after it has left", async () => {
    await plan();
    const trip = await tripOf("T1");
    const others = [
      { kind: "left", trip },
      delivery(trip),
      { kind: "broke-down", trip },
      { kind: "delayed", trip, minutes: 5 },
    ];
    for (const each of others) expect((await report("T2", each)).status).toBe(403);
    await report("T1", { kind: "left", trip });
    for (const each of others) expect((await report("T2", each)).status).toBe(403);
    expect((await report("T1", delivery(trip, { dips: [{ tank: "birch tank", before: 1 }] }))).status).toBe(403);
    expect([(await factsOf(DAY)).length, await listReadings()]).toEqual([1, []]);
  });

  test("records a batch once, at the phone's times, with its dips as readings", async () => {
    await plan();
    const trip = await tripOf("T1");
    setClock("09:00");
    const batch = [
      { kind: "loaded", trip, at: at("06:15"), compartments: [{ compartment: 0, product: "diesel", litres: 2000 }] },
      { kind: "arrived", trip, stop: "alder", at: at("06:30") },
      delivery(trip, {
        at: at("06:40"),
        orders: [{ order: orders.alder, litres: 1500, reason: "no-room" }],
        dips: [{ tank: "alder tank", before: 7500, after: 9000 }],
        proof: { kind: "signature", image: PNG },
      }),
      { kind: "delayed", trip, minutes: 30, at: at("23:00") },
    ];
    const answers = await Promise.all([report("T1", ...batch), report("T1", ...batch), report("T1", batch[0])]);
    expect(answers.map(({ status }) => status)).toEqual([204, 204, 204]);
    expect((await factsOf(DAY)).map(({ kind, at }) => `${kind} ${at}`)).toEqual([
      "loaded 375",
      "arrived 390",
      "delivered 400",
      "delayed 540",
    ]);
    expect(await listReadings()).toMatchObject([
      { at: at("06:39"), litres: 7500, updatedBy: "Driver of T1" },
      { at: at("06:40"), litres: 9000 },
    ]);
    expect(await db().deliveryNote.count()).toBe(1);
  });

  test("that delivers early does not fill the tank a second time at the planned hour", async () => {
    await plan();
    setClock("06:35");
    await report("T1", delivery(await tripOf("T1"), { dips: [{ tank: "alder tank", before: 3000, after: 5000 }] }));
    const [{ tanks, deliveries }] = (await stocksFor(DAY)).storages;
    expect(forecastsOf(tanks, deliveries)[0].levelAt(Date.parse(at("08:00")))).toBe(5000);
  });

  test("takes a report from an older version, and refuses what cannot be true or is no image", async () => {
    await plan();
    const trip = await tripOf("T1");
    await plan({ alderBy: "T2" });
    const statusOf = async (more) => (await report("T1", delivery(trip, more))).status;
    const photo = (image) => ({ proof: { kind: "photo", image } });
    expect(await statusOf(photo("data:image/svg+xml;base64,PHN2Zy8+"))).toBe(415);
    expect(await statusOf(photo("data:image/png;base64,PHN2Zy8+"))).toBe(415);
    expect(await statusOf(photo(PNG.slice(0, 42) + "A".repeat(400_000)))).toBe(413);
    expect(await statusOf({ dips: [{ tank: "alder tank", after: 10_001 }] })).toBe(422);
    expect(await statusOf({ orders: [{ order: orders.alder, litres: 2500 }] })).toBe(400);
    expect(await factsOf(DAY)).toEqual([]);
    expect(await statusOf()).toBe(204);
    expect((await dayOf("T2")).trips.flatMap(({ stops }) => stops.map(({ id }) => id))).toEqual(["birch"]);
  });

  test("that leaves does not send off a trip which a draft has put before its own", async () => {
    await plan();
    const trip = await tripOf("T1");
    const { plan: draft, revision } = await loadPlan(DAY, "fuel");
    const [first, second] = draft.routes;
    const routes = [{ ...first, trips: [{ ...second.trips[0], start: 200 }, ...first.trips] }];
    await savePlan(DAY, { plan: { ...draft, routes }, baseRevision: revision, by: "Test" });
    await report("T1", { kind: "left", trip });
    expect(await factsOf(DAY)).toMatchObject([{ kind: "left", trip }]);
  });

  test("asks again only those whose work a version has changed, and says what changed", async () => {
    await plan();
    const awaited = async () => (await phones()).filter(({ isAwaited }) => isAwaited).map(({ holder }) => holder);
    expect(await awaited()).toEqual(["truck:T1", "truck:T2"]);
    for (const who of ["T1", "T2"]) await report(who, { kind: "acknowledged", version: 1 });
    await plan({ alderAt: 440 });
    expect(await awaited()).toEqual(["truck:T1"]);
    expect((await dayOf("T1")).news.changes).toEqual([{ kind: "time", station: "Alder", start: 440, was: 410 }]);

    await plan({ alderBy: "T2" });
    await report("T1", { kind: "acknowledged", version: 2 });
    expect(await dayOf("T1")).toMatchObject({ trips: [], news: { changes: [{ kind: "removed", station: "Alder" }] } });
    expect((await dayOf("T2")).news.changes).toEqual([
      { kind: "compartments", trip: 1 },
      { kind: "added", station: "Alder", start: 480, amounts: [{ product: "Diesel", litres: 2000 }] },
    ]);
    await report("T1", { kind: "acknowledged", version: 3 }, { kind: "acknowledged", version: 1 });
    expect(await awaited()).toEqual(["truck:T2"]);
  });

  test("gives a position during the shift only", async () => {
    await plan();
    const tell = async () => (await send("T1", "PUT /api/driver/position", { body: { lat: 1.3, lon: 103.8 } })).status;
    const shown = async () => (await phones()).flatMap(({ position }) => position?.lat ?? []);
    setClock("04:59");
    expect(await tell()).toBe(409);
    setClock("06:30");
    expect([await tell(), await shown()]).toEqual([204, [1.3]]);
    await send("T1", "DELETE /api/driver/position");
    expect([await shown(), await tell()]).toEqual([[], 204]);
    setClock("12:00");
    expect(await shown()).toEqual([]);
    await forgetExpired();
    expect([await db().driverPosition.count(), await tell()]).toEqual([0, 409]);
  });

  test("is renewed near its end, expires, and can be revoked", async () => {
    const opens = async (who) => (await send(who, "GET /api/driver/work")).status;
    await link("same", "truck:T1");
    expect(secrets.same).toBe(secrets.T1);
    vi.setSystemTime("2041-03-30T00:00Z");
    await link("renewed", "truck:T1");
    expect([await opens("T1"), await opens("renewed")]).toEqual([200, 200]);
    vi.setSystemTime("2041-04-03T06:01Z");
    expect([await opens("T1"), await opens("renewed")]).toEqual([401, 200]);
    await send("office", "DELETE /api/driver-links/{holder}", { holder: "truck:T1" });
    expect([await opens("renewed"), (await send("Ash", "GET /api/customer/orders")).status]).toEqual([401, 200]);
  });
});

describe("a customer's link", () => {
  test("follows its own orders to their signed notes, and reads no other's", async () => {
    await plan({ publish: false });
    expect((await ownOrders("Ash")).orders).toMatchObject([{ status: "ordered", reference: "PO alder-diesel" }]);
    await plan();
    const trip = await tripOf("T1");
    await report("T1", { kind: "left", trip }, { kind: "delayed", trip, minutes: 90 });
    const [coming] = (await ownOrders("Ash")).orders;
    expect([coming.status, coming.due, coming.expected > 450]).toEqual(["on-its-way", 2000, true]);
    expect(JSON.stringify(await ownOrders("Ash"))).not.toMatch(/birch|beech/i);

    await report("T1", delivery(trip, { receivedBy: "Manager", proof: { kind: "signature", image: PNG } }));
    const [{ status, delivered, notes }] = (await ownOrders("Ash")).orders;
    expect([status, delivered]).toEqual(["delivered", 2000]);
    const note = (who) => send(who, "GET /api/customer/notes/{id}", { id: notes[0] });
    expect((await note("Ash")).body).toMatchObject({ code: "05A", proof: { image: PNG }, isCorrected: false });
    expect((await note("Beech")).status).toBe(404);

    await reportFacts(
      DAY,
      [{ kind: "delivered", key: "k", trip, stop: "alder", order: orders.alder, litres: 1990 }],
      "Office",
    );
    expect((await note("Ash")).body).toMatchObject({ lines: [{ litres: 2000 }], isCorrected: true });
    expect((await ownOrders("Ash")).orders[0].delivered).toBe(1990);
  });

  test("promises no time once the day and its shift are over", async () => {
    await plan({ alderAt: 1430 });
    const shown = async () => (await ownOrders("Ash")).orders.map(({ status, expected }) => [status, expected]);
    vi.setSystemTime("2041-03-05T00:30Z");
    expect(await shown()).toEqual([["planned", 1430]]);
    vi.setSystemTime("2041-03-05T06:00Z");
    expect(await shown()).toEqual([["unconfirmed", undefined]]);
  });

  test("ends with its customer, whose removal says so first and leaves the signed notes", async () => {
    await plan();
    await report("T1", delivery(await tripOf("T1"), { proof: { kind: "photo", image: PNG } }));
    const body = { day: DAY, station: "alder", product: "diesel", litres: 4000 };
    await send("Ash", "POST /api/customer/requests", { body });
    const [note] = (await ownOrders("Ash")).orders[0].notes;
    const [{ id }] = await listCustomers();
    expect(await dependantsOf("customers", id)).toEqual([
      { noun: "private link", count: 1 },
      { noun: "unanswered request", count: 1 },
    ]);
    await removeCustomer(id);
    expect([(await send("Ash", "GET /api/customer/orders")).status, await db().orderRequest.count()]).toEqual([401, 0]);
    expect(await getNote(note)).toMatchObject({ station: "Alder", proof: { image: PNG } });
  });

  test("requests an order for its own stations, which an operator accepts once", async () => {
    const wanted = { day: "2041-03-05", station: "alder", product: "diesel", litres: 4000, reference: "77" };
    const ask = (who, more) => send(who, "POST /api/customer/requests", { body: { ...wanted, ...more } });
    const decide = async (id, state = "accepted") =>
      (await send("office", "POST /api/order-requests/{id}/decision", { id, body: { state } })).status;
    const withdraw = async (who, id) => (await send(who, "DELETE /api/customer/requests/{id}", { id })).status;
    expect([(await ask("Beech")).status, (await ask("Ash", { day: "2041-03-03" })).status]).toEqual([403, 422]);
    const [first, petrol, dropped] = [await ask("Ash"), await ask("Ash", { product: "petrol" }), await ask("Ash")].map(
      ({ body }) => body.id,
    );
    expect([await ordersOfDay(wanted.day), (await ownOrders("Beech")).requests]).toEqual([[], []]);
    expect([await withdraw("Beech", dropped), await withdraw("Ash", dropped), await decide(dropped)]).toEqual([
      404, 204, 409,
    ]);
    expect((await Promise.all([decide(first), decide(first)])).sort()).toEqual([200, 409]);
    await decide(petrol);
    expect(await ordersOfDay(wanted.day)).toMatchObject([wanted, { reference: "77/Petrol" }]);
  });
});

test("plans and exports carry references and codes, and a new reference leaves a version as it is", async () => {
  await plan();
  const change = async (body) =>
    (await send("office", "PUT /api/orders/{id}/reference", { id: orders.alder, body })).status;
  expect([await change({ reference: "PO birch-diesel" }), await change({ reference: "9", seen: null })]).toEqual([
    409, 409,
  ]);
  expect(await change({ reference: "9", seen: "PO alder-diesel" })).toBe(200);
  await removeOrder(orders.birch[1], {}, { by: "Test", source: "typed" });
  expect((await send("office", "GET /api/days/{day}/plan")).body).toMatchObject({
    published: { changedSince: false },
    references: { orders: { [orders.alder]: "9", [orders.birch[1]]: "PO birch-petrol" }, stations: { alder: "05A" } },
  });
  const { text } = await send("office", "GET /api/days/{day}/plan/export", { query: "?format=csv" });
  expect(
    text
      .split("\r\n")
      .slice(0, 2)
      .map((line) => line.split(",").slice(-2)),
  ).toEqual([
    ["Station code", "Reference"],
    ["05A", "9"],
  ]);
});
