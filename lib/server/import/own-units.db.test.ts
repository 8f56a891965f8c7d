import fc from "fast-check";
import { afterEach, describe, expect, it } from "vitest";
import { QUANTITIES, type Quantity, readNumber, writeNumber } from "../../domain/model/numbers";
import { METRIC, parseConventions, setConventions } from "../../domain/model/units";
import { ordersTable } from "../../files/import/tables/orders";
import { tanksTable } from "../../files/import/tables/tanks";
import { trucksTable } from "../../files/import/tables/trucks";
import { exampleCell } from "../../files/sheets/own-units";
import { writeCsv, writeWorkbook } from "../../files/sheets/write";
import { listStations } from "../company/stations";
import { listTrucks } from "../company/trucks";
import { db } from "../db/client";
import { useTestDatabase } from "../db/testing";
import { ordersOfDay } from "../orders/orders";
import { listSupply } from "../supply/terms";
import { listTanks } from "../tanks/tanks";
import { exportRoute, importRoute } from "./routes";
import { runImport } from "./run-import";
import { sheetOf, type TableStore } from "./store";
import { matrixStore } from "./stores/matrix";
import { ordersStore } from "./stores/orders";
import { salesStore } from "./stores/sales";
import { stationsStore, terminalsStore } from "./stores/sites";
import { supplyStore } from "./stores/supply";
import { tanksStore } from "./stores/tanks";
import { trucksStore } from "./stores/trucks";
import { readFor } from "./testing";

useTestDatabase();
afterEach(() => setConventions(METRIC));

const day = "2026-12-21";
const US = "us-gallons, miles, pounds, 12-hour, month-first";
const COMPANIES = [US, "imperial-gallons, miles, point-comma"];
const STORES: TableStore<never>[] = [
  ...[terminalsStore, stationsStore, trucksStore, ordersStore, tanksStore, salesStore, supplyStore, matrixStore],
] as never;

const use = (units: string) => setConventions(parseConventions(units));
async function save<Row>(store: TableStore<Row>, file: string | Uint8Array) {
  const { counts, unusable } = await runImport(store, Buffer.from(file), { day, save: true }, "Ann");
  expect(unusable, store.table.name).toEqual([]);
  return counts;
}
const exported = <Row>(store: TableStore<Row>) => store.exportRows({ tx: db(), day });

