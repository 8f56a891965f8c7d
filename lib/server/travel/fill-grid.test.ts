import { afterEach, describe, expect, test } from "vitest";
import { straightKm } from "../../domain/model/roads";
import { Grid, NO_ROAD, TOO_FAR, UNKNOWN } from "../../domain/travel/grid";
import { gridNotes, travelFromGrid } from "../../domain/travel/grid-travel";
import { placesOf } from "../../domain/travel/places";
import { pointKey, Refusal } from "../../domain/travel/service";
import { missingBlocks } from "./blocks";
import { fillGrid } from "./fill-grid";
import { openService } from "./open-service";
import { osrm } from "./osrm";
import { answerAsOsrm } from "./testing/osrm";
import { droppedConnection, startStandIn, tooManyRequests } from "./testing/stand-in";
import { answerAsValhalla } from "./testing/valhalla";
import { scatteredSites } from "./testing/world";
import { valhalla } from "./valhalla";

const standIns = [];
afterEach(() => Promise.all(standIns.splice(0).map((standIn) => standIn.close())));

async function serve(kind, options) {
  const standIn = await startStandIn(kind, options);
  standIns.push(standIn);
  return { standIn, service: openService(kind, { address: standIn.address, requestsPerSecond: 1e5, firstPauseMs: 1 }) };
}

/** Asks the stand-in about each pair alone. It skips the socket: 180,000 requests would take minutes. */
async function pairByPair(kind, points, world) {
  const [client, answer] = kind === "osrm" ? [osrm, answerAsOsrm] : [valhalla, answerAsValhalla];
  const service = client(async (path, { json }) =>
    answer({ url: new URL(path, "http://127.0.0.1"), body: JSON.stringify(json) }, { world }),
  );
  const grid = new Grid(points.length);
  for (const [from, origin] of points.entries()) {
    for (const [to, destination] of points.entries()) {
      try {
        grid.set(from, to, (await service.table([origin], [destination])).legs[0][0]);
      } catch (error) {
        if (!(error instanceof Refusal)) throw error;
        grid.mark(from, to, error.reason === "too-far" ? TOO_FAR : NO_ROAD);
      }
    }
  }
  return grid;
}

const differing = (a, b) =>
  a.metres.filter((cell, at) => cell !== b.metres[at] || a.tenths[at] !== b.tenths[at]).length;
const among = (sites) => (point) => sites.some((site) => site.lat === point.lat && site.lon === point.lon);

describe.each(["osrm", "valhalla"])("%s", (kind) => {
  test("424 stations in blocks are what asking pair by pair gives, despite 429s, a drop and nulls", async () => {
    const sites = scatteredSites(424);
    const places = placesOf(sites);
    const world = {
      offMap: among([sites[7]]),
      region: (point) => Number(among([sites[20], sites[21]])(point)),
      closed: (from, to) => from.lat === sites[30].lat && to.lon > 16.9,
      snapMetres: (point) => (point.lat === sites[40].lat ? 1400 : 5),
    };
    const { standIn, service } = await serve(kind, { world });
    standIn.mishap = (request) => (request % 7 === 3 ? tooManyRequests : request === 5 ? droppedConnection : undefined);
    const grid = new Grid(424);
    const progress = [];

    await fillGrid(grid, places.points, service, { onBlock: (_, reported) => void progress.push(reported) });

    expect(differing(grid, await pairByPair(kind, places.points, world))).toBe(0);
    expect(progress).toHaveLength(kind === "osrm" ? 5 * 5 : 9 * 9);
    expect(progress.at(-1)).toEqual({ donePairs: 424 * 424, totalPairs: 424 * 424 });
    // Finding the three troublesome stations must not cost a request for each of their 2,500 pairs.
    expect(standIn.requests.length).toBeLessThan(300);
    expect(gridNotes(grid, places, service.name)).toEqual([
      "Outside the map, so no truck is sent there: S7.",
      "No route to or from most other places: S20, S21.",
      `Far from any road that ${service.name} knows. The gap is counted as a straight line, so check the position: S40 (1.4 km).`,
    ]);
  });

  test("a service that allows less than its default is asked for less", async () => {
    const { points } = placesOf(scatteredSites(40));
    const { standIn, service } = await serve(kind, { pairs: 100 });
    const grid = new Grid(40);
    await fillGrid(grid, points, service);
    expect(differing(grid, await pairByPair(kind, points, {}))).toBe(0);
    expect(standIn.requests.length).toBeLessThan(60);
  });

  test("one-way differences are kept, and times are slowed down", async () => {
    // A tenth of a degree of latitude is 11,120 m. The stand-in adds 300 m southwards, and drives 10 m a second.
    const sites = [
      { id: "north", lat: 50.1, lon: 16 },
      { id: "south", lat: 50, lon: 16 },
      { id: "next-door", lat: 50, lon: 16 },
    ];
    const places = placesOf(sites);
    const grid = new Grid(places.points.length);
    await fillGrid(grid, places.points, (await serve(kind)).service);
    const origin = { serviceName: "It", slowdown: 1.5, fetchedAt: new Date("2026-03-02T10:00Z") };
    expect(travelFromGrid(grid, places, origin)).toEqual({
      kind: "matrix",
      km: [
        [0, 11.42, 11.42],
        [11.12, 0, 0],
        [11.12, 0, 0],
      ],
      minutes: [
        [0, 28.55, 28.55],
        [27.8, 0, 0],
        [27.8, 0, 0],
      ],
      source: { label: "It roads of 2026-03-02, times × 1.5", notes: [] },
    });
  });
});

