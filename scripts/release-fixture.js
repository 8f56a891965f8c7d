// Puts a release on record in prisma/fixtures, for the tests of every later release: a backup, a dump of the database
// (by the pg_dump on PATH, of version 17), and what programs may rely on. A record of a released version is never made again.
// Arguments, both optional: the checkout to record, and the record's name.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { chmodSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { readJson, root } from "../bin/prepare/project.js";
import { interfaceOf } from "./public-interface.js";
import { withConsole } from "./with-console.js";

const ADMINISTRATOR = { email: "administrator@example.com", password: "diesel and petrol" };

const [checkout = root, name = readJson("package.json").version] = process.argv.slice(2);
const ullage = join(checkout, "bin", "ullage.js");
const fixture = join(root, "prisma", "fixtures", name);
const data = mkdtempSync(join(tmpdir(), "ullage-fixture-"));
const env = { ...process.env, DATABASE_URL: "", ULLAGE_DATA: data, ULLAGE_LOG: "warn" };

/**
 * Adds the kinds of record that the demo has none of.
 * @param {string} address
 */
async function addToDemo(address) {
  /** @type {(method: string, path: string, body?: object) => Promise<Response>} */
  const send = async (method, path, body) => {
    const response = await fetch(`${address}/api/${path}`, { method, body: body && JSON.stringify(body) });
    assert.ok(response.ok, `${method} ${path}: ${await response.clone().text()}`);
    return response;
  };
  const first = async (/** @type {string} */ list) => (await (await send("GET", list)).json()).items[0];
  const [station, product, truck] = [await first("stations"), await first("products"), await first("trucks")];

  await send("POST", "tokens", { name: "ERP", role: "operator" });
  const order = { day: "2030-01-07", station: station.id, product: product.id, litres: 4300, reference: "SO-1" };
  await send("POST", "orders/bulk", { orders: [order] });
  await send("PUT", `days/${order.day}/breakdowns/${truck.id}`, { at: 600, tripsMade: 1 });

  // The demo's day is under way: its first trip has left, and its first drop came out 250 L short.
  const [{ day }] = (await (await send("GET", "plans?limit=1")).json()).items;
  const { plan, revision } = await (await send("GET", `days/${day}/plan`)).json();
  const [trip] = plan.routes[0].trips;
  trip.left = true;
  for (const drop of trip.stops[0].drops) drop.actualLitres = Math.round(drop.litres);
  trip.stops[0].drops[0].actualLitres -= 250;
  await send("PUT", `days/${day}/plan`, { plan, baseRevision: revision });

  const openApi = await (await send("GET", "openapi.json")).json();
  writeFileSync(`${fixture}.interface.json.gz`, gzipSync(JSON.stringify({ openApi, ...interfaceOf(checkout) })));
}

/** Dumps the embedded database as plain statements, which need no psql to be read. */
async function dumpDatabase() {
  const port = readFileSync(join(data, "postgres/postmaster.pid"), "utf8").split("\n")[3];
  const url = `postgresql://ullage:${readFileSync(join(data, "postgres-password"), "utf8").trim()}@127.0.0.1:${port}/postgres`;
  const dump = execFileSync("pg_dump", ["--rows-per-insert=500", "--no-owner", "--no-acl", url], { maxBuffer: 1e9 });
  writeFileSync(`${fixture}.sql.gz`, gzipSync(String(dump).replace(/^\\.*$/gm, "")));
}

try {
  await withConsole(ullage, env, addToDemo);
  execFileSync(ullage, ["account", "add", ADMINISTRATOR.email], { env, input: ADMINISTRATOR.password });
  await withConsole(ullage, env, dumpDatabase);
  execFileSync(ullage, ["backup", `${fixture}.backup`], { env, stdio: "inherit" });
  chmodSync(`${fixture}.backup`, 0o644);
} finally {
  rmSync(data, { recursive: true });
}
