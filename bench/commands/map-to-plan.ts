import { resolve } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import type { Page, Request } from "@playwright/test";
import type { Command } from "commander";
import { watch } from "../../e2e/support/watch";
import { wholeNumberFrom } from "../../lib/cli/numbers";
import { InputError } from "../../lib/domain/model/input-error";
import type { Point } from "../../lib/domain/travel/service";
import { saveProducts } from "../../lib/server/company/products";
import { today } from "../../lib/server/company/settings";
import { saveStations } from "../../lib/server/company/stations";
import { saveTerminals } from "../../lib/server/company/terminals";
import { saveTrucks } from "../../lib/server/company/trucks";
import { db } from "../../lib/server/db/client";
import { readExtract } from "../../lib/server/map/read-extract";
import { addOrders } from "../../lib/server/orders/orders";
import { inConsole } from "../in-console";
import { cell, machine, markdownTable } from "../table";

type Options = { map: string; stations: number };

const STATIONS_A_TRUCK = 10;
const ASK_EVERY_MS = 100;

export function register(command: Command): void {
  command
    .description("times the way from a map's upload to a plan drawn on its roads, in a browser")
    .requiredOption("--map <extract>", "an .osm.pbf file")
    .option("--stations <count>", "at addresses of the map", wholeNumberFrom(1, 2000), 50)
    .action(async (options: Options) => {
      const rows = await inConsole((page, url) => measure(page, url, options));
      console.log(`${cell(options.stations)} stations. ${machine()}.\n\n${markdownTable(["Measure", "Result"], rows)}`);
    });
}

async function storeCompany({ map, stations: count }: Options, day: string): Promise<void> {
  const houses: Point[] = [];
  await readExtract(
    map,
    ({ tags, points }) => tags["addr:housenumber"] && houses.push(points[0]),
    () => {},
  );
  if (houses.length <= count) throw new InputError(`${map} has only ${houses.length} addresses.`);
  const [terminal, ...stations] = Array.from({ length: count + 1 }, (_, at) => ({
    ...houses[Math.floor((at * houses.length) / (count + 1))],
    id: `s${at}`,
    name: `Site ${at}`,
  }));
  const trucks = Array.from({ length: Math.ceil(count / STATIONS_A_TRUCK) }, (_, at) => ({
    name: `T${at}`,
    terminal: terminal.id,
    compartments: [{ litres: 24_000 }],
  }));
  await saveProducts([{ id: "diesel", name: "Diesel" }], "bench");
  await saveTerminals([terminal], "bench");
  await saveStations(stations, "bench");
  await saveTrucks(trucks, "bench");
  const orders = stations.map(({ id }) => ({ day, station: id, product: "diesel", litres: 2000 }));
  await addOrders(orders, { by: "bench", source: "typed" });
}

/** How long each answer took, shortest first. */
async function keepAsking(url: string, until: AbortSignal): Promise<number[]> {
  const waits = [];
  while (!until.aborted) {
    const askedAt = performance.now();
    const response = await fetch(`${url}/api/stations`);
    if (!response.ok) throw new Error(`The console answered ${response.status}.`);
    await response.text();
    waits.push(performance.now() - askedAt);
    await sleep(ASK_EVERY_MS);
  }
  return waits.sort((a, b) => a - b);
}

async function measure(page: Page, url: string, options: Options): Promise<string[][]> {
  const day = await today();
  await storeCompany(options, day);
  await watch(page.context(), "unreachable", []);
  page.setDefaultTimeout(30 * 60_000);
  await page.goto(`${url}/settings`);
  const card = page.locator("#roads");
  await card.getByText("Choose a map").waitFor();

  const shapes = { asked: 0, ended: 0 };
  const count = (name: keyof typeof shapes) => (request: Request) => {
    if (request.url().endsWith("/api/travel/shapes")) shapes[name]++;
  };
  page.on("request", count("asked")).on("requestfinished", count("ended")).on("requestfailed", count("ended"));

  const ended = new AbortController();
  const [asking, began] = [keepAsking(url, ended.signal), performance.now()];
  const rows: string[][] = [];
  const note = (name: string) => rows.push([name, cell((performance.now() - began) / 1000, 1, " s")]);
  await card.locator("input[type=file]").setInputFiles(resolve(options.map));
  await card.getByText("Replace the map").waitFor();
  note("From the upload until the map is in use");
  await page.goto(`${url}/?day=${day}`);
  await page.getByRole("button", { name: "Optimise", exact: true }).first().click();
  note("Until the distances are there");
  await page.getByText(/^Searched /).waitFor();
  await page.getByRole("status", { name: "Saving" }).getByText("Saved", { exact: true }).waitFor();
  while (shapes.asked === 0 || shapes.ended < shapes.asked) await sleep(ASK_EVERY_MS);
  note("Until a search of 10 s is saved, and drawn on roads");
  ended.abort();
  if ((await db().roadShape.count()) < options.stations) throw new Error("Not every leg was drawn on roads.");
  const waits = await asking;
  return [
    ...rows,
    ["The list of stations meanwhile, median", cell(waits[waits.length >> 1], 0, " ms")],
    ["The same, slowest", cell(waits.at(-1), 0, " ms")],
  ];
}
