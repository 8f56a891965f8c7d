import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, beforeAll, describe, expect, test, vi } from "vitest";
import { sheetAt } from "../../domain/map/street-sheets";
import { USUAL_SIZE } from "../../domain/model/truck-size";
import { Grid } from "../../domain/travel/grid";
import { travelFromGrid } from "../../domain/travel/grid-travel";
import { placesOf } from "../../domain/travel/places";
import { fillGrid } from "../travel/fill-grid";
import { openAddressSearch } from "./address-search";
import { buildMap } from "./build-map";
import { mapEngine, stopEngine } from "./engine";
import { whyNoEngine } from "./engine-package";
import { readSheet } from "./street-sheets";
import { junction, twoTowns } from "./testing/two-towns";

const folder = mkdtempSync(join(tmpdir(), "ullage-engine-"));
const built = join(folder, "built");
const progress = [];
let contents: Awaited<ReturnType<typeof buildMap>>;

beforeAll(async () => {
  writeFileSync(join(folder, "towns (1)"), twoTowns());
  contents = await buildMap(join(folder, "towns (1)"), built, {
    onProgress: (step) => progress.push(step.progress),
  });
});
afterAll(() => {
  stopEngine();
  rmSync(folder, { recursive: true });
});

async function travelOf(sites, service = mapEngine(async () => built)) {
  const places = placesOf(sites);
  const grid = new Grid(places.points.length);
  await fillGrid(grid, places.points, service);
  return travelFromGrid(grid, places, { serviceName: service.name, slowdown: 1, fetchedAt: new Date() });
}

const site = (id, row, column) => ({ id, ...junction(row, column) });

describe.skipIf(whyNoEngine())("the real engine", () => {
  test("tells how far its build has come", () => {
    expect(progress).toEqual(progress.toSorted((a, b) => a - b));
    expect(new Set(progress).size).toBe(9);
  });

  // Up the bank to the first bridge that takes it, over, and down again. No tanker may take the bridge of row 0.
  test.each([
    ["a small tanker", { ladenKg: 12_000, heightMetres: 3, lengthMetres: 8 }, 1],
    ["a tall one", { ladenKg: 12_000, heightMetres: 3.8, lengthMetres: 8 }, 2],
    ["a tall and heavy one", { ladenKg: 26_000, heightMetres: 3.8, lengthMetres: 8 }, 3],
    ["a tall, heavy and long one", USUAL_SIZE, 4],
  ])("sends %s over the nearest bridge that it may use", async (_, size, row) => {
    const service = mapEngine(async () => built, size);
    const sites = [site("west", 0, 4.5), site("east", 0, 6.5)];
    expect((await travelOf(sites, service)).km[0][1]).toBeCloseTo(2 * row * 0.556 + 2 * 0.379, 1);
    const [line] = await service.shapes(sites);
    expect(Math.max(...line.map(({ lat }) => lat))).toBeCloseTo(junction(row, 0).lat, 5);
  });

  test("a point off the map costs a few requests, and is named", async () => {
    const service = mapEngine(async () => built);
    const asked = [vi.spyOn(service, "table"), vi.spyOn(service, "leg")];
    const sites = Array.from({ length: 57 }, (_, index) =>
      site(`S${index}`, index % 12, 2 * Math.floor(index / 12) + 0.5),
    );
    const { km, source } = await travelOf([...sites, { id: "Far", lat: 50.6, lon: 9.02 }], service);
    expect(source.notes).toEqual(["Outside the map, so no truck is sent there: Far."]);
    expect(km.flat().filter((cell) => cell === null)).toHaveLength(2 * 57);
    expect(asked.flatMap(({ mock }) => mock.calls).length).toBeLessThan(60);
  });

  test("the way from a far place to its road is counted, and one that is outside the map has none", async () => {
    // Two rows south of the grid are 1,112 m, and forty are 22.2 km.
    const sites = [site("Depot", 0, 0.5), site("Kerb", 0, 2.5), site("Farm", -2, 2.5), site("Beyond", -40, 2.5)];
    const { km, minutes, source } = await travelOf(sites);
    expect(km[0]).toEqual([0, expect.closeTo(0.758, 2), expect.closeTo(0.758 + 1.112, 2), null]);
    expect(minutes[0][2] - minutes[0][1]).toBeCloseTo((1.112 / 30) * 60, 1);
    expect(source.notes).toEqual([
      "Outside the map, so no truck is sent there: Beyond (22.2 km).",
      expect.stringContaining("Farm (1.1 km)"),
    ]);
  });

  test("a request that is cancelled ends at once, and the next is answered", async () => {
    const service = mapEngine(async () => built);
    const points = [junction(0, 0.5), junction(0, 2.5)];
    stopEngine();
    await expect(service.table(points, points, AbortSignal.timeout(20))).rejects.toThrow(/aborted/);
    expect((await service.leg(points[0], points[1])).metres).toBeCloseTo(758, -1);
  });
});

test("the map's contents are counted", () => {
  const box = { south: 47, west: 9, north: 47.055, east: 9.055 };
  expect(contents).toEqual({ box, roads: 12 + 24 + 5, addresses: 5, fuelStations: 1, towns: 2 });
});

test("the street map has towns and the river from afar, and named streets close up", async () => {
  const [far, near] = await Promise.all([1, 3].map((scale) => readSheet(built, sheetAt(scale, 47.001, 9.001))));
  expect(far.towns.map(({ name }) => name)).toEqual(["Westby", "Easton"]);
  expect(far.lines.map(([kind]) => kind)).toEqual(["river"]);
  expect(near.lines.map(([, , name]) => name)).toContain("Mill Street");
  expect(await readSheet(built, "3_0_0")).toEqual({ lines: [], towns: [] });
});

test.each([
  ["4 Mill St, Easton", true, "Mill Street 4, 9002 Easton"],
  ["Mill Street 4, 9001 Westby, Switzerland", true, "Mill Street 4, 9001 Westby"],
  ["AEULE-STR. 12 A, Westby", true, "Äulestrasse 12a, Westby"],
  ["Church Street 7", true, "Church Street 7, Easton"],
  ["Heron Fuels, Easton", true, "Ferry Road 30, Easton"],
  ["petrol station", false, "Ferry Road 30, Easton"],
  ["Mill Street 4", false, expect.stringContaining("Mill Street 4")],
  ["Mill Street 4, 9001 Easton", false, expect.stringContaining("Mill Street 4")],
  ["Church Street 7, Faraway", false, "Church Street 7, Easton"],
  ["Chruch Street 7, Easton", false, "Church Street 7, Easton"],
  ["Church Street 9, Easton", false, "Church Street, Easton"],
  ["Äulestrasse 12, Westby", false, "Äulestrasse, Westby"],
  ["Quay Street 7", false, undefined],
])("%s is sure: %s", async (text, sure, address) => {
  const match = await (await openAddressSearch(built))(text);
  expect({ sure: match.sure, address: match.places[0]?.address }).toEqual({ sure, address });
});
