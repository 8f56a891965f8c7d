import type pg from "pg";
import { version } from "../../../package.json";
import { InputError } from "../../domain/model/input-error";
import { withConnection } from "../db/connection";
import { appliedMigrations, lockSchema, pendingMigrations, readMigrations } from "../db/migrate";
import { quoted } from "../db/tables";
import { type Entry, FORMAT, type Row, writeBackupFile } from "./file";
import { columnTypes, ourTables, PASSING_TABLES, PLAIN_SESSION } from "./objects";

const FETCH_LENGTH = 4 * 1024 * 1024;
const MOST_ROWS_FETCHED = 5000;

/** Writes the database as it is at one instant, while others go on using it. Gives the number of rows. */
export function backUp(url: string, path: string, migrations = readMigrations()): Promise<number> {
  return withConnection(url, async (client) => {
    await client.query(PLAIN_SESSION);
    await lockSchema(client, "shared");
    await client.query("BEGIN ISOLATION LEVEL REPEATABLE READ READ ONLY");
    const applied = await appliedMigrations(client);
    if (applied.length === 0) throw new InputError("This database has no Ullage data. Check --data and DATABASE_URL.");
    pendingMigrations(applied, migrations, "The database");

    let count = 0;
    async function* entries(): AsyncGenerator<Entry> {
      yield { ...FORMAT, release: version, createdAt: new Date().toISOString(), migrations: applied };
      for (const table of await ourTables(client, migrations)) {
        if (PASSING_TABLES.includes(table)) continue;
        const columns = [...(await columnTypes(client, table)).keys()];
        yield { table, columns };
        for await (const rows of readRows(client, table, columns)) {
          count += rows.length;
          yield* rows;
        }
      }
    }
    await writeBackupFile(path, entries());
    return count;
  });
}

/** A row may be an order or a whole plan, so each fetch is sized by the one before. */
async function* readRows(client: pg.Client, table: string, columns: string[]): AsyncGenerator<Row[]> {
  const asText = columns.map((column) => `${quoted(column)}::text`).join(", ");
  await client.query(`DECLARE backup NO SCROLL CURSOR FOR SELECT ${asText} FROM ${quoted(table)}`);
  let wanted = 8;
  while (true) {
    const { rows } = await client.query<Row>({ text: `FETCH ${wanted} FROM backup`, rowMode: "array" });
    if (rows.length === 0) break;
    yield rows;
    const length = rows.reduce((sum, row) => sum + lengthOf(row), 0);
    wanted = Math.min(MOST_ROWS_FETCHED, wanted * 2, Math.ceil((rows.length * FETCH_LENGTH) / length));
  }
  await client.query("CLOSE backup");
}

export function lengthOf(row: Row): number {
  return row.reduce((sum, value) => sum + (value?.length ?? 0), row.length);
}
