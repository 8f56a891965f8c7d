import { gzipSync } from "node:zlib";
import { afterEach, expect, test } from "vitest";
import { DEFAULT_TRAVEL_SETTINGS, travelSettingsSchema } from "../../domain/travel/settings";
import { MAX_REPLY_BYTES } from "./connection";
import { openService } from "./open-service";
import { testService } from "./service-test";
import { droppedConnection, startStandIn, tooManyRequests, unavailable } from "./testing/stand-in";

const SITES = [
  { id: "t", name: "Terminal", lat: 50, lon: 16 },
  { id: "s", name: "Bedok", lat: 50.1, lon: 16 },
];
const standIns = [];
afterEach(() => Promise.all(standIns.splice(0).map((standIn) => standIn.close())));

async function start(kind = "osrm", options = {}) {
  standIns.push(await startStandIn(kind, options));
  return standIns.at(-1);
}

function tryOut({ address }, options = {}, kind = "osrm") {
  return testService(openService(kind, { address, requestsPerSecond: 1e5, firstPauseMs: 1, ...options }), SITES);
}

test.each([
  ["osrm", "OSRM"],
  ["valhalla", "Valhalla"],
])("a working %s gives a real leg", async (kind, name) => {
  const outcome = await tryOut(await start(kind), {}, kind);
  expect(outcome).toEqual({ works: true, message: `${name} works: Terminal to Bedok is 11.1 km and 19 min.` });
});

test.each([
  ["asked too often (HTTP 429)", tooManyRequests, 4],
  ["is failing (HTTP 503)", unavailable, 4],
  ["dropped the connection", droppedConnection, 4],
  ["refuses access (HTTP 403)", (response) => response.writeHead(403).end(), 1],
  ["but not as OSRM does", (response) => response.end("<html>Welcome</html>"), 1],
  ["one of another size", (response) => response.end('{"code":"Ok","durations":[],"distances":[]}'), 1],
  ["asked too often", (response) => response.writeHead(429, { "retry-after": "3600" }).end(), 1],
])("says %j, and retries only what may pass", async (words, mishap, requests) => {
  const standIn = await start();
  standIn.mishap = () => mishap;
  expect(await tryOut(standIn)).toEqual({ works: false, message: expect.stringContaining(words) });
  expect(standIn.requests).toHaveLength(requests);
});

test("a silent service times out", async () => {
  const standIn = await start();
  standIn.mishap = () => () => {};
  expect((await tryOut(standIn, { timeoutMs: 50, attempts: 1 })).message).toContain("did not answer within 0.05 s");
});

test("a stopped service is reported", async () => {
  const standIn = await start();
  await standIn.close();
  expect((await tryOut(standIn)).message).toContain("Nothing is listening at 127.0.0.1");
});

test("a redirect is not followed", async () => {
  const [standIn, elsewhere] = [await start(), await start()];
  standIn.mishap = () => (response) => response.writeHead(302, { location: elsewhere.address }).end();
  expect((await tryOut(standIn)).message).toContain("redirects are not followed");
  expect(elsewhere.requests).toEqual([]);
});

test("a reply is capped by its unpacked size", async () => {
  const standIn = await start();
  const packed = gzipSync(Buffer.alloc(MAX_REPLY_BYTES + 1, " "));
  standIn.mishap = () => (response) => response.writeHead(200, { "content-encoding": "gzip" }).end(packed);
  expect((await tryOut(standIn)).message).toContain("more than 16 MB");
});

test("the wrong kind of service, and a map of another area, are told apart", async () => {
  expect((await tryOut(await start("valhalla"))).message).toContain("not as OSRM does");
  expect((await tryOut(await start("osrm"), {}, "valhalla")).message).toContain("not as Valhalla does");
  const abroad = await start("osrm", { world: { snapMetres: () => 812_000 } });
  expect((await tryOut(abroad)).message).toContain("nearest road is 812.0 km");
  const empty = await start("valhalla", { world: { offMap: () => true } });
  expect((await tryOut(empty, {}, "valhalla")).message).toContain("no road near one of them");
});

test("it waits as long as Retry-After says, and between requests as the rate says", async () => {
  const standIn = await start();
  standIn.mishap = (request) => request === 1 && ((response) => response.writeHead(429, { "retry-after": "1" }).end());
  const began = performance.now();
  expect((await tryOut(standIn, { requestsPerSecond: 5 })).works).toBe(true);
  expect(performance.now() - began).toBeGreaterThan(1000 + 200 - 10);
});

test("a key in the address is sent with each request", async () => {
  const standIn = await start("valhalla");
  await tryOut({ address: `${standIn.address}/?api_key=abc` }, {}, "valhalla");
  expect(standIn.requests).toEqual(["/sources_to_targets?api_key=abc", "/route?api_key=abc"]);
});

test.each(["", "localhost:5000", "ftp://localhost", "http://user:secret@localhost"])("%j is no address", (address) => {
  const { error } = travelSettingsSchema.safeParse({ ...DEFAULT_TRAVEL_SETTINGS, source: "osrm", address });
  expect(error.issues.map((issue) => issue.path)).toEqual([["address"]]);
});
