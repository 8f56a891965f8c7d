import { readFileSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import type { Page } from "@playwright/test";
import type { Command } from "commander";
import { wholeNumberFrom } from "../../lib/cli/numbers";
import { db } from "../../lib/server/db/client";
import { inConsole } from "../in-console";
import { cell, machine, markdownTable } from "../table";

const PRODUCTS = 3;
const READINGS = 30;
const REPEATS = 21;

export function register(command: Command): void {
  command
    .description(`A company with ${PRODUCTS} tanks at each station, and ${READINGS} readings of each tank.`)
    .option("--stations <number>", "how many", wholeNumberFrom(1, 50_000), 5000)
    .action(({ stations }: { stations: number }) => inConsole((page, url, pid) => run(stations, page, url, pid)));
}

async function addCompany(stations: number): Promise<void> {
  await db().$executeRaw`
    INSERT INTO "Product" (id, name, "kgPerLitre", "updatedBy")
    SELECT 'p' || n, 'Grade ' || n, 0.8, '' FROM generate_series(1, ${PRODUCTS}::int) n`;
  await db().$executeRaw`
    INSERT INTO "Station" (id, name, code, lat, lon, "updatedBy")
    SELECT 'station-' || md5(n::text), 'Station ' || n, 'S' || n, 50 + n / 100 * 0.02, 7 + n % 100 * 0.02, 'Benchmark'
    FROM generate_series(1, ${stations}::int) n`;
  await db().$executeRaw`
    INSERT INTO "Tank" (id, "stationId", "productId", capacity, reserve, "updatedBy")
    SELECT 'tank-' || left(md5(s.id || p.id), 12), s.id, p.id, 30000, 2000, 'Benchmark' FROM "Station" s, "Product" p`;
  // In the order in which they would have come, so that one tank's readings lie far apart.
  await db().$executeRaw`
    INSERT INTO "TankReading" ("tankId", at, litres, "updatedBy")
    SELECT id, date_trunc('minute', now()) - ago * interval '22 hours', 4000 + (ago + abs(hashtext(id) % 8)) % 8 * 3000, 'Gauge'
    FROM generate_series(${READINGS}::int, 1, -1) ago, "Tank" ORDER BY ago DESC`;
  await db().$executeRaw`VACUUM ANALYZE`;
}

async function timed(work: () => Promise<unknown>): Promise<number> {
  const began = performance.now();
  await work();
  return performance.now() - began;
}

async function median(work: (turn: number) => Promise<unknown>, repeats = REPEATS): Promise<string> {
  const times: number[] = [];
  for (let turn = 0; turn < repeats; turn++) times.push(await timed(() => work(turn)));
  return cell(times.sort((a, b) => a - b)[repeats >> 1], 0, " ms");
}

async function run(stations: number, page: Page, url: string, pid: number): Promise<void> {
  await addCompany(stations);
  const send = async (method: string, path: string, body?: string) => {
    const response = await fetch(`${url}/api/${path}`, { method, body });
    if (!response.ok) throw new Error(`${method} ${path}: ${await response.text()}`);
    return Buffer.from(await response.arrayBuffer());
  };
  const json = (method: string, path: string, body: unknown) => send(method, path, JSON.stringify(body));
  const { id: tank, stationId: station, productId: product } = await db().tank.findFirstOrThrow();

  /** Times `work`, while a small request is sent again and again to see how long it is held up. */
  async function beside(name: string, work: () => Promise<unknown>): Promise<string[]> {
    let [isDone, longest] = [false, 0];
    const others = (async () => {
      while (!isDone) {
        longest = Math.max(longest, await timed(() => send("GET", "health")));
        await sleep(10);
      }
    })();
    const took = await timed(work).finally(() => (isDone = true));
    await others;
    return [name, cell(took, 0, " ms"), cell(longest, 0, " ms")];
  }

  const rows = [
    await beside("all stocks, the first time", () => send("GET", "tanks/stocks")),
    await beside("all stocks, again", () => send("GET", "tanks/stocks")),
    ["read one station", await median(() => send("GET", "stations?limit=1"))],
    ["change a station", await median((turn) => json("PUT", `stations/${station}`, { name: `Renamed ${turn}` }))],
    ["read one tank", await median(() => send("GET", "tanks?limit=1"))],
    [
      "change a tank",
      await median((turn) => json("PUT", `tanks/${tank}`, { station, product, capacity: 30_001 + turn })),
    ],
    ["read a tank's readings", await median(() => send("GET", `tanks/${tank}/readings`))],
    ["save a reading", await median((litres) => json("POST", "tanks/readings", [{ tank, litres }]))],
    await beside("list all tanks", () => send("GET", "tanks?limit=20000")),
  ];
  const openTanks = async () => {
    await page.goto(`${url}/tanks`, { waitUntil: "commit" });
    await page.locator("tbody tr[data-index]").first().waitFor();
  };
  rows.push(["open the Tanks screen", await median(openTanks, 5)]);
  await page.goto("about:blank");

  for (const format of ["csv", "xlsx"]) {
    let file = Buffer.alloc(0);
    rows.push(
      await beside(
        `export tanks as ${format}`,
        async () => (file = await send("GET", `sheets/tanks?format=${format}`)),
      ),
    );
    const body = JSON.stringify({ file: file.toString("base64"), save: true });
    rows.push(await beside(`import those ${cell(file.length / 1e6, 1)} MB`, () => send("POST", "sheets/tanks", body)));
  }
  if (process.platform === "linux") {
    const peak = Number(/VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${pid}/status`, "utf8"))?.[1]);
    rows.push(["the server's most memory", cell(peak / 1024, 0, " MB")]);
  }
  const padded = rows.map(([name, took, held = ""]) => [name, took, held]);
  console.log(`${markdownTable(["work", "takes", "holds up others"], padded)}\n\n${machine()}`);
}
