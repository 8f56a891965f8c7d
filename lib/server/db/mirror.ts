import { databaseUrl, Prisma, type Transaction } from "./client";

const ROWS_AT_ONCE = 1000;
/** Postgres gives a row a new transaction id or a new place whenever it is written. */
const VERSION = Prisma.raw("xmin::text || ctid::text");

type Copy<Item> = { database: string; stamp: string; entries: { version: string; item: Item }[] };

/**
 * Lists a long table from a copy in memory, in an order that SQL cannot give. Each call asks the database which rows
 * have changed, so the list is as true as a query's, on any server and inside a transaction. Its items are shared.
 */
export function mirrorOf<Item extends { id: string }>(
  table: Prisma.ModelName,
  load: (ids: string[], tx: Transaction) => Promise<Item[]>,
  compare: (one: Item, other: Item) => number,
): (tx: Transaction) => Promise<Item[]> {
  const from = Prisma.raw(`"${table}"`);
  const stampOfAll = Prisma.sql`concat(count(*), ' ', sum(hashtid(ctid)), ' ', sum(hashtext(xmin::text)))`;
  let kept: Copy<Item> | undefined;

  async function refreshed(tx: Transaction, before: Copy<Item>["entries"]): Promise<Copy<Item>> {
    const [{ stamp, pairs }] = await tx.$queryRaw<{ stamp: string; pairs: string | null }[]>`
      SELECT ${stampOfAll} AS stamp, json_object_agg(id, ${VERSION})::text AS pairs FROM ${from}`;
    const versions = new Map(Object.entries<string>(JSON.parse(pairs ?? "{}")));
    const entries = before.filter(({ item, version }) => versions.get(item.id) === version && versions.delete(item.id));
    const changed = [...versions.keys()];
    // In parts, so that other requests get their turn.
    for (let first = 0; first < changed.length; first += ROWS_AT_ONCE)
      for (const item of await load(changed.slice(first, first + ROWS_AT_ONCE), tx))
        entries.push({ item, version: versions.get(item.id) ?? "" });
    return { database: databaseUrl(), stamp, entries: entries.sort((a, b) => compare(a.item, b.item)) };
  }

  return async (tx) => {
    let copy = kept?.database === databaseUrl() ? kept : undefined;
    const [now] = copy ? await tx.$queryRaw<{ stamp: string }[]>`SELECT ${stampOfAll} AS stamp FROM ${from}` : [];
    if (!copy || copy.stamp !== now.stamp) copy = await refreshed(tx, copy?.entries ?? []);
    kept = copy;
    return copy.entries.map(({ item }) => item);
  };
}
