import { existsSync, mkdtempSync, readdirSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, afterEach, beforeEach, describe, expect, test, vi } from "vitest";
import { backUp } from "../backup/back-up";
import { checkBackup, restore } from "../backup/restore";
import { saveTerminals } from "../company/terminals";
import { saveTrucks } from "../company/trucks";
import { databaseUrl, db, disconnect } from "../db/client";
import { useTestDatabase } from "../db/testing";
import { changeSource } from "../travel/administer";
import { travelFor } from "../travel/travel-for";
import { getTravelSettings } from "../travel/travel-settings";
import { mapStatus, matchAddresses, removeMap } from "./administer";
import { stopEngine } from "./engine";
import * as enginePackage from "./engine-package";
import { mapsFolder } from "./local-map";
import * as mapProcess from "./map-process";
import { dropBuild } from "./map-store";
import * as room from "./room";
import { junction, twoTowns } from "./testing/two-towns";
import { writeExtract } from "./testing/write-extract";
import { uploadMap } from "./upload";

useTestDatabase();

const folder = mkdtempSync(join(tmpdir(), "ullage-upload-"));
const onServer = (name) => vi.stubEnv("ULLAGE_DATA", join(folder, name));
beforeEach(() => void onServer("first"));
afterEach(() => void vi.restoreAllMocks());
afterAll(() => {
  stopEngine();
  rmSync(folder, { recursive: true });
});

const towns = twoTowns();
const send = (bytes, name = "next.osm.pbf", statedBytes = bytes.length) =>
  uploadMap({ name, by: "Test", statedBytes, chunks: [bytes] });
const upload = async (bytes, name) => (await send(bytes, name)).built;
const banks = [
  { id: "west", ...junction(0, 4.5) },
  { id: "east", ...junction(0, 6.5) },
];
/** The row of the bridge that the way between the banks takes. */
const bridge = async () => Math.round(((await travelFor(banks)).km[0][1] - 0.758) / 1.112);

describe.skipIf(enginePackage.whyNoEngine())("with the engine", () => {
  test("a map becomes the source, for the fleet's largest truck, until it is replaced or removed", async () => {
    await upload(towns, "towns.osm.pbf");
    expect((await travelFor(banks)).source.label).toMatch(/^Map roads of/);
    expect(await bridge()).toBe(4);

    await saveTerminals([{ name: "West", ...banks[0] }], "Test");
    const truck = (name, size) => ({ name, terminal: "west", compartments: [{ litres: 5000 }], size });
    await saveTrucks([truck("Tall", { ladenKg: 12_000, heightMetres: 3.8, lengthMetres: 8 })], "Test");
    expect(await bridge()).toBe(2);
    await saveTrucks([truck("Heavy", { ladenKg: 26_000, heightMetres: 3, lengthMetres: 8 })], "Test");
    expect(await bridge()).toBe(3);

    await upload(twoTowns({ bridges: [{}] }));
    expect(await bridge()).toBe(0);
    expect(readdirSync(mapsFolder())).toHaveLength(1);

    await removeMap("Test");
    expect((await travelFor(banks)).kind).toBe("straight");
    expect([readdirSync(mapsFolder()), await db().roadMapPart.count()]).toEqual([[], 0]);
  });

  test("bad files, a killed build, a full disk and a cancel all leave the old map working", async () => {
    await upload(towns, "towns.osm.pbf");
    const failure = async (bytes) =>
      upload(bytes).then(
        async () => (await mapStatus()).failure?.message,
        (error) => error.message,
      );

    expect(await failure(Buffer.alloc(0))).toBe("The file is empty.");
    expect(await failure(Buffer.from("<?xml version='1.0'?><osm/>"))).toContain("It is XML");
    expect(await failure(towns.subarray(0, -10))).toContain("cut off");
    expect(await failure(Buffer.from(towns).fill(7, 150, 170))).toContain("damaged");
    expect(await failure(writeExtract([{ id: 1, lat: 1, lon: 1 }], []))).toContain("has no roads");
    await expect(send(towns, "planet.osm.pbf", 80e9)).rejects.toMatchObject({
      status: 413,
      message: expect.stringContaining("the limit is"),
    });

    // The builder is killed as it starts, as the kernel does to a process that takes too much memory.
    const killing = vi
      .spyOn(mapProcess, "giveWay")
      .mockImplementation((child) => /valhalla_build/.test(child.spawnfile) && child.kill("SIGKILL"));
    expect(await failure(towns)).toContain("The build was killed");
    killing.mockRestore();

    const filling = vi.spyOn(room, "freeBytes").mockResolvedValue(0);
    expect(await failure(towns)).toContain("The disk is full");
    filling.mockRestore();

    const { built } = await send(towns);
    await expect(send(towns)).rejects.toMatchObject({ status: 409 });
    await dropBuild();
    await built;

    const status = await mapStatus();
    expect([status.map.name, status.building, status.failure]).toEqual(["towns.osm.pbf", undefined, undefined]);
    expect(await bridge()).toBe(4);
    expect(readdirSync(mapsFolder())).toHaveLength(1);
  });

  test("another server builds its own copy, from a restored backup too", async () => {
    await upload(towns);
    const path = join(folder, "backup");
    await backUp(databaseUrl(), path);
    await removeMap("Test");
    await restore(databaseUrl(), await checkBackup(path), { replace: true });
    await disconnect();
    onServer("second");
    expect(existsSync(mapsFolder())).toBe(false);
    expect((await matchAddresses(["Church Street 7"]))[0].sure).toBe(true);
    expect(await bridge()).toBe(4);
  });
});

test("a build whose server has stopped is reported, and blocks no other", async () => {
  await db().roadMap.create({
    data: { id: "m", name: "lost.osm.pbf", bytes: 1, uploadedBy: "Test", leaseUntil: new Date(0) },
  });
  expect((await mapStatus()).failure).toEqual({
    name: "lost.osm.pbf",
    message: expect.stringContaining("The server stopped"),
  });
  await expect(send(Buffer.from("no map"))).rejects.toMatchObject({ status: 400 });
});

test("without the engine a map gives addresses, and distances stay as they were", async () => {
  vi.spyOn(enginePackage, "whyNoEngine").mockReturnValue("It is not installed.");
  onServer("plain");
  await upload(towns);
  expect(await mapStatus()).toMatchObject({ noEngine: "It is not installed.", addressSearch: "map" });
  expect((await matchAddresses(["Church Street 7"]))[0].sure).toBe(true);
  const settings = await getTravelSettings();
  expect(settings.source).toBe("straight");
  await expect(changeSource({ ...settings, source: "map" }, "Test")).rejects.toThrow("It is not installed.");
});
