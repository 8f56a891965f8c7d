import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { writeCsv, writeWorkbook } from "../../files/sheets/write";
import { listProducts } from "../company/products";
import { updateSettings } from "../company/settings";
import { listStations, saveStations } from "../company/stations";
import { listTrucks, saveTrucks } from "../company/trucks";
import { db } from "../db/client";
import { addTestCompany } from "../db/test-company";
import { useTestDatabase } from "../db/testing";
import { saveHaulageSites } from "../haulage/sites";
import { addOrders, ordersOfDay } from "../orders/orders";
import { listReadings, saveReadings, saveTanks } from "../tanks/tanks";
import { loadDistanceTable } from "../travel/travel-table";
import { runImport } from "./run-import";
import { sheetOf } from "./store";
import { matrixStore } from "./stores/matrix";
import { ordersStore } from "./stores/orders";
import { stationsStore, terminalsStore } from "./stores/sites";
import { tanksStore } from "./stores/tanks";
import { trucksStore } from "./stores/trucks";

useTestDatabase();

const day = "2026-12-21";
const STORES = {
  terminals: terminalsStore,
  stations: stationsStore,
  trucks: trucksStore,
  orders: ordersStore,
  tanks: tanksStore,
  distances: matrixStore,
};
const example = (name) => readFileSync(new URL(`../../../examples/${name}.csv`, import.meta.url));
const preview = (store, file, choices) => runImport(store, Buffer.from(file), { day, ...choices }, "Ann");
const save = (store, file, choices) => preview(store, file, { save: true, ...choices });
const NOTHING_NEW = { add: 0, change: 0, remove: 0, unusable: 0 };

