import { beforeEach, describe, expect, test } from "vitest";
import { POST as postBulk } from "../../../app/api/orders/bulk/route";
import { addDays, weekdayOf } from "../../domain/model/calendar";
import { today } from "../company/settings";
import { saveStations } from "../company/stations";
import { db } from "../db/client";
import { addTestCompany } from "../db/test-company";
import { useTestDatabase } from "../db/testing";
import { editDayCells } from "./order-cells";
import { previewUpload, uploadOrders } from "./order-upload";
import { addOrders, changeOrder, getOrder, listOrders, orderHistory, ordersOfDay } from "./orders";
import { editStandingCells, placeStandingOrders } from "./standing-orders";

useTestDatabase();
beforeEach(addTestCompany);

const day = "2026-03-02";
const cell = { station: "bedok", product: "diesel" };
const ana = { by: "Ana", source: "typed" };
const ben = { by: "Ben", source: "typed" };
const terms = (litres) => (litres ? { litres } : null);
const edit = (seen, litres) => ({ ...cell, seen: terms(seen), terms: terms(litres) });
const row = (litres, more) => ({ day, ...cell, litres, ...more });
const litresOn = async (day) => (await ordersOfDay(day)).map(({ litres }) => litres);

describe("editing", () => {
  test("Undo brings back the very orders that were deleted from a cell, but not over a new one", async () => {
    const added = await addOrders([row(5000, { reference: "A-1" }), row(3000, { reference: "A-2" })], ana);
    const undo = (litres) => editDayCells(day, [{ ...edit(0, litres), restores: true }], ben);
    for (const litres of [5000, 3000]) await editDayCells(day, [edit(litres, 0)], ben);
    for (const litres of [3000, 5000]) await undo(litres);
    expect(await ordersOfDay(day)).toMatchObject(
      added.map(({ id, line, litres, reference }) => ({ id, line, litres, reference })),
    );

    await editDayCells(day, [edit(5000, 0)], ben);
    await addOrders([row(700)], ana);
    expect(await undo(5000)).toMatchObject([{ saved: false }]);
  });

  test("the second of two people gets the first one's value, and overwrites nothing", async () => {
    await editDayCells(day, [edit(0, 5000)], ana);
    await editDayCells(day, [edit(5000, 6000)], ana);
    expect(await editDayCells(day, [edit(5000, 7000)], ben)).toMatchObject([
      { saved: false, terms: { litres: 6000 }, by: "Ana" },
    ]);
    await editDayCells(day, [edit(6000, 0)], ana);
    expect(await editDayCells(day, [edit(6000, 7000)], ben)).toMatchObject([{ saved: false, terms: null, by: "Ana" }]);
    expect(await litresOn(day)).toEqual([]);
  });

  test("of many who fill an empty cell at once, exactly one is saved", async () => {
    const answers = await Promise.all([1, 2, 3, 4, 5, 6].map((litres) => editDayCells(day, [edit(0, litres)], ana)));
    const saved = answers.flat().filter(({ saved }) => saved);
    expect(saved).toHaveLength(1);
    expect(await litresOn(day)).toEqual([saved[0].terms.litres]);
  });

  test("the history has each change once, and outlives the order", async () => {
    await editDayCells(day, [edit(0, 5000)], ana);
    expect(await editDayCells(day, [edit(0, 5000)], ana)).toMatchObject([{ saved: true }]);
    await editDayCells(day, [edit(5000, 0)], ben);
    expect((await orderHistory({ day, limit: 9, offset: 0 })).items).toMatchObject([
      { by: "Ben", before: { litres: 5000 }, after: null },
      { by: "Ana", before: null, after: { litres: 5000 } },
    ]);
  });

  test("a change to an older revision is refused", async () => {
    const [{ id, revision }] = await addOrders([row(5000)], ana);
    await changeOrder(id, { litres: 6000, revision }, ana);
    await expect(changeOrder(id, { litres: 7000, revision }, ben)).rejects.toMatchObject({
      status: 409,
      details: { current: { litres: 6000, revision: 2 } },
    });
  });

  test("a shortfall is carried over once only", async () => {
    const carry = ({ id }) =>
      addOrders([row(400, { day: addDays(day, 1), carriedFrom: id })], { by: "Ana", source: "carried" });
    const [order] = await addOrders([row(5000)], ana);
    const [carried] = await carry(order);
    await expect(carry(order)).rejects.toThrow("once only");
    await expect(carry(carried)).rejects.toThrow("once only");
  });
});

