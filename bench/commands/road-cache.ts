import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import type { Command } from "commander";
import { wholeNumberFrom } from "../../lib/cli/numbers";
import { MOST_PLACES, placesOf } from "../../lib/domain/travel/places";
import {
  DEFAULT_TRAVEL_SETTINGS,
  SERVICE_KINDS,
  type ServiceKind,
  SOURCE_NAMES,
} from "../../lib/domain/travel/settings";
import { db } from "../../lib/server/db/client";
import { withDatabase } from "../../lib/server/db/open";
import { startFetch } from "../../lib/server/travel/background-fetch";
import { chosenService } from "../../lib/server/travel/chosen-service";
import { cacheIdOf } from "../../lib/server/travel/road-cache";
import { fetchStateOf } from "../../lib/server/travel/road-fetch";
import { startStandIn } from "../../lib/server/travel/testing/stand-in";
import { scatteredSites } from "../../lib/server/travel/testing/world";
import { travelFor } from "../../lib/server/travel/travel-for";
import { saveTravelSettings } from "../../lib/server/travel/travel-settings";
import { cell, machine, markdownTable } from "../table";

const LOADS = 5;
const HEADER = ["Service", "Requests", "On disk", "Load, median", "Load, slowest", "Requests for a new station"];

export function register(command: Command): void {
  command
    .description("fills the cache from a stand-in, and times loading a day's table from it")
    .option("--stations <count>", "how many stations", wholeNumberFrom(2, MOST_PLACES - 1), 2000)
    .action(async ({ stations }: { stations: number }) => {
      // It changes the settings, so it must never open the company's own database.
      delete process.env.DATABASE_URL;
      const data = mkdtempSync(join(tmpdir(), "ullage-bench-"));
      const rows: string[][] = [];
      await withDatabase({ data }, async () => {
        for (const kind of SERVICE_KINDS) rows.push(await measure(kind, stations));
      }).finally(() => rmSync(data, { recursive: true, force: true }));
      console.log(`${cell(stations)} stations, ${LOADS} loads. ${machine()}.\n\n${markdownTable(HEADER, rows)}`);
    });
}

async function measure(source: ServiceKind, stations: number): Promise<string[]> {
  const standIn = await startStandIn(source);
  try {
    const settings = { ...DEFAULT_TRAVEL_SETTINGS, source, address: standIn.address, requestsPerSecond: 1000 };
    const [added, ...sites] = scatteredSites(stations + 1);
    await db().$executeRaw`TRUNCATE "RoadCache" CASCADE`;
    await saveTravelSettings(settings, "bench");
    const service = await chosenService();
    await startFetch(service, placesOf(sites).points);
    while ((await fetchStateOf(cacheIdOf(service))).running) await sleep(200);
    const requests = standIn.requests.length;
    const [{ bytes }] = await db().$queryRaw<
      { bytes: bigint }[]
    >`SELECT pg_total_relation_size('"RoadBlock"') AS bytes`;

    const seconds: number[] = [];
    for (let load = 0; load < LOADS; load++) {
      const began = performance.now();
      await travelFor(sites);
      seconds.push((performance.now() - began) / 1000);
    }
    seconds.sort((a, b) => a - b);
    if (standIn.requests.length > requests) throw new Error("A load asked the service, so the cache was not full.");
    await travelFor([...sites, added]);
    return [
      SOURCE_NAMES[source],
      cell(requests),
      cell(Number(bytes) / 1e6, 1, " MB"),
      cell(seconds[LOADS >> 1], 2, " s"),
      cell(seconds[LOADS - 1], 2, " s"),
      cell(standIn.requests.length - requests),
    ];
  } finally {
    await standIn.close();
  }
}
