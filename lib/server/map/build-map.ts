import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdir, rm, stat, symlink, writeFile } from "node:fs/promises";
import { join, resolve } from "node:path";
import { createInterface } from "node:readline";
import type { MapContents } from "../../domain/map/map-status";
import { engineConfig } from "./engine-config";
import { engineProgram, whyNoEngine } from "./engine-package";
import { BadExtract, checkExtract, MapError } from "./extract-file";
import { type Fault, giveWay, MapProcess } from "./map-process";
import { checkRoom, freeBytes } from "./room";

export type BuildProgress = { stage: string; progress: number };
type Options = { signal?: AbortSignal; onProgress?(progress: BuildProgress): void };

const INDEXED = 0.25;
/** What the builder prints as each stage starts, and about how much of a whole build is done by then. */
const STAGES: [string, BuildProgress][] = [
  ["Parsing files for ways", { stage: "Reading the roads", progress: 0.3 }],
  ["Parsing files for nodes", { stage: "Reading the junctions", progress: 0.42 }],
  ["Creating graph edges", { stage: "Joining the roads", progress: 0.5 }],
  ["Enhancing local graph", { stage: "Working out speeds and turns", progress: 0.62 }],
  ["GraphFilter: Filter", { stage: "Leaving out paths", progress: 0.72 }],
  ["HierarchyBuilder", { stage: "Finding the through roads", progress: 0.8 }],
  ["Validating, finishing", { stage: "Checking the roads", progress: 0.9 }],
];
/** The builder does not always notice a write that failed, so with less than this left its files are not trusted. */
const LEAST_FREE_BYTES = 2 ** 20;
const DISK_FULL = "The disk is full. Make room, and try again.";

/** Builds, in child processes, all that is needed of an extract: street map, address book and, with the engine, graph. */
export async function buildMap(extract: string, folder: string, options: Options = {}): Promise<MapContents> {
  await checkExtract(extract);
  await checkRoom((await stat(extract)).size, folder);
  const checkDisk = async () => {
    if ((await freeBytes(folder)) < LEAST_FREE_BYTES) throw new MapError(DISK_FULL);
  };
  try {
    await mkdir(folder, { recursive: true });
    const contents = await index(extract, folder, options);
    if (!whyNoEngine()) await buildGraph(extract, folder, options);
    await checkDisk();
    return contents;
  } catch (error) {
    await checkDisk();
    throw explained(error);
  }
}

/** A full disk, in words. Any other error is passed on. */
export function explained(error: unknown): unknown {
  return /ENOSPC|EDQUOT|No space left/.test(String(error)) ? new MapError(DISK_FULL) : error;
}

function failure({ message, isBadExtract, signal }: Fault): MapError {
  if (isBadExtract) return new BadExtract(message);
  if (signal === "SIGKILL") return new MapError("The build was killed. The machine may have run out of memory.");
  return new MapError(`The build failed: ${message.slice(0, 200)}.`);
}

async function index(extract: string, folder: string, { signal, onProgress }: Options): Promise<MapContents> {
  const report = (share: number) => onProgress?.({ stage: "Reading streets and addresses", progress: share * INDEXED });
  const reader = new MapProcess();
  report(0);
  try {
    const outcome = await reader.ask(folder, { task: "index", extract }, { signal, onProgress: report });
    if ("error" in outcome) throw failure(outcome.error);
    return outcome.result as MapContents;
  } finally {
    reader.stop();
  }
}

async function buildGraph(extract: string, folder: string, { signal, onProgress }: Options): Promise<void> {
  const config = engineConfig(folder, { logs: true });
  const configFile = join(folder, "build.json");
  await writeFile(configFile, JSON.stringify(config));
  // The builder goes by the ending of a file's name.
  const link = join(folder, "extract.osm.pbf");
  await symlink(resolve(extract), link);

  async function run(program: string): Promise<void> {
    signal?.throwIfAborted();
    // If this process dies, the builder's next line finds its pipe closed, and that ends it.
    const child = spawn(engineProgram(program), ["-c", configFile, link], { cwd: folder, stdio: "pipe" });
    giveWay(child);
    const cancel = () => child.kill("SIGKILL");
    signal?.addEventListener("abort", cancel);
    let lastLine = "";
    for (const output of [child.stdout, child.stderr]) {
      createInterface(output).on("line", (line) => {
        lastLine = line.replace(/^.*?\] /, "").trim() || lastLine;
        const stage = STAGES.find(([words]) => lastLine.startsWith(words));
        if (stage) onProgress?.(stage[1]);
      });
    }
    const [code, killedBy] = await once(child, "close").catch(({ message }) => {
      throw failure({ message });
    });
    signal?.removeEventListener("abort", cancel);
    signal?.throwIfAborted();
    if (code !== 0) throw failure({ message: lastLine || `it ended with ${killedBy ?? code}`, signal: killedBy });
  }

  // Borders tell the builder which side of the road is driven on, and each country's rules of access.
  onProgress?.({ stage: "Reading the borders", progress: INDEXED });
  await run("valhalla_build_admins");
  await run("valhalla_build_tiles");
  for (const file of [configFile, link, config.mjolnir.admin]) await rm(file, { force: true });
}
