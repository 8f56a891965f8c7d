import Papa from "papaparse";
import { beforeEach, expect, test } from "vitest";
import { carrierDay } from "../../../testing/carrier-day";
import { METRIC, parseConventions, setConventions } from "../../domain/model/units";
import { GROUPINGS, NONE } from "../../domain/reports/report";
import { historyOf } from "../../engine/studies/history";
import { updateSettings } from "../company/settings";
import { removeCustomer } from "../customers/customers";
import { db } from "../db/client";
import { useTestDatabase } from "../db/testing";
import { publishedDays } from "../plans/plan-versions";
import { removePlan } from "../plans/plans";
import { listDeliveries } from "./deliveries";
import { linesDownload, reportDownload } from "./downloads";
import { storeReports } from "./report-days";
import { reportOf } from "./reports";

const DAY = "2041-03-04";
const MARCH = { from: "2041-03-01", to: "2041-03-31" };
const { store, publish, report, deliver, carry, orderAt, tripOf } = carrierDay(DAY);
const rowsBy = async (by, only = {}) =>
  Object.fromEntries((await reportOf({ ...MARCH, ...only }, by)).rows.map((row) => [row.name, row]));
const csvOf = async (download) => Papa.parse((await (await download).text()).trim(), { header: true }).data;

useTestDatabase();
beforeEach(async () => {
  await store();
  await publish();
});

/** T1 runs 20 minutes over, and brings 600 L back from Birch. T2 is an hour late at Damson. Elm gets 1,900 L. */
async function drive() {
  const [east, north] = [await tripOf("T1"), await tripOf("T2")];
  await report({ kind: "left", trip: east, at: 380 });
  await deliver("T1", "alder", 3000, { at: 410, ticket: "004512" });
  await deliver("T1", "birch", 2400, { at: 460, reason: "no-room" });
  await report({ kind: "returned", trip: east, product: "diesel", litres: 600 });
  await deliver("T2", "cedar", 5000, { assumed: true });
  await report({ kind: "arrived", trip: north, stop: "damson", at: 540 });
  await deliver("T2", "damson", 3000);
  await carry(1900);
}

test("a published day has planned figures, and nothing actual until it is reported", async () => {
  const { Eastway, Northgate } = await rowsBy("customer");
  // Each trip is 40 km, and 100 minutes with three stops of 20.
  expect(Eastway.planned).toMatchObject({
    litres: 6000,
    cost: 40,
    costPer1000Litres: 6.6667,
    dropLitres: 3000,
    fill: 0.6,
    hours: 1.6667,
  });
  expect(Northgate.planned).toMatchObject({ litres: 10_000, deliveries: 3, cost: 110, fill: 0.8, lateShare: 0 });
  expect(Northgate.actual).toMatchObject({
    litres: 0,
    cost: 0,
    fill: null,
    hours: null,
    lateShare: null,
    openDeliveries: 3,
  });
  // Birch is twice as far as Alder, so it bears two thirds of their trip.
  expect((await rowsBy("station")).Birch.planned.cost).toBe(26.6667);
});

test("reports change the actual figures alone", async () => {
  const { planned } = (await reportOf(MARCH, "day")).total;
  await drive();
  expect((await reportOf(MARCH, "day")).total.planned).toEqual(planned);
  const trucks = await rowsBy("truck");
  expect(trucks.T1.actual).toMatchObject({
    litres: 5400,
    cost: 40,
    dropLitres: 2700,
    fill: 0.54,
    hours: 2,
    returnedLitres: 600,
  });
  expect(trucks.T2.actual).toMatchObject({
    hours: null,
    untimedDeliveries: 2,
    lateShare: 1,
    lateMinutes: 60,
    openDeliveries: 0,
  });
  expect(trucks["Swift (carrier)"].actual).toMatchObject({ litres: 1900, cost: 70, fill: null });
  expect((await rowsBy("station")).Birch.actual.returnedLitres).toBe(600);
});

