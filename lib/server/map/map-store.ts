import { open } from "node:fs/promises";
import type { MapContents, MapStatus } from "../../domain/map/map-status";
import { db, type Transaction } from "../db/client";
import { newId, takeTurn } from "../db/rows";
import { HttpError } from "../http/http-error";
import { switchSource } from "../travel/travel-settings";
import type { BuildProgress } from "./build-map";
import { whyNoEngine } from "./engine-package";
import { MapError } from "./extract-file";

// The extract is kept in the database, so that every server can build from it, and a backup holds it.

const LEASE_MS = 15_000;
const PART_BYTES = 1024 * 1024;
const BROKE_OFF = "The server stopped while it was building the map. Upload it again.";

const leaseUntil = () => new Date(Date.now() + LEASE_MS);

export const mapInUse = () => db().roadMap.findFirst({ where: { inUse: true } });

export async function storedMaps(): Promise<Pick<MapStatus, "map" | "building" | "failure">> {
  const rows = await db().roadMap.findMany();
  const [used, other] = [rows.find(({ inUse }) => inUse), rows.find(({ inUse }) => !inUse)];
  const map = used && {
    id: used.id,
    name: used.name,
    bytes: used.bytes,
    uploadedAt: used.uploadedAt.toISOString(),
    uploadedBy: used.uploadedBy,
    ...(used.contents as MapContents),
  };
  if (!other) return { map };
  const { name, stage, progress } = other;
  if (other.leaseUntil && other.leaseUntil > new Date()) return { map, building: { name, stage, progress } };
  return { map, failure: { name, message: other.error ?? BROKE_OFF } };
}

/** Gives the new map's id. Only one is built at a time, on any server. */
export function beginBuild(upload: { name: string; bytes: number; uploadedBy: string }): Promise<string> {
  return db().$transaction(async (tx) => {
    await takeTurn(tx, "maps");
    const busy = await tx.roadMap.findFirst({ where: { leaseUntil: { gt: new Date() } } });
    if (busy) throw new HttpError(409, `${busy.name} is being built. Wait for it, or cancel it.`);
    await tx.roadMap.deleteMany({ where: { inUse: false } });
    const data = { ...upload, id: newId("map"), stage: "Uploading", leaseUntil: leaseUntil() };
    return (await tx.roadMap.create({ data })).id;
  });
}

/** False when the build has been cancelled. */
export async function renewBuild(id: string, progress: BuildProgress): Promise<boolean> {
  const where = { id, inUse: false, error: null };
  return (await db().roadMap.updateMany({ where, data: { ...progress, leaseUntil: leaseUntil() } })).count === 1;
}

export async function failBuild(id: string, error: string): Promise<void> {
  await db().roadMapPart.deleteMany({ where: { map: { id, inUse: false } } });
  await db().roadMap.updateMany({ where: { id, inUse: false }, data: { error, leaseUntil: null } });
}

/** Cancels a build, or forgets one that failed. The server that is building notices at its next heartbeat. */
export async function dropBuild(id?: string): Promise<void> {
  await db().$transaction(async (tx) => {
    await takeTurn(tx, "maps");
    await tx.roadMap.deleteMany({ where: { id, inUse: false } });
  });
}

/** With the distances and shapes that came from it. */
export async function dropMapInUse(tx: Transaction): Promise<void> {
  await takeTurn(tx, "maps");
  await tx.roadMap.deleteMany({ where: { inUse: true } });
  await tx.roadCache.deleteMany({ where: { id: { startsWith: "map " } } });
}

/** The one step at which the old map gives way. False if the build was cancelled just before. */
export function putInUse(id: string, bytes: number, contents: MapContents): Promise<boolean> {
  return db().$transaction(async (tx) => {
    await takeTurn(tx, "maps");
    if (!(await tx.roadMap.findUnique({ where: { id } }))) return false;
    await dropMapInUse(tx);
    const { uploadedBy } = await tx.roadMap.update({
      where: { id },
      data: { inUse: true, bytes, contents, leaseUntil: null },
    });
    if (!whyNoEngine()) await switchSource(tx, "map", uploadedBy);
    return true;
  });
}

export async function saveExtract(mapId: string, path: string, signal: AbortSignal): Promise<void> {
  let position = 0;
  for await (const bytes of (await open(path)).createReadStream({ highWaterMark: PART_BYTES })) {
    signal.throwIfAborted();
    await db().roadMapPart.createMany({ data: { mapId, position: position++, bytes } });
  }
}

export async function* extractOf(mapId: string): AsyncGenerator<Uint8Array> {
  for (let position = 0; ; position++) {
    const part = await db().roadMapPart.findUnique({ where: { mapId_position: { mapId, position } } });
    if (!part && position === 0) throw new MapError("The map has just been replaced. Try again.");
    if (!part) return;
    yield part.bytes;
  }
}
