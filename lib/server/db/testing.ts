import { randomUUID } from "node:crypto";
import { afterAll, beforeAll, beforeEach, inject } from "vitest";
import { closeQueue } from "../jobs/queue";
import { databaseUrl, disconnect } from "./client";
import { withConnection } from "./connection";
import { emptyTables } from "./test-tables";

/** Makes another database on the test server, and gives its address. A blank one has no tables. */
export async function createTestDatabase(kind: "migrated" | "blank" = "migrated"): Promise<string> {
  const name = `test_${randomUUID().replaceAll("-", "")}`;
  const template = kind === "migrated" ? "migrated" : "template0";
  await withConnection(inject("postgresUrl"), (client) => client.query(`CREATE DATABASE ${name} TEMPLATE ${template}`));
  return new URL(`/${name}`, inject("postgresUrl")).href;
}

/** Gives a `*.db.test.ts` file a database of its own behind `db()`. It is emptied before each test, unless `keepRows`. */
export function useTestDatabase({ keepRows = false } = {}): void {
  beforeAll(async () => {
    process.env.DATABASE_URL = await createTestDatabase();
  });
  if (!keepRows) beforeEach(() => withConnection(databaseUrl(), emptyTables));
  afterAll(() => closeQueue().then(disconnect));
}
