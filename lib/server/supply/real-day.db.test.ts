import { beforeEach, expect, test } from "vitest";
import { addDays } from "../../domain/model/calendar";
import type { FuelPlan } from "../../domain/model/fuel-plan";
import { parseProblem } from "../../domain/model/problem";
import { writeCsv } from "../../files/sheets/write";
import { listCalendar, saveCalendar } from "../calendar/entries";
import { listDrivers, saveDrivers } from "../company/drivers";
import { removeProduct } from "../company/products";
import { listTerminals, removeTerminal, saveTerminals } from "../company/terminals";
import { getTruck, removeTruck, saveTrucks } from "../company/trucks";
import { db } from "../db/client";
import { addTestCompany } from "../db/test-company";
import { useTestDatabase } from "../db/testing";
import { runImport } from "../import/run-import";
import type { TableStore } from "../import/store";
import { calendarStore } from "../import/stores/calendar";
import { driversStore } from "../import/stores/drivers";
import { terminalsStore } from "../import/stores/sites";
import { supplyStore } from "../import/stores/supply";
import { trucksStore } from "../import/stores/trucks";
import { addOrders } from "../orders/orders";
import { fuelProblemOf } from "../plans/day-problem";
import { publishPlan } from "../plans/plan-versions";
import { savePlan } from "../plans/plans";
import { offersOfDay } from "./offers";
import { listSupply, saveSupply } from "./terms";

useTestDatabase();

const DAY = "2020-03-10";
const rack = { terminal: "harbour", product: "diesel" };
const TANKER = {
  id: "t2",
  name: "T2",
  terminal: "yard",
  loadsAt: ["harbour", "rail"],
  compartments: [
    { litres: 9000, avoid: [1800, 7200], minLitres: 500 },
    { litres: 5000, products: ["diesel", "petrol"] },
  ],
  week: { sat: [[360, 720]], sun: [] },
  chassis: {
    axles: [
      { at: 0, emptyKg: 5000, minKg: 3000, maxKg: 8000 },
      { at: 5.125, emptyKg: 4000, maxKg: 19_000 },
    ],
    centres: [2.5, 5.5],
  },
} satisfies Parameters<typeof saveTrucks>[0][number];

beforeEach(async () => {
  await addTestCompany();
  const at = { lat: 1.3, lon: 103.8 };
  await saveTerminals(
    [
      { id: "yard", name: "Yard", ...at, yard: true },
      { id: "rail", name: "Rail", ...at, bays: 2, week: { sun: [] } },
    ],
    "Ana",
  );
  await saveTrucks([TANKER], "Ana");
  await saveDrivers(
    [
      {
        id: "d1",
        name: "D1",
        terminal: "yard",
        shift: [1080, 1740],
        trucks: ["t2"],
        week: { holiday: [] },
        maxDrivingMinutes: 540,
      },
    ],
    "Ana",
  );
  await saveSupply([{ ...rack, from: "2020-01-01", pricePerLitre: 1.425, monthLitres: 20_000 }], "Ana");
  await saveCalendar(
    [
      { kind: "ban", name: "Sundays", from: "2020-01-01", on: ["sun"], hours: [[0, 1320]] },
      { kind: "pairing", driver: "d1", truck: "t2", from: DAY },
    ],
    "Ana",
  );
});

const importing = <Row>(store: TableStore<Row>, text: string) =>
  runImport(store, Buffer.from(text), { save: true, day: DAY }, "Ana");

test("every new field is kept, and reaches a problem that can be read", async () => {
  expect(await getTruck("t2")).toMatchObject(TANKER);
  const problem = await fuelProblemOf(DAY);
  expect(() => parseProblem(JSON.parse(JSON.stringify(problem)))).not.toThrow();
  expect(problem.sites.map(({ supply, bays }) => [supply?.length, bays])).toEqual([
    [2, undefined],
    [undefined, 2],
    [0, undefined],
  ]);
  expect(problem.trucks[1].axles?.[1].shares[0]).toBeCloseTo(2.5 / 5.125);
  expect((await fuelProblemOf("2020-03-15")).trucks.map(({ shift }) => shift)).toEqual([[1320, 1440]]);
});

