import pg from "pg";
import { InputError } from "../../domain/model/input-error";
import { inTransaction, withConnection } from "../db/connection";
import {
  appliedMigrations,
  applyMigration,
  lockSchema,
  type Migration,
  pendingMigrations,
  readMigrations,
} from "../db/migrate";
import { quoted, resetSequences } from "../db/tables";
import { lengthOf } from "./back-up";
import { type Header, type Row, readBackupFile, refusal, type TableStart } from "./file";
import { columnTypes, objectsMadeBy, ourTables, PASSING_TABLES, PLAIN_SESSION } from "./objects";

const INSERT_LENGTH = 2 * 1024 * 1024;

export type CheckedBackup = { path: string; header: Header; rows: number };

/** Reads the whole file, and refuses it unless it is intact and this release can open it. No database is touched. */
export async function checkBackup(path: string, migrations = readMigrations()): Promise<CheckedBackup> {
  const entries = readBackupFile(path);
  const header = (await entries.next()).value as Header;
  let rows = 0;
  for await (const entry of entries) if (Array.isArray(entry)) rows++;
  try {
    pendingMigrations(header.migrations, migrations, path);
  } catch (error) {
    throw new InputError((error as Error).message);
  }
  return { path, header, rows };
}

/**
 * In one transaction: makes the tables as they were when the backup was taken, fills them, and then applies the
 * migrations that have come since. So any later release restores a backup just as it would upgrade that database.
 */
export function restore(
  url: string,
  { path, header }: CheckedBackup,
  { replace = false, migrations = readMigrations() } = {},
): Promise<void> {
  const later = pendingMigrations(header.migrations, migrations, path);
  return withConnection(url, async (client) => {
    await client.query(PLAIN_SESSION);
    await lockSchema(client);
    const absent = pendingMigrations(await appliedMigrations(client), migrations, "The database");
    const present = migrations.filter((migration) => !absent.includes(migration));

    await inTransaction(client, async () => {
      if (!replace && (await hasRows(client, present))) {
        throw refusal(path, "the database has data already, which --replace would overwrite");
      }
      for (const { kind, name } of objectsMadeBy(present))
        await client.query(`DROP ${kind} IF EXISTS ${quoted(name)} CASCADE`);
      if (present.length > 0) await client.query("DELETE FROM _prisma_migrations");

      for (const migration of migrations) if (!later.includes(migration)) await applyMigration(client, migration);
      await fill(client, path, await ourTables(client, migrations));
      for (const migration of later) await applyMigration(client, migration);
    }).catch((error) => {
      throw error instanceof pg.DatabaseError ? refusal(path, error.message) : error;
    });
  });
}

async function hasRows(client: pg.Client, migrations: Migration[]): Promise<boolean> {
  for (const table of await ourTables(client, migrations)) {
    if (PASSING_TABLES.includes(table)) continue;
    if ((await client.query(`SELECT 1 FROM ${quoted(table)} LIMIT 1`)).rowCount) return true;
  }
  return false;
}

/** Foreign keys are taken off and put back, which checks them, lets rows come in any order, and needs no superuser. */
async function fill(client: pg.Client, path: string, tables: string[]): Promise<void> {
  const { rows: keys } = await client.query<{ table: string; name: string; definition: string }>(
    `SELECT conrelid::regclass::text AS table, conname AS name, pg_get_constraintdef(oid) AS definition
     FROM pg_constraint WHERE contype = 'f' AND conrelid = ANY ($1::regclass[])`,
    [tables.map((table) => quoted(table))],
  );
  for (const { table, name } of keys) await client.query(`ALTER TABLE ${table} DROP CONSTRAINT ${quoted(name)}`);
  for (const table of tables)
    await client.query(`ALTER TABLE ${quoted(table)} DISABLE TRIGGER USER; DELETE FROM ${quoted(table)}`);

  for await (const { start, rows } of batchesOf(path)) {
    if (!tables.includes(start.table))
      throw refusal(path, `it has a table ${start.table} that its migrations do not make`);
    await insert(client, start, rows);
  }

  for (const { table, name, definition } of keys)
    await client.query(`ALTER TABLE ${table} ADD CONSTRAINT ${quoted(name)} ${definition}`);
  for (const table of tables)
    await client.query(`ALTER TABLE ${quoted(table)} ENABLE TRIGGER USER; ANALYZE ${quoted(table)}`);
  await resetSequences(client, tables);
}

async function* batchesOf(path: string): AsyncGenerator<{ start: TableStart; rows: Row[] }> {
  let start: TableStart | undefined;
  let rows: Row[] = [];
  let length = 0;
  for await (const entry of readBackupFile(path)) {
    if (start && rows.length > 0 && (!Array.isArray(entry) || length > INSERT_LENGTH)) {
      yield { start, rows };
      rows = [];
      length = 0;
    }
    if (Array.isArray(entry)) {
      rows.push(entry);
      length += lengthOf(entry);
    } else if ("table" in entry) start = entry;
  }
  if (start && rows.length > 0) yield { start, rows };
}

async function insert(client: pg.Client, { table, columns }: TableStart, rows: Row[]): Promise<void> {
  const types = await columnTypes(client, table);
  const names = columns.map((column) => quoted(column));
  const values = columns.map((column, index) => `(line ->> ${index})::${types.get(column) ?? "text"}`);
  await client.query(
    `INSERT INTO ${quoted(table)} (${names.join(", ")}) OVERRIDING SYSTEM VALUE
     SELECT ${values.join(", ")} FROM jsonb_array_elements($1::jsonb) line`,
    [JSON.stringify(rows)],
  );
}
