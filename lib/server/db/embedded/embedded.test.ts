import { chmodSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { withConnection } from "../connection";
import { postgresAccount } from "./account";
import { postgresBinaries } from "./binaries";
import { holdEmbeddedPostgres } from "./server";

let folder: string;
beforeEach(() => {
  folder = mkdtempSync(join(tmpdir(), "ullage-embedded-"));
  chmodSync(folder, 0o755);
});
afterEach(() => {
  vi.unstubAllEnvs();
  rmSync(folder, { recursive: true });
});

/** A folder of programs that only tell their version. */
function installation(
  name: string,
  version: string,
  calls = "ucol_open",
  programs = ["postgres", "initdb", "pg_ctl"],
): string {
  const bin = join(folder, name);
  mkdirSync(bin);
  const script = `#!/bin/sh\necho "postgres (PostgreSQL) ${version}"\n# ${calls}\n`;
  for (const program of programs) writeFileSync(join(bin, program), script, { mode: 0o755 });
  return bin;
}

test.skipIf(process.platform === "win32")("an installed Postgres 17 with ICU goes before the bundled one", () => {
  const unfit = [
    installation("older", "16.17"),
    installation("newer", "18.1"),
    installation("plain", "17.4", "strcoll"),
    installation("partial", "17.4", "ucol_open", ["postgres"]),
  ];
  const fit = installation("fit", "17.4 (Debian 17.4-1)");
  expect(postgresBinaries(postgresAccount(), [...unfit, fit]).initdb).toBe(join(fit, "initdb"));
  expect(postgresBinaries(postgresAccount(), unfit).initdb).toMatch(/native.bin.initdb$/);
});

async function ask(...statements: string[]) {
  const { url, release } = await holdEmbeddedPostgres(join(folder, "data"), { durable: false });
  const results = await withConnection(url, (client) => client.query([...statements, "SELECT"].join(";"))).finally(
    release,
  );
  return [results].flat().at(-2)?.rows[0];
}

test("a data folder from another build opens, and its indexes are rebuilt once", async () => {
  const state = `SELECT pg_relation_filenode('names_pkey') AS file, (SELECT array_agg(name ORDER BY name) FROM names) AS names`;
  // With this PATH the bundled Postgres makes the folder, and an installed one, if there is any, opens it next.
  vi.stubEnv("PATH", "/usr/bin:/bin");
  const made = await ask(
    "CREATE TABLE names (name text PRIMARY KEY)",
    "INSERT INTO names VALUES ('Zug'), ('Århus'), ('bern')",
    "UPDATE pg_database SET datcollversion = '1.0' WHERE datname = 'postgres'",
    state,
  );
  vi.unstubAllEnvs();
  const opened = await ask(state);
  expect(opened.names).toEqual(["Århus", "bern", "Zug"]);
  expect(opened.file).not.toBe(made.file);
  expect(await ask(state)).toEqual(opened);
});
