import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { legKey } from "../../domain/travel/legs";
import { decodeLine } from "../../domain/travel/line";
import { placesOf } from "../../domain/travel/places";
import { DEFAULT_TRAVEL_SETTINGS } from "../../domain/travel/settings";
import { saveStations } from "../company/stations";
import { db } from "../db/client";
import { useTestDatabase } from "../db/testing";
import { cancelFetch, travelStatus } from "./administer";
import { startFetch } from "./background-fetch";
import { cacheIdOf, clearRoadCaches } from "./road-cache";
import { chooseFallback, endLease, fetchStateOf, takeLease } from "./road-fetch";
import { roadShapes } from "./shapes";
import { startStandIn } from "./testing/stand-in";
import { legIn, lineBetween, scatteredSites } from "./testing/world";
import { travelFor } from "./travel-for";
import { saveTravelSettings } from "./travel-settings";
import { loadDistanceTable, saveDistanceTable } from "./travel-table";

useTestDatabase();

const ISLAND = { lat: 49, lon: 16 };
const world = { region: ({ lat }) => Number(lat === ISLAND.lat) };
/** A failure that is not retried, which keeps these tests quick. */
const locked = (response) => response.writeHead(403).end();
const trueKm = (sites) => sites.map((from) => sites.map((to) => legIn(world, from, to).metres / 1000));

let standIn: Awaited<ReturnType<typeof startStandIn>>;
beforeEach(async () => {
  standIn = await startStandIn("osrm", { world });
});
afterEach(() => standIn.close());

async function choose(source = "osrm") {
  const settings = { ...DEFAULT_TRAVEL_SETTINGS, source, address: standIn.address, requestsPerSecond: 1000 };
  await saveTravelSettings(settings, "test");
  return { settings, cacheId: cacheIdOf(settings) };
}

async function fetched(settings, sites) {
  await startFetch(settings, placesOf(sites).points);
  await vi.waitUntil(async () => !(await fetchStateOf(cacheIdOf(settings))).running, 60_000);
}

test("nothing is sent anywhere until a service is the source", async () => {
  const sites = scatteredSites(3);
  expect(await travelFor(sites)).toEqual({ kind: "straight", detour: 1.3, speedKmh: 40 });
  await choose("straight");
  await travelFor(sites);
  await expect(roadShapes([sites])).rejects.toThrow("No road service is set");
  expect(standIn.requests).toEqual([]);
});

test("only an administrator is told where a failing service is", async () => {
  const { settings } = await choose();
  const sites = scatteredSites(3);
  await standIn.close();
  const lease = await takeLease(cacheIdOf(settings));
  const { host } = new URL(settings.address);
  await endLease(lease, `Nothing is listening at ${host}.`);
  const refusals = await Promise.all([travelFor(sites), roadShapes([sites])].map((asking) => asking.catch(String)));
  for (const told of [...refusals, (await travelStatus()).fetch.failure.message]) {
    expect(told).toContain("Nothing is listening at the road service.");
  }
  expect((await travelStatus({ showsAddress: true })).fetch.failure.message).toContain(host);
  standIn = await startStandIn("osrm", { world });
});

test("a new or moved station fetches only its own row and column", async () => {
  const { settings } = await choose();
  const [added, ...sites] = scatteredSites(151);
  await fetched(settings, sites);
  expect((await travelFor(sites)).km).toEqual(trueKm(sites));
  expect(standIn.pairsServed).toBe(150 * 150);

  standIn.pairsServed = 0;
  const grown = [...sites, added];
  expect((await travelFor(grown)).km).toEqual(trueKm(grown));
  expect(standIn.pairsServed).toBe(151 + 150);

  standIn.pairsServed = 0;
  const moved = grown.with(5, { ...grown[5], lat: 50.5 }).reverse();
  expect((await travelFor(moved)).km).toEqual(trueKm(moved));
  expect(standIn.pairsServed).toBe(151 + 150);
});

test("an interrupted fetch goes on where it stopped", async () => {
  const { settings, cacheId } = await choose();
  const sites = scatteredSites(250);
  standIn.mishap = (request) => request === 5 && locked;
  await fetched(settings, sites);
  expect(await fetchStateOf(cacheId)).toMatchObject({ donePairs: 35_000, totalPairs: 62_500, failure: {} });

  await fetched(settings, sites);
  expect((await travelFor(sites)).km).toEqual(trueKm(sites));
  expect(standIn.pairsServed).toBe(62_500);
  expect((await fetchStateOf(cacheId)).failure).toBeUndefined();
});

