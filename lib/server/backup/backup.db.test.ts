import { mkdtempSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { gunzipSync, gzipSync } from "node:zlib";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { addTestAccount, signedIn } from "../accounts/testing";
import { databaseUrl, db } from "../db/client";
import { withConnection } from "../db/connection";
import { migrate, readMigrations } from "../db/migrate";
import { quoted, tableNames } from "../db/tables";
import { createTestDatabase, useTestDatabase } from "../db/testing";
import { keepDemo } from "../demo";
import { backUp } from "./back-up";
import { writeBackupFile } from "./file";
import { ourTables } from "./objects";
import { checkBackup, restore } from "./restore";

const folder = mkdtempSync(join(tmpdir(), "ullage-backup-"));
afterAll(() => rmSync(folder, { recursive: true }));
useTestDatabase({ keepRows: true });

const query = (url, sql) => withConnection(url, async (client) => (await client.query(sql)).rows);

function contentsOf(url) {
  return withConnection(url, async (client) => {
    const contents = {};
    for (const table of await tableNames(client)) {
      const { rows } = await client.query(`SELECT t::text AS row FROM ${quoted(table)} t ORDER BY 1`);
      contents[table] = rows.map(({ row }) => row);
    }
    return contents;
  });
}

test("a backup knows of every table", async () => {
  const ours = await withConnection(databaseUrl(), (client) => ourTables(client, readMigrations()));
  expect(ours.sort()).toEqual((await withConnection(databaseUrl(), tableNames)).sort());
});

test("everything but the sessions moves to another database, whose owner is no superuser", async () => {
  await keepDemo();
  await signedIn((await addTestAccount("administrator")).email);
  const file = join(folder, "demo");
  await backUp(databaseUrl(), file);
  expect(statSync(file).mode & 0o077).toBe(0);

  await query(databaseUrl(), "CREATE ROLE company LOGIN PASSWORD 'company'");
  await query(databaseUrl(), "CREATE DATABASE company OWNER company");
  const target = `postgresql://company:company@${new URL(databaseUrl()).host}/company`;
  await restore(target, await checkBackup(file));

  expect(await db().station.count()).toBeGreaterThan(10);
  expect(await db().deliveryNote.count({ where: { image: { not: null } } })).toBeGreaterThan(0);
  expect(await contentsOf(target)).toEqual({
    ...(await contentsOf(databaseUrl())),
    Session: [],
    SigningKey: [],
    SignInAttempts: [],
  });
  expect(await migrate(target)).toEqual([]);
});

describe("with a small schema", () => {
  const first = {
    name: "0001",
    checksum: "1",
    sql: `CREATE TABLE "Thing" (id serial PRIMARY KEY, parent int REFERENCES "Thing", words text,
      figure float8, tags text[], document jsonb, bytes bytea, at timestamptz)`,
  };
  const second = {
    name: "0002",
    checksum: "2",
    sql: `ALTER TABLE "Thing" ADD twice int; UPDATE "Thing" SET twice = id * 2`,
  };
  const migrations = [first];
  const file = join(folder, "small");
  let source: string;

  async function databaseWithAThing() {
    const url = await createTestDatabase("blank");
    await migrate(url, migrations);
    await query(url, `INSERT INTO "Thing" (words) VALUES ('kept'); CREATE TABLE theirs AS SELECT 'not ours' AS words`);
    return url;
  }

  beforeAll(async () => {
    source = await createTestDatabase("blank");
    await migrate(source, migrations);
    await query(
      source,
      `INSERT INTO "Thing" VALUES
        (1, 7, E'tab\\t line\\n quote" back\\\\ \u2028 ⛽', 0.1::float8 + 0.2::float8, '{"a,b",NULL,""}', 'null', '\\x00ff', '2026-03-29 01:30:00.123+08'),
        (7, NULL, '', 'Infinity', '{}', NULL, '', NULL)`,
    );
    expect(await backUp(source, file, migrations)).toBe(2);
  });

  test("awkward values come back exactly, counters go on, and others' tables stay", async () => {
    const target = await databaseWithAThing();
    await restore(target, await checkBackup(file, migrations), { migrations, replace: true });
    expect(await contentsOf(target)).toEqual({ ...(await contentsOf(source)), theirs: ['("not ours")'] });
    expect(await query(target, `INSERT INTO "Thing" DEFAULT VALUES RETURNING id`)).toEqual([{ id: 8 }]);
  });

  test("a later release migrates what it restores", async () => {
    const target = await createTestDatabase("blank");
    await migrate(target, [first, second]);
    await restore(target, await checkBackup(file, [first, second]), { migrations: [first, second] });
    expect(await query(target, `SELECT twice FROM "Thing" ORDER BY id`)).toEqual([{ twice: 2 }, { twice: 14 }]);
  });

  test("data is overwritten only when asked, and not at all if any row is refused", async () => {
    const target = await databaseWithAThing();
    const before = await contentsOf(target);
    const checked = await checkBackup(file, migrations);
    await expect(restore(target, checked, { migrations })).rejects.toThrow("--replace");

    const dangling = join(folder, "dangling");
    await writeBackupFile(dangling, [
      checked.header,
      { table: "Thing", columns: ["id", "parent"] },
      ["1", null],
      ["2", "9"],
    ]);
    const attempt = restore(target, await checkBackup(dangling, migrations), { migrations, replace: true });
    await expect(attempt).rejects.toThrow(/violates foreign key.*Nothing was changed/);
    expect(await contentsOf(target)).toEqual(before);
  });

  const repacked = (edit) => (bytes) => gzipSync(edit(gunzipSync(bytes).toString()));
  test.each([
    ["cut off", (bytes) => bytes.subarray(0, -20), "it is cut off"],
    ["empty", () => "", "it is cut off"],
    ["without its last line", repacked((text) => text.replace(/.*\n$/, "")), "it is cut off"],
    ["edited", repacked((text) => text.replace("Infinity", "5")), "it is damaged"],
    ["something else", () => "name,litres\n", "not an Ullage backup"],
    ["of a later format", repacked((text) => text.replace('"version":1', '"version":2')), "newer release"],
  ])("a file that is %s is refused", async (_, spoil, cause) => {
    const spoilt = join(folder, "spoilt");
    writeFileSync(spoilt, spoil(readFileSync(file)));
    await expect(checkBackup(spoilt, migrations)).rejects.toThrow(cause);
  });

  test("a backup from a newer release is refused", async () => {
    await expect(checkBackup(file, [second])).rejects.toThrow("from a newer release (it has migration 0001)");
  });
});
