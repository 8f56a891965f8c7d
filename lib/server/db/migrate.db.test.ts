import { expect, test } from "vitest";
import { withConnection } from "./connection";
import { appliedMigrations, migrate, readMigrations } from "./migrate";
import { tableNames } from "./tables";
import { createTestDatabase } from "./testing";

const first = { name: "0001_a", checksum: "a", sql: "CREATE TABLE a (id int)" };
const second = { name: "0002_b", checksum: "b", sql: "CREATE TABLE b (id int)" };
const tablesOf = (url) => withConnection(url, tableNames);

test("servers that start together apply each migration once", async () => {
  const url = await createTestDatabase("blank");
  const applied = await Promise.all([migrate(url), migrate(url), migrate(url)]);

  const names = readMigrations().map(({ name }) => name);
  expect(applied.flat()).toEqual(names);
  expect((await withConnection(url, appliedMigrations)).map(({ name }) => name)).toEqual(names);
});

test("a later release applies only what is new", async () => {
  const url = await createTestDatabase("blank");
  await migrate(url, [first]);
  expect(await migrate(url, [first, second])).toEqual(["0002_b"]);
});

test("a database from a newer release is refused, untouched", async () => {
  const url = await createTestDatabase("blank");
  await migrate(url, [second]);
  await expect(migrate(url, [first])).rejects.toThrow("from a newer release (it has migration 0002_b)");
  expect(await tablesOf(url)).toEqual(["b"]);
});

test("a migration that was edited after it was applied is refused", async () => {
  const url = await createTestDatabase("blank");
  await migrate(url, [first]);
  await expect(migrate(url, [{ ...first, checksum: "edited" }, second])).rejects.toThrow(
    "another version of migration 0001_a",
  );
  expect(await tablesOf(url)).toEqual(["a"]);
});

test("a migration that fails halfway leaves nothing, and can be run again", async () => {
  const url = await createTestDatabase("blank");
  const broken = { ...second, sql: `${second.sql}; SELECT 1 / 0` };
  await expect(migrate(url, [first, broken])).rejects.toThrow("0002_b failed and was undone: division by zero");
  expect(await tablesOf(url)).toEqual(["a"]);
  expect(await migrate(url, [first, second])).toEqual(["0002_b"]);
});
