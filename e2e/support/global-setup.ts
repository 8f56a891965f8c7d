import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { holdEmbeddedPostgres } from "../../lib/server/db/embedded/server";
import { startServer } from "./server";

/** Gives the tests E2E_URL and DATABASE_URL: a throwaway production server, or the one of `npm run dev`. */
export default async function setUp() {
  if (process.env.E2E_DEV_PORT) {
    const postgres = await holdEmbeddedPostgres(resolve(".data/dev"));
    process.env.DATABASE_URL = postgres.url;
    process.env.E2E_URL = `http://127.0.0.1:${process.env.E2E_DEV_PORT}`;
    return postgres.release;
  }

  const folder = mkdtempSync(join(tmpdir(), "ullage-e2e-"));
  const postgres = await holdEmbeddedPostgres(folder, { durable: false });
  const removeDatabase = async () => {
    await postgres.release();
    rmSync(folder, { recursive: true });
  };
  const server = await startServer(["--no-demo", "--data", folder], { DATABASE_URL: postgres.url }).catch(
    async (error) => {
      await removeDatabase();
      throw error;
    },
  );
  process.env.DATABASE_URL = postgres.url;
  process.env.E2E_URL = server.url;
  return async () => {
    await server.stop();
    await removeDatabase();
  };
}
