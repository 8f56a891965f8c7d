import { deflateSync, inflateSync } from "node:zlib";
import type { Site } from "../../domain/model/site";
import type { DistanceTable } from "../../domain/travel/table";
import { db, type Transaction } from "../db/client";

type Cells = DistanceTable["km"];
const DOUBLE_BYTES = 8;

/** Doubles, so that an export gives back exactly what was imported. */
function pack(cells: Cells): Uint8Array<ArrayBuffer> {
  const bytes = Buffer.alloc(cells.length * cells.length * DOUBLE_BYTES);
  let offset = 0;
  for (const row of cells) for (const cell of row) offset = bytes.writeDoubleLE(cell ?? Number.NaN, offset);
  return new Uint8Array(deflateSync(bytes, { level: 1 }));
}

function unpack(packed: Uint8Array, places: string[]): Cells {
  const bytes = inflateSync(packed);
  return places.map((_, from) =>
    places.map((_, to) => {
      const cell = bytes.readDoubleLE((from * places.length + to) * DOUBLE_BYTES);
      return Number.isNaN(cell) ? null : cell;
    }),
  );
}

/** Replaces the stored table. */
export async function saveDistanceTable({ places, km, minutes }: DistanceTable, tx: Transaction = db()) {
  const row = { places, km: pack(km), minutes: minutes ? pack(minutes) : null, importedAt: new Date() };
  await tx.distanceTable.upsert({ where: { id: 1 }, create: row, update: row, select: { id: true } });
}

export async function loadDistanceTable(
  tx: Transaction = db(),
): Promise<(DistanceTable & { importedAt: Date }) | null> {
  const row = await tx.distanceTable.findUnique({ where: { id: 1 } });
  if (!row) return null;
  const { places, importedAt } = row;
  const minutes = row.minutes ? { minutes: unpack(row.minutes, places) } : {};
  return { places, km: unpack(row.km, places), ...minutes, importedAt };
}

/** A table names a station that came after it as its file did, perhaps by its code, which a problem's sites lack. */
export async function withCodes(sites: Site[]): Promise<(Site & { code?: string })[]> {
  const query = { where: { code: { not: null } }, select: { id: true, code: true } } as const;
  const records = [...(await db().terminal.findMany(query)), ...(await db().station.findMany(query))];
  const codes = new Map(records.map(({ id, code }) => [id, code ?? undefined]));
  return sites.map((site) => ({ ...site, code: codes.get(site.id) }));
}
