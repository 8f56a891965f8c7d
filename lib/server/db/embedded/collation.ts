import type pg from "pg";
import { log } from "../../system/log";

/**
 * Indexes on text are in the order of the ICU library that built them. Another build of Postgres, or an upgrade of the
 * system, brings another library, under which they could miss rows. They are then built again.
 */
export async function refreshCollation(client: pg.Client): Promise<void> {
  const { rowCount } = await client.query(`
    SELECT FROM pg_database
    WHERE datname = current_database() AND datcollversion IS DISTINCT FROM pg_database_collation_actual_version(oid)`);
  if (!rowCount) return;
  log.info("Rebuilding the indexes, because this Postgres sorts text with another version of ICU");
  await client.query("REINDEX DATABASE");
  await client.query("ALTER DATABASE postgres REFRESH COLLATION VERSION");
}