test("two requests share one fetch, and a crashed server's fetch is taken over", async () => {
  const { cacheId } = await choose();
  await takeLease(cacheId);
  expect(await takeLease(cacheId)).toBeUndefined();
  await db().roadCache.updateMany({ data: { leaseUntil: new Date(0) } });
  const sites = scatteredSites(5);
  const [first, second] = await Promise.all([travelFor(sites), travelFor(sites)]);
  expect(first).toEqual(second);
  expect(standIn.requests).toHaveLength(1);
});

test("when the service is down nothing is mixed: it says so, and each stopgap is named", async () => {
  const { cacheId } = await choose();
  const sites = scatteredSites(4);
  const known = await travelFor(sites.slice(0, 3));
  standIn.mishap = () => locked;
  expect(await travelFor(sites.slice(0, 3))).toEqual(known);
  await expect(travelFor(sites)).rejects.toMatchObject({ status: 503, message: expect.stringContaining("HTTP 403") });

  await chooseFallback(cacheId, "cache");
  const cached = await travelFor(sites);
  expect(cached.km).toEqual([...known.km.map((row) => [...row, null]), [null, null, null, 0]]);
  expect(cached.source.label).toContain("saved distances only");
  expect(cached.source.notes).toContain("No saved distances: S3.");

  await chooseFallback(cacheId, "straight");
  const straight = await travelFor(sites);
  expect(straight.kind).toBe("straight");
  expect(straight.source.label).toBe("Straight lines × 1.3 at 40 km/h, in place of OSRM");

  standIn.mishap = undefined;
  await chooseFallback(cacheId, null);
  expect((await travelFor(sites)).km).toEqual(trueKm(sites));
});

test("forgotten distances are fetched again", async () => {
  await choose();
  await travelFor(scatteredSites(3));
  await clearRoadCaches();
  await travelFor(scatteredSites(3));
  expect(standIn.pairsServed).toBe(18);
});

test("shapes are cached by leg, in Valhalla's 20 points at a time, and a leg with no route spoils no other", async () => {
  await standIn.close();
  standIn = await startStandIn("valhalla", { world });
  await choose("valhalla");
  const path = scatteredSites(30).map(({ lat, lon }) => ({ lat, lon }));
  await roadShapes([path]);
  expect(standIn.requests).toHaveLength(2);

  standIn.mishap = () => locked;
  const lines = await roadShapes([path]);
  expect(Object.keys(lines)).toHaveLength(29);
  expect(decodeLine(lines[legKey(path[21], path[22])])).toEqual(lineBetween(path[21], path[22]));

  standIn.mishap = undefined;
  const withIsland = await roadShapes([[path[9], path[3], ISLAND]]);
  expect(decodeLine(withIsland[legKey(path[9], path[3])])).toHaveLength(3);
  expect(withIsland[legKey(path[3], ISLAND)]).toBe("");
});

test("the company's own table is kept exactly, and used", async () => {
  await choose("table");
  const sites = [{ id: "1", name: "Bedok" }, { id: "T" }];
  await expect(travelFor(sites)).rejects.toThrow("No distance table has been imported");
  const table = {
    places: ["T", "bedok"],
    km: [
      [0, 12.3456789],
      [null, 0],
    ],
  };
  await saveDistanceTable(table);
  expect(await loadDistanceTable()).toMatchObject(table);
  expect(await travelFor(sites)).toMatchObject({
    km: [
      [0, null],
      [12.3456789, 0],
    ],
    speedKmh: 40,
  });
});

test("a station that is added after the table is found in it by its code", async () => {
  await choose("table");
  await saveDistanceTable({
    places: ["T", "42"],
    km: [
      [0, 7],
      [8, 0],
    ],
  });
  const [id] = await saveStations([{ name: "Tuas", code: "0042" }], "Test");
  expect((await travelFor([{ id: "T" }, { id, name: "Tuas" }])).km).toEqual([
    [0, 7],
    [8, 0],
  ]);
});

test("a service that hangs keeps nobody from a stopgap, and its fetch can be cancelled", async () => {
  const { cacheId } = await choose();
  standIn.mishap = () => () => {};
  const waiting = travelFor(scatteredSites(3));
  await vi.waitUntil(() => standIn.requests.length > 0, 10_000);
  await chooseFallback(cacheId, "straight");
  expect((await waiting).kind).toBe("straight");
  await cancelFetch("Dana");
  expect(await fetchStateOf(cacheId)).toMatchObject({
    running: false,
    failure: { message: "Dana cancelled the fetch." },
  });
});
