import { expect, test } from "vitest";
import { evaluate } from "../../domain/evaluate";
import { listProducts } from "../company/products";
import { listStations, removeStation, saveStations } from "../company/stations";
import { db } from "../db/client";
import { addTestCompany } from "../db/test-company";
import { useTestDatabase } from "../db/testing";
import { addOrders, changeOrder, ordersOfDay } from "../orders/orders";
import { fuelProblemOf } from "../plans/day-problem";
import { loadPlan } from "../plans/plans";
import { DIESEL } from "./fleet";
import { clearDemo, hasDemo, keepDemo } from "./index";

useTestDatabase();

const ana = { by: "Ana", source: "typed" };
const noonOf = (day) => new Date(`${day}T12:00+08:00`);

/** The litres that a day's plan leaves short, once it is seen to keep every rule and to fit the day's live orders. */
async function shortOn(day) {
  const { problem, plan } = await loadPlan(day, "fuel");
  expect(problem).toEqual(await fuelProblemOf(day));
  const { broken, summary } = evaluate(problem, plan);
  expect(broken).toEqual([]);
  return summary.shortLitres;
}

test("it opens on a full plan and a short day, also a week later, keeps what a user changed, and clears", async () => {
  await Promise.all([keepDemo(noonOf("2026-03-02")), keepDemo(noonOf("2026-03-02"))]);
  expect(await shortOn("2026-03-02")).toBe(0);
  expect(await shortOn("2026-03-03")).toBeGreaterThan(10_000);

  const [{ id }] = await ordersOfDay("2026-03-03");
  await changeOrder(id, { litres: 1234 }, ana);
  const changedDay = await ordersOfDay("2026-03-03");
  await keepDemo(noonOf("2026-03-03"));
  expect(await ordersOfDay("2026-03-03")).toEqual(changedDay);

  await removeStation("demo-yishun", { withOrders: true });
  await keepDemo(noonOf("2026-03-09"));
  expect(await shortOn("2026-03-09")).toBe(0);
  expect(await shortOn("2026-03-10")).toBeGreaterThan(10_000);
  expect((await ordersOfDay("2026-03-03")).find((order) => order.id === id).litres).toBe(1234);

  // Clearing is for good, and keeps what the user added.
  const [station] = await saveStations([{ name: "My own", lat: 1.3, lon: 103.8 }], "Ana");
  await addOrders([{ day: "2030-01-01", station, product: DIESEL, litres: 100 }], ana);
  const afterPublish = () =>
    Promise.all([db().carrier, db().customer, db().deliveryNote, db().orderRequest].map((table) => table.count()));
  expect(await afterPublish()).not.toContain(0);
  await clearDemo();
  expect(await afterPublish()).toEqual([0, 0, 0, 0]);
  await keepDemo(noonOf("2031-01-01"));

  expect(await hasDemo()).toBe(false);
  expect([...(await listStations()), ...(await listProducts())].map(({ name }) => name)).toEqual(["My own", "Diesel"]);
  const { order, truck, terminal, plan, planInput } = db();
  expect(await Promise.all([order, truck, terminal, plan, planInput].map((table) => table.count()))).toEqual([
    1, 0, 0, 0, 0,
  ]);
});

test("it stays out of a database that is in use", async () => {
  await addTestCompany();
  await keepDemo();
  expect([await hasDemo(), await db().station.count()]).toEqual([false, 3]);
});
