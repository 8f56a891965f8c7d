import { existsSync } from "node:fs";
import { mkdir, mkdtemp, readdir, rename, rm, stat, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { db } from "../db/client";
import { log } from "../system/log";
import { dataFolder } from "../system/paths";
import { buildMap, explained } from "./build-map";
import { engineVersion } from "./engine-package";
import { MapError } from "./extract-file";
import { extractOf, mapInUse } from "./map-store";

// What is built from an extract lies in each server's own data folder, and is made again whenever it is missing.

/** Raise it when the street sheets or the address book are written differently. */
const FORMAT = 2;
/** A build that has failed is not tried again sooner. */
const RESPITE_MS = 60_000;

export const mapsFolder = () => join(dataFolder(), "maps");
const folderOf = (id: string) => join(mapsFolder(), `${id}+${FORMAT}+${engineVersion()}`);

/** Where one build works, out of sight until it is whole. */
export type Workshop = { extract: string; built: string; publish(): Promise<void>; clear(): Promise<void> };

export async function openWorkshop(id: string): Promise<Workshop> {
  await mkdir(mapsFolder(), { recursive: true });
  const folder = await mkdtemp(join(mapsFolder(), `${id}+building-`));
  const built = join(folder, "built");
  return {
    extract: join(folder, "extract.osm.pbf"),
    built,
    // Another process with the same data folder may have been quicker.
    publish: () =>
      rename(built, folderOf(id)).catch((error) => (existsSync(folderOf(id)) ? undefined : Promise.reject(error))),
    clear: () => rm(folder, { recursive: true, force: true, maxRetries: 3 }),
  };
}

/** Removes what is left of maps that are gone, of other releases, and of builds that crashed. */
export async function sweepMaps(): Promise<void> {
  const names = await readdir(mapsFolder()).catch(() => []);
  const where = { OR: [{ inUse: true }, { leaseUntil: { gt: new Date() } }] };
  const wanted = (await db().roadMap.findMany({ where, select: { id: true } })).map(({ id }) => id);
  for (const name of names) {
    const [path, [id]] = [join(mapsFolder(), name), name.split("+")];
    const isFresh = async () => Date.now() - ((await stat(path).catch(() => undefined))?.mtimeMs ?? 0) < 86_400_000;
    if (!name.includes("+") || (wanted.includes(id) && (path === folderOf(id) || (await isFresh())))) continue;
    await rm(path, { recursive: true, force: true });
  }
}

const builds = new Map<string, Promise<string>>();

async function rebuild(id: string): Promise<string> {
  await sweepMaps();
  const workshop = await openWorkshop(id);
  try {
    await writeFile(workshop.extract, extractOf(id));
    await buildMap(workshop.extract, workshop.built);
    await workshop.publish();
    return folderOf(id);
  } finally {
    await workshop.clear();
  }
}

/** The folder of a stored map. On another server than took the upload, or after a restore, it is built first. */
export async function localMap(id: string, patienceMs?: number): Promise<string> {
  if (existsSync(folderOf(id))) return folderOf(id);
  let build = builds.get(id);
  if (!build) {
    build = rebuild(id).catch((error) => Promise.reject(explained(error)));
    builds.set(id, build);
    build.then(
      () => builds.delete(id),
      (err) => {
        log.error({ err }, "The map could not be built on this server");
        setTimeout(() => builds.delete(id), RESPITE_MS).unref();
      },
    );
  }
  if (patienceMs === undefined) return build;
  const folder = await Promise.race([build, sleep(patienceMs, undefined, { ref: false })]);
  if (!folder) throw new MapError("This server is still building its copy of the map. Try again shortly.");
  return folder;
}

/** So that nobody has to wait for it. */
export async function prepareLocalMap(): Promise<void> {
  await sweepMaps();
  const map = await mapInUse();
  if (map) localMap(map.id).catch(() => {});
}
