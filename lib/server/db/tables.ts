import pg from "pg";

export const quoted = pg.escapeIdentifier;

/** Every table that holds data, asked of the database itself so that a new one cannot be forgotten. */
export async function tableNames(client: pg.Client): Promise<string[]> {
  const { rows } = await client.query<{ name: string }>(
    `SELECT tablename AS name FROM pg_tables
     WHERE schemaname = current_schema() AND tablename <> '_prisma_migrations' ORDER BY tablename COLLATE "C"`,
  );
  return rows.map(({ name }) => name);
}

/** Makes each counter go on after the highest number in its column. */
export async function resetSequences(client: pg.Client, tables: string[]): Promise<void> {
  const { rows } = await client.query<{ table: string; column: string; sequence: string | null }>(
    `SELECT table_name AS table, column_name AS column,
            pg_get_serial_sequence(format('%I.%I', table_schema, table_name), column_name) AS sequence
     FROM information_schema.columns
     WHERE table_schema = current_schema() AND table_name = ANY ($1)
       AND (column_default LIKE 'nextval%' OR is_identity = 'YES')`,
    [tables],
  );
  for (const { table, column, sequence } of rows) {
    await client.query(`SELECT setval($1, coalesce(max(${quoted(column)}), 0) + 1, false) FROM ${quoted(table)}`, [
      sequence,
    ]);
  }
}