describe("an import", () => {
  it("fills an empty database from the examples, and adds nothing when it is repeated", async () => {
    const added = [];
    for (const [name, store] of Object.entries(STORES)) added.push((await save(store, example(name))).counts.add);
    expect(added).toEqual([1, 16, 4, 34, 6, 4]);
    expect((await listProducts()).map(({ name, kgPerLitre }) => [name, kgPerLitre])).toEqual([
      ["Diesel", 0.84],
      ["Petrol 95", 0.75],
      ["Petrol 98", 0.75],
    ]);
    expect((await listTrucks())[3].shift).toEqual([900, 1620]);
    for (const [name, store] of Object.entries(STORES))
      expect((await save(store, example(name))).counts, name).toMatchObject(NOTHING_NEW);
    expect([await db().order.count(), await db().orderChange.count(), await db().tankReading.count()]).toEqual([
      34, 34, 6,
    ]);
  });

  it("adds once when the same file is sent twice at once", async () => {
    const file = "Name,Lat,Lon\nOrlen,52.1,21\nOrlen,52.2,21\n,52.3,21";
    await Promise.all([save(stationsStore, file), save(stationsStore, file)]);
    expect(await db().station.count()).toBe(3);
  });

  it("saves nothing in a preview, while a question is open, or when its last step fails", async () => {
    await addTestCompany();
    await preview(ordersStore, "Station,Kerosene\nBedok,500");
    await expect(save(ordersStore, 'Station,Kerosene\nBedok,"1,500"')).rejects.toThrow(/Which number/);
    const failing = {
      ...ordersStore,
      async compare(rows, context) {
        const compared = await ordersStore.compare(rows, context);
        return { ...compared, save: () => compared.save().then(() => Promise.reject(new Error("disk full"))) };
      },
    };
    await expect(save(failing, "Station,Kerosene\nBedok,500")).rejects.toThrow("disk full");
    expect([await db().order.count(), await db().product.count()]).toEqual([0, 2]);
  });

  it("leaves alone what the file has no column for, and clears what it leaves blank", async () => {
    await addTestCompany();
    const { changes } = await save(stationsStore, "Id,Lat,Lon\n7,1.33,103.93");
    expect(changes).toMatchObject([{ action: "change", detail: "Latitude 1.327 → 1.33" }]);
    expect((await listStations())[0]).toMatchObject({
      id: "bedok",
      code: "007",
      window: { earliest: 360, latest: 720 },
    });
    await save(ordersStore, "Station,Product,Litres,From,Priority\nBedok,Diesel,5000,08:00,high");
    await save(ordersStore, "Station,Product,Litres,From\n007,diesel,6000,");
    const [order, ...others] = await ordersOfDay(day);
    expect([order.litres, order.priority, order.window, others]).toEqual([6000, "high", undefined, []]);
  });

  it("suggests near matches for an unknown name, and uses the one that is chosen", async () => {
    await addTestCompany();
    const file = "Station,Product,Litres\nClemnti,Diesel,500\nYishun,Disel,700";
    const first = await preview(ordersStore, file);
    expect(first.unusable.map(({ cause }) => cause)).toEqual([
      'There is no station "Clemnti". Did you mean "Clementi"?',
      'There is no product "Disel". Did you mean "Diesel", or a new one?',
    ]);
    await save(ordersStore, file, {
      matches: Object.fromEntries(first.unknownNames.map(({ key, suggestions }) => [key, suggestions[0].id])),
    });
    expect(await ordersOfDay(day)).toMatchObject([
      { station: "clementi", litres: 500 },
      { station: "yishun", product: "diesel" },
    ]);
  });

  it("never picks among stations that share a name", async () => {
    await addTestCompany();
    await saveStations([{ name: "Yishun", lat: 1.43, lon: 103.84 }], "Test");
    expect((await preview(ordersStore, "Station,Diesel\nYishun,500")).unusable).toEqual([
      { line: 2, cause: '2 stations are called "Yishun". Give the id' },
    ]);
  });

  it("does not move yesterday's orders when their file is used again for today", async () => {
    await addTestCompany();
    const file = "Order no,Station,Product,Litres\nA17,Bedok,Diesel,500\nA17,Bedok,Petrol,600";
    for (const each of ["2026-12-20", day, day]) await save(ordersStore, file, { day: each });
    expect([(await ordersOfDay("2026-12-20")).length, (await ordersOfDay(day)).length]).toEqual([2, 2]);
  });

  it("remembers the columns that were chosen for these headers", async () => {
    await save(stationsStore, "Name,P,Q\nA,103.8,1.3", { mapping: ["name", "lon", "lat"] });
    expect(await preview(stationsStore, "Name,P,Q\nB,103.9,1.4")).toMatchObject({
      remembered: true,
      changes: [{ position: { lat: 1.4, lon: 103.9 } }],
    });
  });

  it("stores distances by site, the way back the same unless it is given", async () => {
    await addTestCompany();
    await save(matrixStore, "From,To,Km\nharbour,007,20\nHarbour,Yishun,15\nYishun,Harbour,16");
    expect(await loadDistanceTable()).toMatchObject({
      places: ["harbour", "bedok", "yishun"],
      km: [
        [0, 20, 15],
        [20, 0, null],
        [16, null, 0],
      ],
    });
  });

  it("shows each place of a square table with the line of its own row", async () => {
    await addTestCompany();
    const { changes } = await preview(matrixStore, ",Harbour,Bedok,Yishun\nHarbour,0,4,5\nBedok,4,0,6\nYishun,5,6,0");
    expect(changes.map(({ line }) => line)).toEqual([2, 3, 4]);
  });

  it("knows haulage sites in a table of distances, and wants no road between them and stations", async () => {
    await addTestCompany();
    const sites = ["Quay", "Yard", "Shed"].map((name) => ({ name, kind: "depot" as const }));
    const [quay, yard] = await saveHaulageSites(sites, "Test");
    const { notes } = await save(
      matrixStore,
      "From,To,Km\nHarbour,Bedok,4\nHarbour,Yishun,5\nBedok,Yishun,6\nquay,yard,2",
    );
    expect(notes).toEqual([
      "Not in the table, so no truck can get there: Clementi and Shed.",
      "4 pairs given one way only: the way back is taken to be the same.",
    ]);
    expect((await loadDistanceTable())?.places).toEqual(["harbour", "bedok", "yishun", quay, yard]);
  });

  it("dates readings on the company's clock, and refuses those that cannot be", async () => {
    await addTestCompany();
    await updateSettings({ timeZone: "Asia/Singapore" }, "Test");
    await saveTanks([{ station: "bedok", product: "diesel", capacity: 10_000 }], "Test");
    const rows = [
      "Bedok,4700,2025-01-02 06:00",
      "Bedok,12000,2025-01-03 06:00",
      "Bedok,500,2999-01-01 06:00",
      "Yishun,500,2025-01-02 06:00",
    ];
    const { unusable } = await save(tanksStore, `Station,Diesel,Date\n${rows.join("\n")}`);
    expect(await listReadings()).toMatchObject([{ at: "2025-01-01T22:00:00.000Z", litres: 4700 }]);
    expect(unusable.map(({ cause }) => cause).join()).toMatch(
      /more than the tank.*in the future.*has no "Diesel" tank/,
    );
  });
});

