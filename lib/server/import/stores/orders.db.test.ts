import { beforeEach, expect, test } from "vitest";
import { writeCsv } from "../../../files/sheets/write";
import { listProducts } from "../../company/products";
import { db } from "../../db/client";
import { addTestCompany } from "../../db/test-company";
import { useTestDatabase } from "../../db/testing";
import { addOrders, ordersOfDay } from "../../orders/orders";
import { runImport } from "../run-import";
import { ordersStore } from "./orders";

useTestDatabase();
beforeEach(addTestCompany);

const day = "2026-12-21";
const add = (litres, source) =>
  addOrders([{ day, station: "bedok", product: "diesel", litres }], { by: "Ana", source });
const save = (text, role) => runImport(ordersStore, Buffer.from(text), { day, save: true }, "Ben", role);
const stored = async () => (await ordersOfDay(day)).map(({ source, litres, reference }) => [source, litres, reference]);

test("an exported urgent order that is changed and imported is still that order", async () => {
  await add(5000, "typed");
  await add(900, "urgent");
  const exported = Buffer.from(writeCsv(await ordersStore.exportRows({ tx: db(), day }))).toString();
  expect((await save(exported)).counts).toMatchObject({ same: 2, add: 0 });
  const { changes } = await save(exported.replace(",900,", ",950,"));
  expect(changes[0].detail).toBe("Litres 900 → 950");
  expect(await stored()).toEqual([
    ["typed", 5000, undefined],
    ["urgent", 950, undefined],
  ]);
});

test("a typed order takes its number from a file, and one with other litres is added only with a notice", async () => {
  await add(5000, "typed");
  const file = (line) => `Reference,Station,Product,Litres\n${line}`;
  const other = await save(file("SO-2,Bedok,Diesel,3000"));
  expect(other.notes.join()).toContain("comes on top of it: Bedok, Diesel (5,000 L)");
  await save(file("SO-1,Bedok,Diesel,5000"));
  expect(await stored()).toEqual([
    ["typed", 5000, "SO-1"],
    ["imported", 3000, "SO-2"],
  ]);
});

test("amounts far from the usual are pointed out", async () => {
  const { notes } = await save("Station,Product,Litres\nBedok,Diesel,12\nYishun,Diesel,9000");
  expect(notes).toContain("Check 12 L on line 2. Usually it is 50 to 120,000 L.");
});

test("only a role that keeps products adds one by importing", async () => {
  const file = "Station,Product,Litres\nBedok,Kerosene,1000\nBedok,Diesel,2000";
  const { unusable, counts } = await save(file, "operator");
  expect([counts.add, JSON.stringify(unusable), (await listProducts()).length]).toEqual([
    1,
    expect.stringContaining("A manager can add it"),
    2,
  ]);
  await save(file, "manager");
  expect(await listProducts()).toHaveLength(3);
});
