import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { TestProject } from "vitest/node";
import { withConnection } from "./connection";
import { holdEmbeddedPostgres } from "./embedded/server";
import { migrate } from "./migrate";

declare module "vitest" {
  interface ProvidedContext {
    postgresUrl: string;
  }
}

/** Vitest's global set-up: one throwaway Postgres for all database tests, with a migrated database for them to copy. */
export default async function startTestServer(project: TestProject) {
  const folder = mkdtempSync(join(tmpdir(), "ullage-test-"));
  const { url, release } = await holdEmbeddedPostgres(folder, { durable: false });
  const stop = async () => {
    await release();
    rmSync(folder, { recursive: true });
  };
  try {
    await withConnection(url, (client) => client.query("CREATE DATABASE migrated"));
    await migrate(new URL("/migrated", url).href);
  } catch (error) {
    await stop();
    throw error;
  }
  project.provide("postgresUrl", url);
  return stop;
}