describe("templates and exports", () => {
  it("asks where new trucks are based only when there are several terminals", async () => {
    await save(terminalsStore, "Name,Lat,Lon\nNorth,50,7");
    expect((await save(trucksStore, "Truck,Capacity\nT1,9000")).counts.add).toBe(1);
    await save(terminalsStore, "Name,Lat,Lon\nSouth,49,7");
    const file = "Truck,Capacity\nT1,9000\nT2,8000";
    const { ready, questions } = await preview(trucksStore, file);
    expect(ready).toBe(false);
    const south = questions[0].options.find(({ label }) => label === "South").value;
    await save(trucksStore, file, { answers: { terminal: south } });
    const trucks = await db().truck.findMany({ orderBy: { name: "asc" } });
    expect(trucks.map(({ terminalId }) => terminalId === south)).toEqual([false, true]);
  });

  it("takes a percentage of the capacity that a tank already has, and names all missing columns", async () => {
    await save(stationsStore, "Name,Lat,Lon\nElm,50,7");
    await save(tanksStore, "Station,Product,Capacity\nElm,=2+2,20000");
    await save(tanksStore, "Station,Product,Level %\nElm,=2+2,80");
    expect(await db().tankReading.findMany()).toMatchObject([{ litres: 16_000 }]);
    const exported = writeCsv(await tanksStore.exportRows({ tx: db(), day }));
    expect((await preview(tanksStore, exported)).counts).toEqual({ ...NOTHING_NEW, same: 1 });
    await expect(save(ordersStore, "Station,Note\nElm,x")).rejects.toThrow("no column for Product and Litres");
  });

  it("reads a reading's time from the clock on a day when it changes", async () => {
    await updateSettings({ timeZone: "Europe/Warsaw" }, "Ann");
    await save(stationsStore, "Name,Lat,Lon\nElm,50,7");
    await save(tanksStore, "Station,Product,Capacity,Stock,Date,Time\nElm,Diesel,9000,500,2026-03-29,12:00");
    expect((await db().tankReading.findFirst()).at.toISOString()).toBe("2026-03-29T10:00:00.000Z");
  });

  it("each template imports as it is", async () => {
    for (const [name, store] of Object.entries(STORES)) {
      const { counts } = await save(store, writeCsv(sheetOf(store.table, store.table.examples)));
      expect([counts.add > 0, counts.unusable], name).toEqual([true, 0]);
    }
  });

  async function addAwkwardCompany() {
    await addTestCompany();
    const site = {
      address: 'Unit 2, "The Yard"',
      stopMinutes: 7.125,
      litresPerMinute: 650,
      open: [
        [360, 720],
        [1320, 1560],
      ],
      requires: ["low, narrow"],
    };
    const window = { earliest: 1450, due: 1480, latest: 1500, soft: true };
    const [odd] = await saveStations(
      [
        { name: "=Total; Ünï", code: "0042", lat: 1.234, lon: 103.8, window, ...site },
        { name: "Yishun", lat: 1.4, lon: 103.8 },
        { lat: 1.35, lon: 103.9 },
        { name: "Total" },
        { name: "Grid", x: -1.5, y: 2 },
      ],
      "Test",
    );
    const limits = {
      payloadKg: 18_000,
      shift: [900, 1620],
      maxMinutes: 600,
      maxKm: 400,
      maxTrips: 3,
      rest: { afterDrivingMinutes: 270, minutes: 45 },
    };
    const cost = { fixed: 120, perKm: 1.125, perHour: 30, perTrip: 5 };
    const compartments = [{ litres: 7000, product: "diesel" }, { litres: 4500.5 }];
    await saveTrucks(
      [
        {
          name: "007",
          terminal: "harbour",
          compartments,
          metered: false,
          singleProduct: true,
          inService: false,
          tags: ["a", "b c"],
          cost,
          ...limits,
        },
      ],
      "Test",
    );
    const terms = {
      litres: 5000,
      minLitres: 1000,
      priority: "critical",
      window,
      readyAt: 300,
      outsourcePrice: 99.5,
      reference: "-0017",
    };
    const plain = { day, station: "yishun", product: "petrol" };
    await addOrders(
      [
        { day, station: odd, product: "diesel", ...terms },
        { ...plain, litres: 100, window: {} },
        { ...plain, litres: 200 },
      ],
      { by: "Test", source: "typed" },
    );
    const tank = { station: odd, product: "diesel", capacity: 10_000 };
    const [first] = await saveTanks(
      [
        { ...tank, name: "01", safeFill: 0.955, reserve: 500, dailySales: 1200 },
        { ...tank, name: "02" },
      ],
      "Test",
    );
    await saveReadings(
      [
        { tank: first, litres: 0 },
        { tank: first, litres: 900, at: new Date(Date.now() - 9e7).toISOString() },
      ],
      "Test",
    );
    await save(matrixStore, "From,To,Km,Minutes\nHarbour,0042,1.5,3\n0042,Harbour,no road,\nHarbour,Elsewhere,9,");
  }

  it.each([
    ["CSV", writeCsv],
    ["a workbook", (rows) => writeWorkbook([{ name: "Data", rows }])],
  ])("an export as %s imports again unchanged, and rebuilds an empty database", async (_, write) => {
    await addAwkwardCompany();
    const exportAll = () => Promise.all(Object.values(STORES).map((store) => store.exportRows({ tx: db(), day })));
    const exported = await exportAll();
    for (const [index, [name, store]] of Object.entries(STORES).entries()) {
      expect(await preview(store, write(exported[index])), name).toMatchObject({
        ready: true,
        unusable: [],
        counts: NOTHING_NEW,
      });
    }
    const bare = (records) =>
      records.map(({ id, updatedAt, updatedBy, terminal, compartments, ...fields }) => JSON.stringify(fields)).sort();
    const records = async () => [bare(await listStations()), bare(await listTrucks())];
    const before = await records();
    await db().$executeRaw`TRUNCATE "Station", "Terminal", "Product", "DistanceTable" CASCADE`;
    for (const [index, store] of Object.values(STORES).entries()) await save(store, write(exported[index]));
    const sorted = (sheets) => sheets.map((rows) => rows.map((row) => JSON.stringify(row)).sort());
    expect(sorted(await exportAll())).toEqual(sorted(exported));
    expect(await records()).toEqual(before);
  });
});
