import { READING_DAYS, type StockAt } from "../../domain/tanks/tank";
import { Prisma, type Transaction } from "../db/client";
import { mirrorOf } from "../db/mirror";

const BYTES_A_READING = 16;
/** Postgres sends an instant as microseconds since 2000. */
const EPOCH_MS = Date.UTC(2000, 0, 1);

type Packed = { id: string; view: DataView };

/** Tanks' readings, oldest first. They stay packed until a tank's are asked for: a company may have half a million. */
export type Histories = { of(tank: string): StockAt[]; firstAt?: number };

async function packed(tanks: string[], since: Prisma.Sql, tx: Transaction): Promise<Packed[]> {
  const rows = await tx.$queryRaw<{ id: string; bytes: string | null }[]>`
    SELECT id, (
      SELECT encode(string_agg(timestamptz_send(at) || float8send(litres), '' ORDER BY at), 'base64')
      FROM "TankReading" WHERE "tankId" = id AND at >= ${since}
    ) AS bytes FROM unnest(${tanks}::text[]) id`;
  return rows.map(({ id, bytes }) => ({
    id,
    view: new DataView(new Uint8Array(Buffer.from(bytes ?? "", "base64")).buffer),
  }));
}

const instantAt = (view: DataView, offset: number) =>
  EPOCH_MS + Math.round((view.getInt32(offset) * 2 ** 32 + view.getUint32(offset + 4)) / 1000);

function unpacking(tanks: Packed[], since: Date): Histories {
  const views = new Map(tanks.map(({ id, view }) => [id, view]));
  const from = since.getTime();
  let firstAt: number | undefined;
  for (const { view } of tanks)
    if (view.byteLength > 0) firstAt = Math.max(from, Math.min(firstAt ?? Infinity, instantAt(view, 0)));
  return {
    firstAt,
    of(tank) {
      const view = views.get(tank);
      const readings: StockAt[] = [];
      for (let offset = 0; view && offset < view.byteLength; offset += BYTES_A_READING) {
        const at = instantAt(view, offset);
        if (at >= from) readings.push({ at, litres: view.getFloat64(offset + 8) });
      }
      return readings;
    },
  };
}

export async function historiesOf(tanks: string[], since: Date, tx: Transaction): Promise<Histories> {
  return unpacking(await packed(tanks, Prisma.sql`${since}`, tx), since);
}

const BEFORE_LATEST = Prisma.sql`(SELECT max(at) FROM "TankReading" WHERE "tankId" = id) - make_interval(days => ${READING_DAYS + 1})`;

// A trigger writes a tank's row whenever its readings change.
const mirror = mirrorOf(
  "Tank",
  (ids, tx) => packed(ids, BEFORE_LATEST, tx),
  () => 0,
);

/** Every tank's, from memory. They reach back `READING_DAYS` from each tank's latest at most. */
export const recentHistories = async (since: Date, tx: Transaction) => unpacking(await mirror(tx), since);
