// Writes prisma/fixtures/<version>.backup: this release's data, which the tests of every later release must open.
// Run it for each release. The fixture of a version that has been released is never made again.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { chmodSync, mkdirSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { readJson, root } from "../bin/prepare/project.js";
import { withConsole } from "./with-console.js";

const ADMINISTRATOR = { email: "administrator@example.com", password: "diesel and petrol" };

const ullage = join(root, "bin", "ullage.js");
const fixture = join(root, "prisma", "fixtures", `${readJson("package.json").version}.backup`);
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
}

try {
  await withConsole(ullage, env, addToDemo);
  execFileSync(ullage, ["account", "add", ADMINISTRATOR.email], { env, input: ADMINISTRATOR.password });
  mkdirSync(join(fixture, ".."), { recursive: true });
  execFileSync(ullage, ["backup", fixture], { env, stdio: "inherit" });
  chmodSync(fixture, 0o644);
} finally {
  rmSync(data, { recursive: true });
}
