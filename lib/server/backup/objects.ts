import type pg from "pg";
import type { Migration } from "../db/migrate";
import { quoted } from "../db/tables";

/** Left out of a backup, so that it lets nobody in, and claims no worker. After a restore everyone signs in again. Reports are worked out anew. */
export const PASSING_TABLES = [
  "ReportDay",
  "ReportLine",
  "Repeatable",
  "Session",
  "SigningKey",
  "SignInAttempts",
  "Verification",
  "Worker",
];

/** What our migrations make. Anything else in the database is someone else's: it is never copied, and never dropped. */
export function objectsMadeBy(migrations: Migration[]): { kind: string; name: string }[] {
  const creation = /^CREATE (?:OR REPLACE )?(TABLE|TYPE|FUNCTION|VIEW|SEQUENCE) "?(\w+)/gm;
  return migrations.flatMap(({ sql }) => [...sql.matchAll(creation)].map(([, kind, name]) => ({ kind, name })));
}

/** Our tables that are in the database now. */
export async function ourTables(client: pg.Client, migrations: Migration[]): Promise<string[]> {
  const names = objectsMadeBy(migrations)
    .filter(({ kind }) => kind === "TABLE")
    .map(({ name }) => name);
  const { rows } = await client.query<{ name: string }>(
    `SELECT DISTINCT name FROM unnest($1::text[]) name WHERE to_regclass(quote_ident(name)) IS NOT NULL ORDER BY name`,
    [names],
  );
  return rows.map(({ name }) => name);
}

/** The type of each column that holds a value of its own, in the table's order. */
export async function columnTypes(client: pg.Client, table: string): Promise<Map<string, string>> {
  const { rows } = await client.query<{ name: string; type: string }>(
    `SELECT attname AS name, format_type(atttypid, atttypmod) AS type FROM pg_attribute
     WHERE attrelid = $1::regclass AND attnum > 0 AND NOT attisdropped AND attgenerated = '' ORDER BY attnum`,
    [quoted(table)],
  );
  return new Map(rows.map(({ name, type }) => [name, type]));
}

/** Whatever a server's own settings, values are written and read as the same text, and a long copy is not cut short. */
export const PLAIN_SESSION = `SET DateStyle = 'ISO, YMD'; SET IntervalStyle = postgres; SET TimeZone = 'UTC';
  SET extra_float_digits = 3; SET bytea_output = hex; SET statement_timeout = 0`;
