import type pg from "pg";
import { inTransaction } from "./connection";
import { quoted, resetSequences, tableNames } from "./tables";

// Resetting a database between tests. Foreign keys are switched off meanwhile, so the order of tables does not matter.

const remembered = (table: string) => `pg_temp.${quoted(`remembered ${table}`)}`;

async function onEveryTable(client: pg.Client, statement: (table: string) => string): Promise<void> {
  await inTransaction(client, async () => {
    await client.query("SET LOCAL session_replication_role = replica");
    const tables = await tableNames(client);
    await client.query(tables.map(statement).join(";"));
    await resetSequences(client, tables);
  });
}

export function emptyTables(client: pg.Client): Promise<void> {
  return onEveryTable(client, (table) => `DELETE FROM ${quoted(table)}`);
}

/** Keeps a copy of every table for as long as the connection is open: as text, since restoring a backup drops the types. */
export function rememberTables(client: pg.Client): Promise<void> {
  return onEveryTable(
    client,
    (table) => `CREATE TABLE ${remembered(table)} AS SELECT whole::text AS kept FROM ${quoted(table)} whole`,
  );
}

export function recallTables(client: pg.Client): Promise<void> {
  return onEveryTable(
    client,
    (table) => `DELETE FROM ${quoted(table)};
      INSERT INTO ${quoted(table)} SELECT whole.* FROM ${remembered(table)}, unnest(ARRAY[kept::${quoted(table)}]) whole`,
  );
}