test("every grouping adds up to History's figures, be its lines stored or not, and whatever the goals", async () => {
  await updateSettings({ extraPerTruck: 1000 }, "Ana");
  await publish();
  await drive();
  const history = historyOf(await publishedDays()).total;
  const before = await rowsBy("station");
  for (const isStored of [false, true]) {
    if (isStored) await storeReports(0);
    for (const by of GROUPINGS) {
      const { planned, actual } = (await reportOf(MARCH, by)).total;
      expect([planned.litres, planned.cost, actual.litres, actual.cost], by).toEqual([16_000, 150, 15_300, 150]);
      expect([planned.litres, actual.litres]).toEqual([history.planned.litres, history.confirmed.litres]);
    }
  }
  expect(await db().reportLine.count()).toBe(5);
  expect(await rowsBy("station")).toEqual(before);
});

test("stored lines never outlive a correction, and deliveries outlive their plan, station and customer", async () => {
  await drive();
  await storeReports(0);
  await deliver("T1", "alder", 2950);
  expect((await rowsBy("station")).Alder.actual.litres).toBe(2950);
  await removePlan(DAY, "fuel");
  await removeCustomer("eastway");
  await db().station.delete({ where: { id: "alder" } });
  await storeReports(0);
  expect(await rowsBy("station", { customer: NONE })).toMatchObject({
    Alder: { planned: { litres: 0 }, actual: { litres: 2950 } },
    Birch: { actual: { litres: 2400 } },
  });
});

test("a tank read as empty is one run-out a day, with or without a delivery", async () => {
  await storeReports(0);
  await db().tank.create({
    data: { id: "tank", stationId: "alder", productId: "diesel", capacity: 20_000, updatedBy: "Test" },
  });
  const readings = { "04T02": 300, "04T05": 0, "05T02": 401, "06T02": 400 };
  const data = Object.entries(readings).map(([at, litres]) => ({
    tankId: "tank",
    at: `2041-03-${at}:00:00Z`,
    litres,
    updatedBy: "Test",
  }));
  await db().tankReading.createMany({ data });
  expect((await rowsBy("station")).Alder.actual.runOuts).toBe(2);
  expect(await rowsBy("truck")).toMatchObject({
    T1: { actual: { runOuts: 1 } },
    "No truck": { actual: { runOuts: 1 } },
  });
});

test("a row leads down to its deliveries, a page at a time", async () => {
  await drive();
  await storeReports(0);
  const page = (offset) => listDeliveries({ ...MARCH, customer: "northgate", product: "diesel", limit: 1, offset });
  expect(await page(0)).toMatchObject({ total: 2, items: [{ station: { name: "Cedar" }, reported: "assumed" }] });
  expect((await page(1)).items).toMatchObject([
    { station: { name: "Elm" }, planned: { litres: 2000 }, actual: { litres: 1900 } },
  ]);
  expect((await page(2)).items).toEqual([]);
});

test("an invoice in gallons has those that were typed, or that were shown beside a plan's litres", async () => {
  // 780.4 × 3.785411784
  await deliver("T1", "alder", 2954.1353562336);
  await deliver("T1", "birch", 3000);
  setConventions(parseConventions("us-gallons"));
  const lines = await csvOf(linesDownload(MARCH, "invoice", "csv")).finally(() => setConventions(METRIC));
  expect(lines).toMatchObject([{ "Delivered (US gal)": "780.4" }, { "Delivered (US gal)": "793" }]);
});

test("the invoice has one line for each confirmed delivery, as last corrected, with text kept as text", async () => {
  await db().order.update({ where: { id: await orderAt("alder") }, data: { reference: "=PO-7" } });
  await db().station.update({ where: { id: "alder" }, data: { code: "007" } });
  await deliver("T1", "alder", 2000);
  await deliver("T1", "alder", 2990, { ticket: "004512", at: 410 });
  await deliver("T1", "birch", 0, { reason: "closed" });
  await carry(2000, { assumed: true });
  expect(await csvOf(linesDownload(MARCH, "invoice", "csv"))).toMatchObject([
    {
      "Customer code": "0042",
      "Station code": "007",
      Reference: "'=PO-7",
      "Delivered (L)": "2990",
      Ticket: "004512",
      Time: "06:50",
      "Day closed": "no",
    },
    { Station: "Elm", "Delivered (L)": "2000", Truck: "Swift (carrier)", Confirmed: "as planned" },
  ]);
  expect((await csvOf(reportDownload(MARCH, "product", "csv"))).at(-1)).toMatchObject({
    Product: "Total",
    "Volume (L), planned": "16000",
    "Volume (L), actual": "4990",
  });
});
