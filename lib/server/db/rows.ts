import { randomInt } from "node:crypto";
import { db, Prisma, type Transaction } from "./client";

// What the company's query modules share.

const ID_LETTERS = "0123456789abcdefghjkmnpqrstvwxyz";
const ID_LENGTH = 12;
const ROWS_PER_STATEMENT = 5000;

/** An id that says what it names, such as "station-7k2m9xq4bd1c". Stations and terminals thus never share one. */
export function newId(kind: string): string {
  const letters = Array.from({ length: ID_LENGTH }, () => ID_LETTERS[randomInt(ID_LETTERS.length)]);
  return `${kind}-${letters.join("")}`;
}

/** Runs `work` in the caller's transaction, or else in one of its own. */
export function inTransaction<Result>(
  tx: Transaction | undefined,
  work: (tx: Transaction) => Promise<Result>,
): Promise<Result> {
  return tx && tx !== db() ? work(tx) : db().$transaction(work);
}

/** Makes other transactions that ask for the same name wait until this one ends. */
export async function takeTurn(tx: Transaction, name: string): Promise<void> {
  await tx.$executeRaw`SELECT pg_advisory_xact_lock(hashtext(${name}))`;
}

/** Every row has the same columns. Table and column names come from our code, never from input. */
type Upsert = [table: Prisma.ModelName, key: string[], rows: object[]];

/** Adds or replaces whole rows, thousands in one statement, which Prisma's own methods cannot do. */
export function upsertRows(tx: Transaction, ...upsert: Upsert): Promise<void> {
  return upsertTogether(tx, [upsert]);
}

/** The same for several tables, in one trip to the database. */
export async function upsertTogether(tx: Transaction, upserts: Upsert[]): Promise<void> {
  for (let from = 0; upserts.some(([, , rows]) => rows.length > from); from += ROWS_PER_STATEMENT) {
    const parts = upserts
      .filter(([, , rows]) => rows.length > from)
      .map(([table, key, rows]) => upsertPart([table, key, rows.slice(from, from + ROWS_PER_STATEMENT)]));
    await tx.$executeRaw`WITH ${Prisma.join(parts)} SELECT`;
  }
}

function upsertPart([table, key, rows]: Upsert): Prisma.Sql {
  const list = (names: string[], prefix = "") => Prisma.raw(names.map((name) => `${prefix}"${name}"`).join(", "));
  const columns = Object.keys(rows[0]);
  return Prisma.sql`${list([`into ${table}`])} AS (
    INSERT INTO ${list([table])} (${list(columns)})
    SELECT ${list(columns)} FROM jsonb_populate_recordset(NULL::${list([table])}, ${JSON.stringify(rows)}::jsonb)
    ON CONFLICT (${list(key)}) DO UPDATE SET (${list(columns)}) = ROW(${list(columns, "EXCLUDED.")}))`;
}

/** Leaves out the fields that are null or undefined: a record has optional fields where a row has nulls. */
export function present<Fields extends object>(fields: Fields) {
  const entries = Object.entries(fields).filter(([, value]) => value !== null && value !== undefined);
  return Object.fromEntries(entries) as { [Key in keyof Fields]?: NonNullable<Fields[Key]> };
}

export function stampOf({ id, updatedAt, updatedBy }: { id: string; updatedAt: Date; updatedBy: string }) {
  return { id, updatedAt: updatedAt.toISOString(), updatedBy };
}