test("exports import unchanged, and rebuild what was removed", async () => {
  const stores = [terminalsStore, trucksStore, driversStore, supplyStore, calendarStore] as TableStore<unknown>[];
  const exportAll = async () => {
    const sheets = await Promise.all(stores.map((store) => store.exportRows({ tx: db(), day: DAY })));
    return sheets.map(writeCsv);
  };
  const files = await exportAll();
  for (const [index, store] of stores.entries())
    expect(await importing(store, files[index]), store.table.name).toMatchObject({
      unusable: [],
      counts: { add: 0, change: 0 },
    });
  await db().$executeRaw`TRUNCATE "Terminal" CASCADE`;
  for (const [index, store] of stores.entries()) await importing(store, files[index]);
  expect(await exportAll()).toEqual(files);
  expect((await listTerminals())[1]).toMatchObject({ bays: 2, week: { sun: [] } });
});

test("a file without the new columns keeps allocations, axles and bands", async () => {
  await importing(supplyStore, "Terminal,Product,Price\nHarbour,Diesel,1.39");
  expect((await offersOfDay(DAY))[0].terms).toMatchObject({ from: DAY, pricePerLitre: 1.39, monthLitres: 20_000 });
  await importing(trucksStore, "Truck,Terminal,Compartments,Max trips\nT2,Yard,9000/5000,3");
  expect(await getTruck("t2")).toMatchObject({ ...TANKER, maxTrips: 3 });
  const { unusable } = await importing(trucksStore, "Truck,Terminal,Compartments\nT2,Yard,12000/5000");
  expect(unusable[0].cause).toMatch(/Compartment 1 changes size/);
});

test("a monthly allocation counts down by published plans, and starts again each month", async () => {
  await db().driver.deleteMany();
  await addOrders([{ day: DAY, station: "yishun", product: "diesel", litres: 6000 }], { by: "Ana", source: "typed" });
  const problem = await fuelProblemOf(DAY);
  const stops = [
    { station: "yishun", start: 500, drops: [{ order: problem.orders[0].id, compartment: 0, litres: 6000 }] },
  ];
  const plan = {
    version: 1,
    kind: "fuel",
    routes: [{ truck: "t1", trips: [{ start: 400, stops }] }],
    outsourced: [],
  } as unknown as FuelPlan;
  const { revision } = await savePlan(DAY, { plan, problem, baseRevision: null, by: "Ana" });
  const left = () =>
    Promise.all([DAY, addDays(DAY, 1), "2020-04-01"].map(async (day) => (await offersOfDay(day))[0].litres));
  expect(await left()).toEqual([20_000, 20_000, 20_000]);
  await publishPlan(DAY, { kind: "fuel", revision, by: "Ana" });
  expect(await left()).toEqual([20_000, 14_000, 20_000]);
});

test("an entry sent twice is one entry, and removing a record never widens what is allowed", async () => {
  await saveCalendar([{ kind: "pairing", driver: "d1", truck: "t2", from: DAY, to: DAY }], "Ben");
  await saveSupply([{ ...rack, from: "2020-01-01", pricePerLitre: 2 }], "Ben");
  expect([(await listCalendar()).length, (await listSupply()).length]).toEqual([2, 1]);
  await expect(saveCalendar([{ kind: "pairing", driver: "d1", truck: "t1", from: DAY }], "Ben")).rejects.toThrow(
    /different bases/,
  );
  await expect(removeTruck("t2")).rejects.toThrow(/only truck of D1/);
  await expect(removeProduct("petrol")).rejects.toThrow(/on T2/);
  await removeTerminal("rail");
  expect([(await getTruck("t2")).loadsAt, (await listDrivers())[0].trucks]).toEqual([["harbour"], ["t2"]]);
});
