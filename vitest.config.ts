import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";

const SOURCES = "{lib,components,app,bench,bin,scripts,testing}";
const ON_POSTGRES = `${SOURCES}/**/*.db.test.ts`;

export default defineConfig({
  resolve: { alias: { "@": fileURLToPath(new URL(".", import.meta.url)) } },
  test: {
    // The default leaves a core free, which on a small machine is half of it.
    maxWorkers: "100%",
    testTimeout: 120_000,
    hookTimeout: 120_000,
    // A developer's own DATABASE_URL, or folder of maps, must never be the one that a test empties.
    env: {
      DATABASE_URL: "",
      ULLAGE_DATA: join(tmpdir(), "ullage-test-data"),
      ULLAGE_LOG: "error",
      ULLAGE_LOOPBACK_ONLY: "yes",
    },
    projects: [
      { extends: true, test: { name: "unit", include: [`${SOURCES}/**/*.test.ts`], exclude: [ON_POSTGRES] } },
      {
        extends: true,
        test: { name: "database", include: [ON_POSTGRES], globalSetup: "lib/server/db/test-server.ts" },
      },
    ],
  },
});
