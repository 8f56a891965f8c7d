import { beforeEach, expect, test } from "vitest";
import { evaluate } from "../../domain/evaluate";
import { GOAL_PRESETS } from "../../domain/model/goals";
import { parseProblem } from "../../domain/model/problem";
import { db } from "../db/client";
import { addTestCompany } from "../db/test-company";
import { useTestDatabase } from "../db/testing";
import { addOrders } from "../orders/orders";
import { fuelProblemOf } from "../plans/day-problem";
import { loadPlan, savePlan } from "../plans/plans";
import { removeProduct, saveProducts } from "./products";
import { getSettings, updateSettings } from "./settings";
import { getStation, listStations, removeStation, saveStations } from "./stations";
import { removeTerminal } from "./terminals";
import { getTruck, removeTruck, saveTrucks } from "./trucks";

useTestDatabase();
beforeEach(addTestCompany);

const day = "2026-03-02";
const author = { by: "Ana", source: "typed" };
const order = { day, station: "bedok", product: "diesel", litres: 4000 };

test("every field of the fuel problem comes back as it was saved", async () => {
  const site = {
    lat: -20.75,
    lon: -42.87,
    stopMinutes: 12,
    litresPerMinute: 800,
    open: [
      [360, 600],
      [1320, 1560],
    ],
    requires: ["small"],
  };
  const truck = {
    id: "t1",
    name: "T1",
    terminal: "harbour",
    compartments: [{ litres: 7000, product: "diesel" }, { litres: 3000.5 }],
    metered: false,
    singleProduct: true,
    payloadKg: 9000,
    shift: [300, 1500],
    maxMinutes: 600,
    maxKm: 400,
    maxTrips: 3,
    rest: { afterDrivingMinutes: 270, minutes: 45 },
    tags: ["small"],
    cost: { fixed: 100, perKm: 1.5, perHour: 20, perTrip: 5 },
  };
  const window = { earliest: 400, due: 450, latest: 500, soft: true };
  const terms = { litres: 4000, minLitres: 1000, priority: "high", window, readyAt: 330, outsourcePrice: 0 };
  const prices = { shortLitre: 1, unevenLitre: 2, lateMinute: 3, waitMinute: 4, dissatisfaction: 5 };
  await saveStations([{ id: "bedok", name: "Bedok", ...site }], "Ana");
  await saveTrucks([truck], "Ana");
  await updateSettings({ keepTogether: "station", prices }, "Ana");
  const [{ id }] = await addOrders([{ ...order, ...terms }], author);

  const problem = await fuelProblemOf(day);
  expect(parseProblem(problem)).toEqual(problem);
  expect(problem).toMatchObject({ keepTogether: "station", prices });
  expect(problem.trucks).toEqual([truck]);
  expect(problem.orders).toEqual([{ id, station: "bedok", product: "diesel", ...terms }]);
  expect(problem.sites).toEqual([
    { id: "harbour", name: "Harbour", lat: 1.31, lon: 103.75 },
    { id: "bedok", name: "Bedok", ...site },
  ]);
});

test("an order follows the usual window unless it has its own, and an empty one is any time", async () => {
  await addOrders([order, { ...order, window: { latest: 480 } }, { ...order, window: {} }], author);
  const { orders } = await fuelProblemOf(day);
  expect(orders.map(({ window }) => window)).toEqual([{ earliest: 360, latest: 720 }, { latest: 480 }, undefined]);
});

test("a station with no position is named, and only on a day when it orders", async () => {
  const [station] = await saveStations([{ name: "Nowhere" }], "Ana");
  expect((await fuelProblemOf(day)).sites).toHaveLength(1);
  await addOrders([{ ...order, station }], author);
  await expect(fuelProblemOf(day)).rejects.toThrow("no position on the map for Nowhere");
});

