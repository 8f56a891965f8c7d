import { execFileSync } from "node:child_process";
import { mkdtempSync, readdirSync, rmSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join, resolve } from "node:path";
import type { Command } from "commander";
import { wholeNumberFrom } from "../../lib/cli/numbers";
import { sum } from "../../lib/domain/evaluate/context";
import { Grid } from "../../lib/domain/travel/grid";
import { placesOf } from "../../lib/domain/travel/places";
import { Random } from "../../lib/engine/search/random";
import { readEntries } from "../../lib/server/map/address-book";
import { buildMap } from "../../lib/server/map/build-map";
import { mapEngine, stopEngine } from "../../lib/server/map/engine";
import { type MapNode, type MapWay, writeExtract } from "../../lib/server/map/testing/write-extract";
import { fillGrid } from "../../lib/server/travel/fill-grid";
import { cell, machine, markdownTable } from "../table";

const PLACES = 51;
const WAY_BLOCKS = 10;
const HEADER = [
  "Map",
  "File",
  "Roads",
  "Addresses",
  "Build (CPU)",
  "Most memory",
  "Most disk",
  "Kept on disk",
  `Table of ${PLACES} places (CPU)`,
  "Its memory",
];

export function register(command: Command): void {
  command
    .description("builds a map, and times a table of distances on it")
    .option("--map <extract>", "an .osm.pbf file, in place of the generated grid")
    .option("--side <junctions>", "the junctions along each side of the grid", wholeNumberFrom(20, 3000), 500)
    .action(async ({ map, side }: { map?: string; side: number }) => {
      const folder = mkdtempSync(join(tmpdir(), "ullage-bench-"));
      try {
        const extract = map ? resolve(map) : join(folder, `grid of ${side} × ${side}`);
        if (!map) writeFileSync(extract, gridOf(side));
        console.log(`${machine()}.\n\n${markdownTable(HEADER, [await measure(extract, join(folder, "built"))])}`);
      } finally {
        stopEngine();
        rmSync(folder, { recursive: true, force: true });
      }
    });
}

/** Crooked streets about 200 m apart, with a main road for every tenth, and a house at each junction. */
function gridOf(side: number): Buffer {
  const random = new Random(1);
  const nodes: MapNode[] = [];
  const ways: MapWay[] = [];
  const nameOf = (row: number, column: number) =>
    `Street ${row.toString(36)}-${Math.floor(column / WAY_BLOCKS).toString(36)}`;
  function addNode(row: number, column: number, tags?: MapNode["tags"]) {
    const [lat, lon] = [47 + (row + random.between(0, 0.3)) * 0.002, 9 + (column + random.between(0, 0.3)) * 0.003];
    nodes.push({ id: nodes.length + 1, lat, lon, tags });
  }
  for (let at = 0; at < side * side; at++) addNode(Math.floor(at / side), at % side);
  for (let at = 0; at < side * side; at++) {
    const [row, column] = [Math.floor(at / side), at % side];
    addNode(row + 0.1, column, {
      "addr:street": nameOf(row, column),
      "addr:housenumber": String((column % WAY_BLOCKS) + 1),
    });
    if (row % 40 === 20 && column % 40 === 20) addNode(row, column, { place: "village", name: `Village ${at}` });
  }
  for (let line = 0; line < side; line++) {
    const highway = line % 50 === 0 ? "primary" : line % 10 === 0 ? "secondary" : "residential";
    for (let start = 0; start < side - 1; start += WAY_BLOCKS) {
      const steps = Array.from({ length: Math.min(WAY_BLOCKS + 1, side - start) }, (_, step) => start + step);
      ways.push({
        id: ways.length + 1,
        nodes: steps.map((step) => line * side + step + 1),
        tags: { highway, name: nameOf(line, start) },
      });
      ways.push({ id: ways.length + 1, nodes: steps.map((step) => step * side + line + 1), tags: { highway } });
    }
  }
  return writeExtract(nodes, ways);
}

function bytesIn(folder: string): number {
  const sizeOf = (file: string) => (statSync(join(folder, file), { throwIfNoEntry: false })?.blocks ?? 0) * 512;
  try {
    return readdirSync(folder, { recursive: true, encoding: "utf8" }).reduce((sum, file) => sum + sizeOf(file), 0);
  } catch {
    return 0;
  }
}

/** This process's children, each with its resident memory and the processor time that it has used. */
function children() {
  const lines = execFileSync("ps", ["-A", "-o", "ppid=,pid=,rss=,time="], { encoding: "utf8" }).trim().split("\n");
  return lines.flatMap((line) => {
    const [parent, pid, kilobytes, time] = line.trim().split(/\s+/);
    const seconds = time.split(":").reduce((sum, part) => 60 * sum + Number(part), 0);
    return Number(parent) === process.pid ? { pid, bytes: Number(kilobytes) * 1024, seconds } : [];
  });
}

/** Memory, disk and processor time are sampled four times a second. */
async function watched<Result>(folder: string, work: () => Promise<Result>) {
  const most = { memory: 0, disk: 0 };
  const busy = new Map<string, number>();
  function sample() {
    const now = children();
    for (const { pid, seconds } of now) busy.set(pid, seconds);
    most.memory = Math.max(
      most.memory,
      sum(now, ({ bytes }) => bytes),
    );
    most.disk = Math.max(most.disk, bytesIn(folder));
  }
  const timer = setInterval(sample, 250);
  const began = performance.now();
  const result = await work().finally(() => clearInterval(timer));
  const seconds = (performance.now() - began) / 1000;
  sample();
  const cpuSeconds = sum([...busy.values()], (each) => each);
  return { result, time: `${cell(seconds, 0, " s")} (${cell(cpuSeconds, 0, " s")})`, ...most };
}

async function measure(extract: string, folder: string): Promise<string[]> {
  const build = await watched(folder, () => buildMap(extract, folder));
  const streets = (await readEntries(folder)).filter(({ kind }) => kind === "street");
  const random = new Random(2);
  const { points } = placesOf(
    Array.from({ length: PLACES }, (_, id) => ({
      ...streets[Math.floor(random.between(0, streets.length))],
      id: String(id),
    })).map(({ id, lat, lon }) => ({ id, lat, lon })),
  );
  const table = await watched(folder, () =>
    fillGrid(
      new Grid(points.length),
      points,
      mapEngine(async () => folder),
    ),
  );
  const megabytes = (bytes: number) => cell(bytes / 2 ** 20, bytes < 1e7 ? 1 : 0, " MB");
  return [
    basename(extract),
    megabytes(statSync(extract).size),
    cell(build.result.roads),
    cell(build.result.addresses),
    build.time,
    megabytes(build.memory),
    megabytes(build.disk),
    megabytes(bytesIn(folder)),
    table.time,
    megabytes(table.memory),
  ];
}
