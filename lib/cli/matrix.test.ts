import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { Command } from "commander";
import { afterAll, afterEach, beforeEach, expect, onTestFinished, test, vi } from "vitest";
import { smallDay } from "../../testing/small-day";
import { parseProblem } from "../domain/model/problem";
import { whyNoEngine } from "../server/map/engine-package";
import { junction, twoTowns } from "../server/map/testing/two-towns";
import { startStandIn } from "../server/travel/testing/stand-in";
import { legIn, scatteredSites } from "../server/travel/testing/world";
import { registerMatrix } from "./matrix";

const folder = mkdtempSync(join(tmpdir(), "ullage-matrix-"));
const [file, out] = [join(folder, "problem.json"), join(folder, "filled.json")];
const positions = scatteredSites(3);

beforeEach(() => {
  const { problem } = smallDay();
  const sites = problem.sites.map(({ id }, index) => ({ ...positions[index], id }));
  writeFileSync(file, JSON.stringify({ ...problem, sites }));
  vi.spyOn(console, "error").mockImplementation(() => {});
});
afterEach(() => {
  rmSync(out, { force: true });
  vi.restoreAllMocks();
});
afterAll(() => rmSync(folder, { recursive: true }));

async function serve(kind) {
  const standIn = await startStandIn(kind);
  onTestFinished(() => standIn.close());
  return standIn;
}

const matrix = (service, url, ...flags) => run("--service", service, "--url", url, "--rate", "100", ...flags);

function run(...flags) {
  const program = new Command().exitOverride().configureOutput({ writeErr() {} });
  registerMatrix(program);
  const args = ["matrix", file, "--out", out, ...flags];
  return program.parseAsync(args, { from: "user" });
}

const read = (path) => parseProblem(JSON.parse(readFileSync(path, "utf8")));

test.each(["osrm", "valhalla"])("the distances and slowed times of %s replace only the travel", async (kind) => {
  await matrix(kind, (await serve(kind)).address, "--slowdown", "1.5");
  const legs = (figure) => positions.map((from) => positions.map((to) => figure(legIn({}, from, to))));
  expect(read(out)).toEqual({
    ...read(file),
    travel: expect.objectContaining({
      kind: "matrix",
      km: legs(({ metres }) => expect.closeTo(metres / 1000, 2)),
      minutes: legs(({ seconds }) => expect.closeTo((seconds * 1.5) / 60, 1)),
    }),
  });
});

test("a site without a position is named before anything is sent", async () => {
  const standIn = await serve("osrm");
  writeFileSync(file, JSON.stringify(smallDay().problem));
  await expect(matrix("osrm", standIn.address)).rejects.toThrow("Depot has no latitude and longitude");
  expect(standIn.requests).toEqual([]);
});

test("a service that refuses leaves no file", async () => {
  const standIn = await serve("osrm");
  standIn.mishap = () => (response) => response.writeHead(403).end();
  await expect(matrix("osrm", standIn.address)).rejects.toThrow("403");
  expect(existsSync(out)).toBe(false);
});

test("a slowdown that is no number is refused", async () => {
  await expect(matrix("osrm", (await serve("osrm")).address, "--slowdown", "slow")).rejects.toThrow("--slowdown");
});

test.skipIf(whyNoEngine())("a map gives the roads that a truck of the given size may use", async () => {
  const extract = join(folder, "towns.osm.pbf");
  const problem = read(file);
  const sites = problem.sites.map(({ id }, index) => ({ id, ...junction(0, 4.5 + 2 * index) }));
  writeFileSync(file, JSON.stringify({ ...problem, sites }));
  writeFileSync(extract, twoTowns().subarray(0, 500));
  await expect(run("--map", extract)).rejects.toThrow("towns.osm.pbf: The file is cut off");

  writeFileSync(extract, twoTowns());
  await run("--map", extract, "--height", "3.2");
  // Two columns of 379 m, and one row of 556 m each way to the low bridge.
  expect(read(out).travel.km[0][1]).toBeCloseTo(1.87, 1);
});

test("it needs a map or a service", () => expect(run()).rejects.toThrow("Give --map, or both --service and --url."));