test("goals and service decide which trucks a problem has, and at what cost", async () => {
  const truck = { terminal: "harbour", compartments: [{ litres: 1 }], cost: { fixed: 100, perKm: 2, perHour: 30 } };
  await saveTrucks(
    [
      { ...truck, id: "t1", name: "T1" },
      { ...truck, name: "T2", inService: false },
    ],
    "Ana",
  );
  async function costsWith(preset) {
    await updateSettings(GOAL_PRESETS.find(({ name }) => name === preset).goals, "Ana");
    return (await fuelProblemOf(day)).trucks.map(({ cost }) => cost);
  }
  expect(await costsWith("Least distance")).toEqual([{ fixed: 0, perKm: 1, perHour: 0, perTrip: 0 }]);
  expect(await costsWith("Fewest trucks")).toEqual([{ fixed: 1100, perKm: 2, perHour: 30, perTrip: 0 }]);
  expect((await getTruck("t1")).cost.fixed).toBe(100);
});

test("changing one setting keeps the others", async () => {
  await updateSettings({ currency: "PLN", prices: { lateMinute: 7 } }, "Ana");
  await updateSettings({ prices: { waitMinute: 2 } }, "Ben");
  expect(await getSettings()).toMatchObject({
    currency: "PLN",
    prices: { shortLitre: 10, lateMinute: 7, waitMinute: 2 },
  });
});

test("stations may share a name but not a code, and a refused batch saves nothing", async () => {
  await saveStations([{ name: "Bedok", code: "7" }, {}], "Ana");
  await expect(saveStations([{ name: "New" }, { code: "007" }], "Ana")).rejects.toThrow('has the code "007"');
  await expect(saveProducts([{ name: "DIESEL" }], "Ana")).rejects.toThrow('has the name "DIESEL"');
  expect((await listStations()).map(({ name }) => name)).toEqual(["", "Bedok", "Bedok", "Clementi", "Yishun"]);
});

test("a record that has changed since it was read is not replaced", async () => {
  const read = await getStation("bedok");
  await saveStations([{ ...read, name: "Bedok North" }], "Ana");
  await expect(saveStations([{ ...read, name: "Bedok South" }], "Ben")).rejects.toThrow("changed by Ana");
});

test("the database itself refuses nonsense", async () => {
  const change = (data) => db().station.update({ where: { id: "bedok" }, data });
  await expect(change({ lon: null })).rejects.toThrow("Station_position_check");
  await expect(change({ latest: 100 })).rejects.toThrow("Station_window_check");
  await expect(change({ due: 800 })).rejects.toThrow("Station_due_check");
});

test("what is in use is not removed unasked", async () => {
  await addOrders([order], author);
  await saveTrucks([{ name: "T2", terminal: "harbour", compartments: [{ litres: 1, product: "petrol" }] }], "Ana");
  await expect(removeTerminal("harbour")).rejects.toThrow("Harbour is the base of T1 and T2");
  await expect(removeProduct("petrol")).rejects.toThrow("kept for Petrol on T2");
  await expect(removeProduct("diesel")).rejects.toThrow("Diesel has 1 order");
  await expect(removeStation("bedok")).rejects.toThrow("Bedok has 1 order");
});

test("removing all that a plan used leaves the plan as it was", async () => {
  const [{ id }] = await addOrders([order], author);
  const problem = await fuelProblemOf(day);
  const stops = [{ station: "bedok", start: 480, drops: [{ order: id, compartment: 0, litres: 4000 }] }];
  const summary = { cost: 0, km: 0, trucks: 0, trips: 0, shortLitres: 0 };
  const plan = {
    version: 1,
    kind: "fuel",
    routes: [{ truck: "t1", trips: [{ start: 400, stops }] }],
    outsourced: [],
    summary,
  };
  await savePlan(day, { plan, problem, baseRevision: null, by: "Ana" });
  const before = await loadPlan(day, "fuel");

  await removeStation("bedok", { withOrders: true });
  await removeTruck("t1");
  await removeTerminal("harbour");
  await removeProduct("diesel");

  const after = await loadPlan(day, "fuel");
  expect(after).toEqual(before);
  expect(evaluate(after.problem, after.plan)).toMatchObject({ broken: [], summary: { trips: 1, shortLitres: 0 } });
});
