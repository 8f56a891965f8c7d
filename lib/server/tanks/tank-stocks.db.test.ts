import { expect, it } from "vitest";
import { instantOf } from "../../domain/model/calendar";
import { suggestOrders } from "../../domain/tanks/suggest";
import { db } from "../db/client";
import { addTestCompany } from "../db/test-company";
import { useTestDatabase } from "../db/testing";
import { addOrders, ordersOfDay } from "../orders/orders";
import { fuelProblemOf } from "../plans/day-problem";
import { savePlan } from "../plans/plans";
import { acceptSuggestions, stocksFor } from "./tank-stocks";
import { removeReading, saveReadings, saveTanks } from "./tanks";

useTestDatabase();

const [YESTERDAY, TODAY] = ["2025-03-03", "2025-03-04"];
const at = (day, hour) => instantOf(day, hour * 60, "UTC");
const cell = { station: "clementi", product: "diesel" };
const stocks = () => stocksFor(TODAY, db(), at(TODAY, 0).getTime());

async function addTank() {
  await addTestCompany();
  await saveTanks([{ id: "a", ...cell, capacity: 10_000, reserve: 1000 }], "Test");
  const read = (day, litres) => ({ tank: "a", at: at(day, 0).toISOString(), litres });
  await saveReadings([read(YESTERDAY, 5000), read(TODAY, 4700)], "Test");
}

async function planDrop(day, drop) {
  const [order] = await addOrders([{ day, ...cell, litres: drop.litres }], { by: "Test", source: "typed" });
  const stops = [{ station: "clementi", start: 480, drops: [{ order: order.id, compartment: 0, ...drop }] }];
  const plan = {
    version: 1,
    kind: "fuel",
    routes: [{ truck: "t1", trips: [{ start: 420, stops }] }],
    outsourced: [],
    summary: {},
  };
  await savePlan(day, { plan, problem: await fuelProblemOf(day), baseRevision: null, by: "Test" });
}

it("estimates sales with what the driver reported, and counts today's plan", async () => {
  await addTank();
  await planDrop(YESTERDAY, { litres: 3000, actualLitres: 2700 });
  expect(suggestOrders(await stocks())).toMatchObject([{ litres: 4300, priority: "critical" }]);
  await planDrop(TODAY, { litres: 4000 });
  const planned = await stocks();
  expect(planned.storages).toMatchObject([
    { tanks: [{ estimatedSales: 3000 }], deliveries: [{ at: at(TODAY, 8).getTime(), litres: 4000, state: "planned" }] },
  ]);
  expect(suggestOrders(planned)).toEqual([]);
});

it("adds accepted suggestions once, and suggests them no more", async () => {
  await addTank();
  const accepted = [{ day: TODAY, ...cell, litres: 4300, alreadyOrdered: 0 }];
  await Promise.allSettled([acceptSuggestions(accepted, "Ann"), acceptSuggestions(accepted, "Ben")]);
  expect(await ordersOfDay(TODAY)).toMatchObject([{ litres: 4300, source: "suggested" }]);
  expect(suggestOrders(await stocks())).toEqual([]);
});

it("refuses a second unnamed tank, and a reading that its tank cannot hold", async () => {
  await addTank();
  await expect(saveTanks([{ ...cell, capacity: 5000 }], "Test")).rejects.toThrow(/name of its own/);
  await expect(saveReadings([{ tank: "a", litres: 10_001 }], "Test")).rejects.toThrow(/more than the tank/);
});

it("follows each change of a tank or a reading, whoever makes it, and forgets one that is rolled back", async () => {
  await addTank();
  const tank = async (tx = db()) => (await stocksFor(TODAY, tx, at(TODAY, 0).getTime())).storages[0].tanks[0];
  expect((await tank()).reading.litres).toBe(4700);
  await db().$executeRaw`UPDATE "TankReading" SET litres = litres - 100`;
  expect((await tank()).reading.litres).toBe(4600);
  await removeReading("a", at(TODAY, 0));
  expect((await tank()).reading.litres).toBe(4900);
  const undone = db().$transaction(async (tx) => {
    for (const capacity of [11_000, 12_000]) {
      await saveTanks([{ id: "a", ...cell, capacity }], "Test", tx);
      expect((await tank(tx)).capacity).toBe(capacity);
    }
    throw new Error("Undone");
  });
  await expect(undone).rejects.toThrow("Undone");
  expect((await tank()).capacity).toBe(10_000);
});