describe("uploading", () => {
  test("a repeat changes nothing, even at the same moment", async () => {
    const rows = [row(1000), row(2000), row(3000, { reference: "A-1" })];
    const counts = await Promise.all([uploadOrders(rows, ana), uploadOrders(rows, ana)]);
    expect(counts.map(({ added, unchanged }) => [added, unchanged]).sort()).toEqual([
      [0, 3],
      [3, 0],
    ]);
    expect((await previewUpload(rows.toReversed())).map(({ outcome }) => outcome)).toEqual(Array(3).fill("unchanged"));
    expect(await litresOn(day)).toEqual([1000, 2000, 3000]);
  });

  test("a reference follows its order to another day, and 0 litres removes it", async () => {
    const next = addDays(day, 1);
    await uploadOrders([row(3000, { reference: "A-1" })], ana);
    await uploadOrders([row(3500, { reference: "A-1", day: next })], ana);
    expect([await litresOn(day), await litresOn(next)]).toEqual([[], [3500]]);
    expect(await uploadOrders([row(0, { reference: "A-1" })], ana)).toMatchObject({ removed: 1 });
    expect(await litresOn(next)).toEqual([]);
  });

  test("neither an upload nor the grid replaces an urgent order", async () => {
    await addOrders([row(900)], { by: "Ana", source: "urgent" });
    await uploadOrders([row(5000)], ana);
    await editDayCells(day, [edit(5000, 6000)], ana);
    expect(await litresOn(day)).toEqual([900, 6000]);
  });

  test("it is undone with the caller's transaction", async () => {
    const failing = db().$transaction(async (tx) => {
      await uploadOrders([row(5000)], ana, tx);
      throw new Error("later step");
    });
    await expect(failing).rejects.toThrow("later step");
    expect(await litresOn(day)).toEqual([]);
  });

  test("over HTTP, codes and names will do, and one bad row refuses all", async () => {
    async function upload(...orders) {
      const request = {
        method: "POST",
        headers: { "content-type": "application/json" },
        body: JSON.stringify({ orders }),
      };
      return (await postBulk(new Request("http://127.0.0.1/api/orders/bulk", request))).json();
    }
    const good = row(5000, { station: "007", product: "DIESEL" });
    expect((await upload(good, row(1, { station: "7" }))).error.message).toBe(
      'orders.1.station: there is no station "7".',
    );
    expect((await upload(good, row(1, { minLitres: 2 }))).error.message).toBe(
      "orders.1.minLitres: is more than the order",
    );
    await saveStations([{ name: "Orlen" }, { name: "Orlen" }], "Ana");
    expect((await upload(good, row(1, { station: "Orlen" }))).error.message).toContain("names several");
    expect(await litresOn(day)).toEqual([]);
    expect(await upload(good)).toEqual({ added: 1, changed: 0, unchanged: 0, removed: 0 });
  });
});

describe("standing orders", () => {
  let coming = "";
  const stand = (seen, litres) => editStandingCells(weekdayOf(coming), [edit(seen, litres)], "Ana");
  beforeEach(async () => {
    coming = addDays(await today(), 3);
    await stand(0, 4000);
  });

  test("fill their weekday once, but not the past", async () => {
    expect(await Promise.all([litresOn(coming), litresOn(coming)])).toEqual([[4000], [4000]]);
    expect([await litresOn(addDays(coming, 1)), await litresOn(addDays(coming, -7))]).toEqual([[], []]);
  });

  test("do not come back after being removed from a day", async () => {
    await ordersOfDay(coming);
    await editDayCells(coming, [edit(4000, 0)], ben);
    expect(await litresOn(coming)).toEqual([]);
  });

  test("are followed by the days that nobody has changed", async () => {
    const later = addDays(coming, 7);
    await Promise.all([placeStandingOrders(coming), placeStandingOrders(coming)]);
    await editDayCells(later, [edit(4000, 4500)], ben);
    await stand(4000, 5000);
    expect([await litresOn(coming), await litresOn(later)]).toEqual([[5000], [4500]]);
    await stand(5000, 0);
    expect([await litresOn(coming), await litresOn(later)]).toEqual([[], [4500]]);
  });

  test("are the same in a range, by id and in the history, and keep their id when changed", async () => {
    const [order] = await ordersOfDay(coming);
    const range = await listOrders({ from: addDays(coming, -14), to: addDays(coming, 7), limit: 10, offset: 0 });
    expect(range).toEqual({ items: [order, ...(await ordersOfDay(addDays(coming, 7)))], total: 2 });
    expect(await getOrder(order.id)).toEqual(order);
    const history = async () => (await orderHistory({ day: coming, limit: 10, offset: 0 })).items;
    const [placing] = await history();
    expect(placing).toMatchObject({ order: order.id, by: "Standing order", after: { litres: 4000 } });
    expect(await db().order.count()).toBe(0);

    await changeOrder(order.id, { litres: 4100, revision: 1 }, ben);
    expect(await ordersOfDay(coming)).toMatchObject([{ id: order.id, litres: 4100, revision: 2 }]);
    expect(await history()).toEqual([expect.objectContaining({ by: "Ben" }), placing]);
  });

  test("come back under a new id once stored, ended and begun again", async () => {
    const [first] = await ordersOfDay(coming);
    await placeStandingOrders(coming);
    expect(await ordersOfDay(coming)).toEqual([first]);
    await stand(4000, 0);
    await stand(0, 3000);
    const [second] = await ordersOfDay(coming);
    expect([second.litres, second.id === first.id]).toEqual([3000, false]);
  });

  test("are followed again after Delete and Undo", async () => {
    await editDayCells(coming, [edit(4000, 0)], ben);
    await editDayCells(coming, [{ ...edit(0, 4000), restores: true }], ben);
    await stand(4000, 5000);
    expect(await ordersOfDay(coming)).toMatchObject([{ litres: 5000, source: "standing" }]);
  });

  test("give way to the real order when it is uploaded", async () => {
    await ordersOfDay(coming);
    await uploadOrders([row(4200, { day: coming, reference: "A-1" })], ana);
    expect(await litresOn(coming)).toEqual([4200]);
  });
});
