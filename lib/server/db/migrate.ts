import { createHash, randomUUID } from "node:crypto";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import type pg from "pg";
import { packageRoot } from "../system/paths";
import { SetupError } from "../system/setup-error";
import { inTransaction, withConnection } from "./connection";

export type AppliedMigration = { name: string; checksum: string };
export type Migration = AppliedMigration & { sql: string };

/** The number that `prisma migrate` locks, so that it takes turns with us too. */
const MIGRATION_LOCK = 72707369;

/** Prisma's own ledger, so that its tools understand the database. They need a download, so we do not run them. */
const CREATE_LEDGER = `CREATE TABLE IF NOT EXISTS _prisma_migrations (
  id VARCHAR(36) PRIMARY KEY,
  checksum VARCHAR(64) NOT NULL,
  finished_at TIMESTAMPTZ,
  migration_name VARCHAR(255) NOT NULL,
  logs TEXT,
  rolled_back_at TIMESTAMPTZ,
  started_at TIMESTAMPTZ NOT NULL DEFAULT now(),
  applied_steps_count INTEGER NOT NULL DEFAULT 0
)`;

/** This release's migrations, in order. */
export function readMigrations(): Migration[] {
  const folder = join(packageRoot(), "prisma", "migrations");
  const sqlFile = (name: string) => join(folder, name, "migration.sql");
  const names = readdirSync(folder).filter((name) => existsSync(sqlFile(name)));
  return names.sort().map((name) => {
    // Git may check a file out with Windows line ends.
    const sql = readFileSync(sqlFile(name), "utf8").replaceAll("\r\n", "\n");
    return { name, sql, checksum: createHash("sha256").update(sql).digest("hex") };
  });
}

/** Brings the database up to date, and gives the names of what it applied. Servers that start together take turns. */
export function migrate(url: string, migrations = readMigrations()): Promise<string[]> {
  return withConnection(url, async (client) => {
    const findPending = async () => pendingMigrations(await appliedMigrations(client), migrations, "The database");
    // With nothing to do, a start need not wait for the lock, which a long backup holds.
    if ((await findPending()).length === 0) return [];
    await lockSchema(client);
    const pending = await findPending();
    for (const migration of pending) await inTransaction(client, () => applyMigration(client, migration));
    return pending.map(({ name }) => name);
  });
}

/** Held until the connection closes. */
export async function lockSchema(client: pg.Client, mode: "alone" | "shared" = "alone"): Promise<void> {
  const lock = mode === "alone" ? "pg_advisory_lock" : "pg_advisory_lock_shared";
  await client.query(`SELECT ${lock}($1)`, [MIGRATION_LOCK]);
}

export async function appliedMigrations(client: pg.Client): Promise<AppliedMigration[]> {
  const ledger = await client.query("SELECT 1 WHERE to_regclass('_prisma_migrations') IS NOT NULL");
  if (!ledger.rowCount) return [];
  const { rows } = await client.query<AppliedMigration>(
    "SELECT migration_name AS name, checksum FROM _prisma_migrations WHERE finished_at IS NOT NULL ORDER BY 1",
  );
  return rows;
}

/** What `subject` still lacks. It is refused if it has anything that this release does not know. */
export function pendingMigrations(applied: AppliedMigration[], known: Migration[], subject: string): Migration[] {
  for (const { name, checksum } of applied) {
    const ours = known.find((migration) => migration.name === name);
    if (!ours) {
      throw new SetupError(
        `${subject} is from a newer release (it has migration ${name}). Nothing was changed. Upgrade Ullage.`,
      );
    }
    if (ours.checksum !== checksum) {
      throw new SetupError(`${subject} was made with another version of migration ${name}. Nothing was changed.`);
    }
  }
  return known.filter(({ name }) => !applied.some((migration) => migration.name === name));
}

export async function applyMigration(client: pg.Client, { name, sql, checksum }: Migration): Promise<void> {
  try {
    await client.query(CREATE_LEDGER);
    await client.query(sql);
  } catch (error) {
    throw new SetupError(`Migration ${name} failed and was undone: ${(error as Error).message}.`);
  }
  await client.query(
    `INSERT INTO _prisma_migrations (id, checksum, migration_name, finished_at, applied_steps_count)
     VALUES ($1, $2, $3, now(), 1)`,
    [randomUUID(), checksum, name],
  );
}