describe("a sheet in a company that uses gallons", () => {
  it("is read in the company's units, unless a heading or a cell names its own", () => {
    use(US);
    const litres = (file: string) => readFor(ordersTable, file).rows.map((row) => row.litres);
    expect(litres("Station,Product,Quantity\nElm,Diesel,1000\nAsh,Diesel,1000 L")).toEqual([3785.411784, 1000]);
    expect(litres("Station,Product,Litres\nElm,Diesel,1000")).toEqual([1000]);
    expect(litres("Station,Product,Gallons\nElm,Diesel,1000")).toEqual([3785.411784]);
    expect(litres("Station,Product,Imperial gallons\nElm,Diesel,1000")).toEqual([4546]);
    expect(litres("Station,Diesel\nElm,1000")).toEqual([3785.411784]);
    expect(litres("Station,Product,Qty,Unit\nElm,Diesel,1000,L\nAsh,Diesel,2,m3\nOak,Diesel,1000,")).toEqual([
      1000, 2000, 3785.411784,
    ]);
    const [tank] = readFor(tanksTable, "Station,Product,Capacity,Safe fill\nElm,Diesel,10000,9000").rows;
    expect(tank.safeFill).toBeCloseTo(0.9, 9);
  });

  it("is asked about when it names no unit beside headings that are metric", () => {
    use(US);
    const file = "Truck,Compartments,Payload kg,Cost per km\nT1,8000/6000,16000,2";
    expect(readFor(trucksTable, file).open).toEqual(["litres"]);
    expect(readFor(trucksTable, file, { litres: "metric" }).rows).toMatchObject([
      { compartments: [{ litres: 8000 }, { litres: 6000 }], payloadKg: 16_000, cost: { perKm: 2 } },
    ]);
  });

  it.each(COMPANIES)("gives back each figure that was typed, from the database and in an export: %s", async (units) => {
    use(units);
    const between = (least: number, most: number) =>
      fc.integer({ min: least * 100, max: most * 100 }).map((hundredths) => hundredths / 100);
    const figures = fc.record({
      ...{ rate: between(50, 400), compartment: between(900, 3000), payload: between(9000, 30_000) },
      ...{ height: between(9, 14), range: between(100, 500), mileage: between(1, 5), order: between(200, 9000) },
      ...{ capacity: between(9000, 20_000), price: between(2, 9), allocation: between(9000, 900_000) },
    });
    const rows = fc
      .sample(figures, { seed: 23, numRuns: 25 })
      .map((row, index) => ({ ...row, name: `S${index + 10}` }));
    type Row = (typeof rows)[number];
    const file = (header: string, line: (row: Row) => unknown[]) =>
      [header, ...rows.map((row) => line(row).join())].join("\n");
    await save(
      terminalsStore,
      file("Name,Lat,Lon", ({ name }) => [`T${name}`, 40, -75]),
    );
    await save(
      stationsStore,
      file("Name,Lat,Lon,Pump rate", ({ name, rate }) => [name, 41, -75, rate]),
    );
    await save(
      trucksStore,
      file("Truck,Terminal,Compartments,Payload,Height,Max distance,Cost per mile", (row) => [
        ...[row.name, "TS10", row.compartment, row.payload, row.height, row.range, row.mileage],
      ]),
    );
    await save(
      ordersStore,
      file("Station,Product,Quantity", ({ name, order }) => [name, "Diesel", order]),
    );
    await save(
      tanksStore,
      file("Station,Product,Capacity", ({ name, capacity }) => [name, "Diesel", capacity]),
    );
    await save(
      supplyStore,
      file("Terminal,Product,Rack price,Daily allocation", (row) => [
        `T${row.name}`,
        "Diesel",
        row.price,
        row.allocation,
      ]),
    );

    const [trucks, supply] = [await listTrucks(), await listSupply(db())];
    const stored: [keyof Row, Quantity, (number | undefined)[], TableStore<never>][] = [
      ["rate", QUANTITIES.rate, (await listStations()).map((each) => each.litresPerMinute), STORES[1]],
      ["compartment", QUANTITIES.load, trucks.map((each) => each.compartments[0].litres), STORES[2]],
      ["payload", QUANTITIES.payload, trucks.map((each) => each.payloadKg), STORES[2]],
      ["height", QUANTITIES.length, trucks.map((each) => each.size?.heightMetres), STORES[2]],
      ["range", QUANTITIES.range, trucks.map((each) => each.maxKm), STORES[2]],
      ["mileage", QUANTITIES.mileage, trucks.map((each) => each.cost?.perKm), STORES[2]],
      ["order", QUANTITIES.load, (await ordersOfDay(day)).map((each) => each.litres), STORES[3]],
      ["capacity", QUANTITIES.tank, (await listTanks()).map((each) => each.capacity), STORES[4]],
      ["price", QUANTITIES.price, supply.map((each) => each.pricePerLitre), STORES[6]],
      ["allocation", QUANTITIES.allocation, supply.map((each) => each.dayLitres), STORES[6]],
    ];
    for (const [key, quantity, values, store] of stored) {
      const typed = rows.map((row) => row[key]).sort();
      const inBoxes = values.map((value = 0) =>
        readNumber(writeNumber(value, quantity), { ...quantity, measure: undefined }),
      );
      expect(inBoxes.sort(), key).toEqual(typed);
      expect((await exported(store)).flat().map(Number), key).toEqual(expect.arrayContaining(typed));
    }
  });

  it.each(COMPANIES)("exports metric records so that importing them changes nothing: %s", async (units) => {
    for (const store of STORES) await save(store, writeCsv(sheetOf(store.table, store.table.examples)));
    await save(
      stationsStore,
      "Name,Plane x km,Plane y km,Litres per minute,Open\nGrid,-1.5,2,650,00:00-12:00; 22:00-02:00",
    );
    await save(
      tanksStore,
      `Station,Product,Capacity,Stock,Date,Time\nGrid,Diesel,9000,4321.5,${new Date(Date.now() - 2 * 86_400_000).toISOString().slice(0, 10)},13:05:30`,
    );
    await save(
      trucksStore,
      "Truck,Compartments,Least fill,Not driven between,Axles empty kg,Axles max kg,Axle positions m,Compartment centres m,Height m,Cost per km\n" +
        "T9,7000 (Petrol 95)/4500.5,500/-,1800-5200/-,5200/3100,7500/11500,0/4.6,2.5/4.25,3.8,1.1250",
    );
    const before = await Promise.all(STORES.map(exported));
    use(units);
    for (const store of STORES) {
      const rows = await exported(store);
      for (const file of [writeCsv(rows), writeWorkbook([{ name: "Sheet", rows }])])
        expect(await save(store, file), store.table.name).toMatchObject({ add: 0, change: 0, remove: 0 });
    }
    use("");
    expect(await Promise.all(STORES.map(exported))).toEqual(before);
  });

  it("has templates that import as they are", async () => {
    use(US);
    for (const store of STORES) await save(store, writeCsv(sheetOf(store.table, store.table.examples, exampleCell)));
    expect((await exported(trucksStore))[1].slice(0, 3)).toEqual(["T1", "Harbour terminal", "2100/1600/1300"]);
  });

  it("is metric for a request that names no units, even beside one that does", async () => {
    await save(stationsStore, "Name,Lat,Lon\nElm,41,-75");
    const file = Buffer.from("Station,Product,Quantity\nElm,Diesel,1000").toString("base64");
    const request = (units: string, more = {}) =>
      new Request(`http://localhost/api/sheets/orders?day=${day}`, {
        headers: { host: "localhost", "content-type": "application/json", "ullage-units": units },
        ...more,
      });
    await importRoute(ordersStore)(request(US, { method: "POST", body: JSON.stringify({ file, day, save: true }) }));
    const texts = await Promise.all(
      [US, "", "furlongs"].map(async (units) => (await exportRoute(ordersStore)(request(units))).text()),
    );
    expect(texts[0]).toMatch(/,US gallons,.*\r\n.*,Diesel,1000,/);
    expect(texts[1]).toMatch(/,Litres,.*\r\n.*,Diesel,3785.411784,/);
    expect(texts[2]).toContain("“furlongs” is not among litres, us-gallons");
  });
});
