import { createHash } from "node:crypto";
import { type Block, Grid } from "../../domain/travel/grid";
import { type Point, pointKey } from "../../domain/travel/service";
import type { ServiceSettings } from "../../domain/travel/settings";
import { db } from "../db/client";

type Asked = Pick<ServiceSettings, "source" | "address" | "truck" | "mapId">;

/** Another address may hold another map, and another truck may take other roads, so each has a cache of its own. */
export function cacheIdOf({ source, address, truck, mapId }: Asked): string {
  const size = truck ? ` ${truck.ladenKg} ${truck.heightMetres} ${truck.lengthMetres}` : "";
  if (source === "map") return `map ${mapId}${size}`;
  const service = `${source} ${new URL(address).href.replace(/\/+$/, "")}${size}`;
  return createHash("sha256").update(service).digest("hex").slice(0, 24);
}

export async function ensureCache(id: string): Promise<void> {
  await db().roadCache.createMany({ data: { id }, skipDuplicates: true });
}

export interface CachedGrid {
  grid: Grid;
  /** When the oldest of its figures was fetched. There is none for an empty grid. */
  fetchedAt?: Date;
}

type BlockAsText = Record<"origins" | "destinations" | "snapMetres" | "cells", string> & { fetchedAt: Date };

/** As plain text: the driver is slow to parse arrays and bytes, and base64 is a third shorter than its hex. */
function blocksOf(cacheId: string): Promise<BlockAsText[]> {
  return db().$queryRaw`
    SELECT array_to_string("origins", ' ') AS "origins", array_to_string("destinations", ' ') AS "destinations",
      array_to_string("snapMetres", ' ') AS "snapMetres", encode("cells", 'base64') AS "cells", "fetchedAt"
    FROM "RoadBlock" WHERE "cacheId" = ${cacheId}`;
}

/** What the cache knows of these points. */
export async function loadGrid(cacheId: string, points: Point[]): Promise<CachedGrid> {
  const grid = new Grid(points.length);
  const indexes = new Map(points.map((point, index) => [pointKey(point), index]));
  const indexesOf = (keys: string) => keys.split(" ").map((key) => indexes.get(key) ?? -1);
  let fetchedAt: Date | undefined;
  const oldestFirst = (await blocksOf(cacheId)).sort((a, b) => a.fetchedAt.getTime() - b.fetchedAt.getTime());
  for (const block of oldestFirst) {
    const [from, to] = [indexesOf(block.origins), indexesOf(block.destinations)];
    if (from.every((index) => index < 0) || to.every((index) => index < 0)) continue;
    grid.unpack({ from, to }, Buffer.from(block.cells, "base64"));
    const snapMetres = block.snapMetres.split(" ").map(Number);
    for (const [at, point] of [...from, ...to].entries()) {
      if (point >= 0) grid.snapMetres[point] = Math.max(grid.snapMetres[point], snapMetres[at]);
    }
    fetchedAt ??= block.fetchedAt;
  }
  return { grid, fetchedAt };
}

export async function saveBlock(cacheId: string, grid: Grid, points: Point[], block: Block): Promise<void> {
  const keysOf = (indexes: number[]) => indexes.map((index) => pointKey(points[index]));
  await db().roadBlock.createMany({
    data: {
      cacheId,
      origins: keysOf(block.from),
      destinations: keysOf(block.to),
      snapMetres: [...block.from, ...block.to].map((index) => grid.snapMetres[index]),
      cells: grid.pack(block),
    },
  });
}

export async function loadShapes(cacheId: string, legs: string[]): Promise<Map<string, string>> {
  const rows = await db().roadShape.findMany({ where: { cacheId, leg: { in: legs } } });
  return new Map(rows.map(({ leg, line }) => [leg, line]));
}

export async function saveShapes(cacheId: string, lines: Map<string, string>): Promise<void> {
  await ensureCache(cacheId);
  const data = [...lines].map(([leg, line]) => ({ cacheId, leg, line }));
  await db().roadShape.createMany({ data, skipDuplicates: true });
}

/** Forgets what every service has answered. A fetch that is under way loses its lease, and stops. */
export async function clearRoadCaches(): Promise<void> {
  await db().roadCache.deleteMany();
}
