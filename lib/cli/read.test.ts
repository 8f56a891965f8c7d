import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { Command } from "commander";
import { afterAll, afterEach, expect, it, vi } from "vitest";
import { orderSchema, truckSchema } from "../domain/model/fuel";
import { siteSchema } from "../domain/model/site";
import { registerRead } from "./read";

const folder = mkdtempSync(join(tmpdir(), "ullage-read-"));
afterAll(() => rmSync(folder, { recursive: true }));
afterEach(() => vi.restoreAllMocks());

function fileWith(text) {
  writeFileSync(join(folder, "in.csv"), text);
  return join(folder, "in.csv");
}

function read(...args) {
  const out = vi.spyOn(process.stdout, "write").mockReturnValue(true);
  const errors = vi.spyOn(console, "error").mockReturnValue();
  const program = new Command().exitOverride();
  registerRead(program);
  program.parse(["read", ...args], { from: "user" });
  return { rows: JSON.parse(out.mock.lastCall[0]), errors: errors.mock.calls.join("\n") };
}

it.each([
  ["stations", siteSchema, 16],
  ["orders", orderSchema, 34],
  ["trucks", truckSchema, 4],
])("prints %s as a problem file has them", (table, schema, count) => {
  const rows = schema.array().parse(read(table, `examples/${table}.csv`).rows);
  expect(new Set(rows.map(({ id }) => id)).size).toBe(count);
});

it("refuses what is ambiguous with the flag that settles it, and lists unusable rows", () => {
  const file = fileWith("Station;Product;Litres\nA;Diesel;1,500\nB;Diesel;lots");
  expect(() => read("orders", file)).toThrow(/in\.csv: Which number is "1,500" on line 2\? Give --decimal point/);
  const { rows, errors } = read("orders", file, "--decimal", "point");
  expect(rows).toEqual([{ id: "A/Diesel", station: "A", product: "Diesel", litres: 1500 }]);
  expect(errors).toContain('line 3: Litres "lots" is not a number');
});

it("reads a file with no header once its columns are numbered", () => {
  const file = fileWith("-0.12,51.5,Shell One\n-0.22,51.6,Shell Two");
  expect(() => read("stations", file)).toThrow(/No column for Latitude.*--header-line 0/);
  const { rows } = read("stations", file, "--header-line", "0", "--column", "lon=1", "lat=2", "name=3");
  expect(rows[0]).toEqual({ id: "Shell One", name: "Shell One", lat: 51.5, lon: -0.12 });
});