test("pairs beyond Valhalla's longest distance are counted, and the rest are fetched", async () => {
  const places = placesOf(scatteredSites(60, 6));
  const { standIn, service } = await serve("valhalla");
  const grid = new Grid(60);
  await fillGrid(grid, places.points, service);
  const tooFar = places.points.flatMap((from) => places.points.filter((to) => straightKm(from, to) > 400)).length;
  expect(tooFar).toBeGreaterThan(500);
  expect(differing(grid, await pairByPair("valhalla", places.points, {}))).toBe(0);
  expect(gridNotes(grid, places, "Valhalla").at(-1)).toBe(
    `${tooFar.toLocaleString("en")} legs are longer than Valhalla is set to allow, and count as no road.`,
  );
  expect(standIn.requests.length).toBeLessThan(200);
});

test("a station that is too far from all others is named", async () => {
  const places = placesOf([...scatteredSites(5), { id: "Far", lat: 55, lon: 16 }]);
  const grid = new Grid(6);
  await fillGrid(grid, places.points, (await serve("valhalla")).service);
  expect(gridNotes(grid, places, "Valhalla")[0]).toBe(
    "Further from most other places than Valhalla is set to allow: Far.",
  );
});

test("what Valhalla's table misses is found by a route, and a station that is cut off costs only a few", async () => {
  const sites = scatteredSites(30);
  const { points } = placesOf(sites);
  const closed = (_, to) => to.lat === sites[3].lat;
  const missedByTable = (from, to) => to.lat === sites[8].lat || (from.lat === sites[1].lat && to.lat === sites[2].lat);
  const { standIn, service } = await serve("valhalla", { world: { closed, missedByTable } });
  const grid = new Grid(30);
  await fillGrid(grid, points, service);
  expect(differing(grid, await pairByPair("valhalla", points, { closed }))).toBe(0);
  // The table, 29 routes to S8, one from S1 to S2, and three that show S3 to be cut off.
  expect(standIn.requests).toHaveLength(1 + 29 + 1 + 3);
});

test("scattered gaps are filled with whole tiles, not row by row", () => {
  const grid = new Grid(200);
  grid.metres.fill(1);
  for (let row = 0; row < 200; row++) grid.mark(row, (row * 37) % 200, UNKNOWN);
  expect(missingBlocks(grid, { pairs: 10_000, points: 200 })).toHaveLength(4);
});

test("a position is the same place to six decimals", () => {
  expect(pointKey({ lat: 1.30000004, lon: -0.0000001 })).toBe("1.3,0");
});

test("a site with no position is named", () => {
  expect(() => placesOf([{ id: "s1", name: "Bedok", x: 1, y: 2 }])).toThrow("Bedok has no latitude and longitude");
});

test.each([
  [6, osrm],
  [2, valhalla],
])("a 425th station takes %i requests", (requests, client) => {
  const grid = new Grid(425);
  grid.metres.fill(1);
  for (let other = 0; other < 425; other++) {
    grid.mark(200, other, UNKNOWN);
    grid.mark(other, 200, UNKNOWN);
  }
  expect(missingBlocks(grid, client().limits)).toHaveLength(requests);
});
