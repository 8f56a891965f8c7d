import type { ToSave } from "../../domain/model/company";
import type { Page } from "../../domain/model/paging";
import { litresText } from "../../domain/model/words";
import {
  CLOCK_SLACK_MS,
  DEFAULT_SAFE_FILL,
  type ReadingInput,
  type ReadingRecord,
  type TankInput,
  type TankRecord,
} from "../../domain/tanks/tank";
import { checkFresh, fieldFault, found } from "../company/record-checks";
import { db, type Transaction } from "../db/client";
import type { Tank } from "../db/generated/client";
import { mirrorOf } from "../db/mirror";
import { inTransaction, newId, present, stampOf, takeTurn, upsertRows } from "../db/rows";
import { HttpError } from "../http/http-error";
import { checkProducts, lockStations } from "../orders/order-writes";

/** No two tanks share this. */
export const tankKey = ({ station, product, name = "" }: Pick<TankInput, "station" | "product" | "name">) =>
  `${station} ${product} ${name.toLowerCase()}`;

function toRecord(row: Tank): TankRecord {
  const { stationId: station, productId: product, name, capacity, safeFill, reserve, dailySales } = row;
  return { ...stampOf(row), station, product, name, capacity, safeFill, reserve, ...present({ dailySales }) };
}

const mirror = mirrorOf(
  "Tank",
  async (ids, tx) => (await tx.tank.findMany({ where: { id: { in: ids } } })).map(toRecord),
  (a, b) => (tankKey(a) < tankKey(b) ? -1 : 1),
);

export const listTanks = (tx: Transaction = db()): Promise<TankRecord[]> => mirror(tx);

export async function pageOfTanks(query: {
  station?: string;
  offset: number;
  limit: number;
}): Promise<Page<TankRecord>> {
  const where = { stationId: query.station };
  const orderBy = [{ stationId: "asc" }, { productId: "asc" }, { name: "asc" }] as const;
  const total = await db().tank.count({ where });
  const items: TankRecord[] = [];
  // In parts, so that other requests get their turn.
  for (let skip = query.offset, end = Math.min(total, skip + query.limit); skip < end; skip += 2000) {
    const rows = await db().tank.findMany({ where, orderBy: [...orderBy], skip, take: Math.min(2000, end - skip) });
    items.push(...rows.map(toRecord));
  }
  return { items, total };
}

/** The tanks that a change may touch. For a few that is a query, and for many the whole list is quicker. */
async function tanksAmong(ids: string[], stations: string[], tx: Transaction): Promise<TankRecord[]> {
  if (ids.length + stations.length > 1000) return listTanks(tx);
  return (await tx.tank.findMany({ where: { OR: [{ id: { in: ids } }, { stationId: { in: stations } }] } })).map(
    toRecord,
  );
}

export async function getTank(id: string, tx: Transaction = db()): Promise<TankRecord> {
  return toRecord(found(await tx.tank.findUnique({ where: { id } }), "tank"));
}

/** Adds or replaces tanks, and returns their ids in the same order. */
export function saveTanks(tanks: ToSave<TankInput>[], by: string, tx?: Transaction): Promise<string[]> {
  return inTransaction(tx, async (tx) => {
    await takeTurn(tx, "tanks");
    await lockStations(tx, tanks);
    await checkProducts(tx, tanks);
    const stored = await tanksAmong(
      tanks.flatMap(({ id }) => id ?? []),
      tanks.map(({ station }) => station),
      tx,
    );
    checkFresh("tank", tanks, stored);
    const replaced = new Set(tanks.map(({ id }) => id));
    const keys = [...stored.filter(({ id }) => !replaced.has(id)), ...tanks].map(tankKey);
    if (new Set(keys).size < keys.length) {
      throw fieldFault(409, "name", "This station has a tank for that product already. Give each a name of its own.");
    }
    const rows = tanks.map(
      (tank): Tank => ({
        id: tank.id ?? newId("tank"),
        stationId: tank.station,
        productId: tank.product,
        name: tank.name ?? "",
        capacity: tank.capacity,
        safeFill: tank.safeFill ?? DEFAULT_SAFE_FILL,
        reserve: tank.reserve ?? 0,
        dailySales: tank.dailySales ?? null,
        updatedAt: new Date(),
        updatedBy: by,
      }),
    );
    await upsertRows(tx, "Tank", ["id"], rows);
    return rows.map(({ id }) => id);
  });
}

export async function removeTank(id: string): Promise<void> {
  found((await db().tank.deleteMany({ where: { id } })).count, "tank");
}

/** Oldest first. */
export async function listReadings(
  filter: { tank?: string; since?: Date } = {},
  tx: Transaction = db(),
): Promise<ReadingRecord[]> {
  const rows = await tx.tankReading.findMany({
    where: { tankId: filter.tank, at: { gte: filter.since } },
    orderBy: { at: "asc" },
  });
  return rows.map(({ tankId, at, litres, updatedBy }) => ({ tank: tankId, at: at.toISOString(), litres, updatedBy }));
}

/** What is wrong with a reading, if anything is. */
export function readingFault(litres: number, at: Date, { capacity }: { capacity: number }) {
  if (litres > capacity)
    return { field: "litres", cause: `${litresText(litres)} is more than the tank's ${litresText(capacity)}` };
  return at.getTime() > Date.now() + CLOCK_SLACK_MS
    ? { field: "at", cause: "The reading is dated in the future" }
    : undefined;
}

/** A reading replaces any that its tank has for the same instant, so sending it again changes nothing. */
export function saveReadings(readings: ReadingInput[], by: string, tx?: Transaction): Promise<void> {
  return inTransaction(tx, async (tx) => {
    const ids = [...new Set(readings.map(({ tank }) => tank))];
    const tanks = new Map((await tanksAmong(ids, [], tx)).map((tank) => [tank.id, tank]));
    // To the second, which is as much as an export can hold.
    const toSecond = (ms: number) => new Date(Math.floor(ms / 1000) * 1000);
    const now = Date.now();
    const rows = new Map<string, object>();
    for (const [index, { tank: tankId, at: given, litres }] of readings.entries()) {
      const tank = tanks.get(tankId);
      if (!tank) throw new HttpError(422, `There is no tank "${tankId}". It may have been removed.`);
      const at = toSecond(given ? Date.parse(given) : now);
      const fault = readingFault(litres, at, tank);
      if (fault) throw fieldFault(422, `${index}.${fault.field}`, `${fault.cause}.`);
      rows.set(`${tankId} ${at.getTime()}`, { tankId, at, litres, updatedBy: by });
    }
    await upsertRows(tx, "TankReading", ["tankId", "at"], [...rows.values()]);
  });
}

export async function removeReading(tankId: string, at: Date): Promise<void> {
  found((await db().tankReading.deleteMany({ where: { tankId, at } })).count, "reading");
}
