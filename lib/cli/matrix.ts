import { writeFileSync } from "node:fs";
import { type Command, InvalidArgumentError, Option } from "commander";
import { parseProblem } from "../domain/model/problem";
import { figure } from "../domain/model/words";
import { Grid } from "../domain/travel/grid";
import { travelFromGrid } from "../domain/travel/grid-travel";
import { placesOf } from "../domain/travel/places";
import { ServiceError } from "../domain/travel/service";
import { addressFault, SERVICE_KINDS, type ServiceKind, travelSettingsSchema } from "../domain/travel/settings";
import { withDatabase } from "../server/db/open";
import { SetupError } from "../server/system/setup-error";
import { fillGrid } from "../server/travel/fill-grid";
import { openService } from "../server/travel/open-service";
import { type CachedGrid, cacheIdOf, ensureCache, loadGrid, saveBlock } from "../server/travel/road-cache";
import { dataOption } from "./data-option";
import { readJsonFile } from "./input-file";
import { refuseUnwritable } from "./output-file";

interface MatrixOptions {
  service: ServiceKind;
  url: string;
  slowdown: number;
  rate: number;
  out?: string;
  cache?: boolean;
  data?: string;
}

export function registerMatrix(program: Command): void {
  program
    .command("matrix")
    .description("fill a problem file's distances and times from a road service")
    .argument("<file>", "a fuel or haulage problem whose sites have lat and lon")
    .addOption(new Option("--service <kind>", "the kind of service").choices(SERVICE_KINDS).makeOptionMandatory())
    .requiredOption("--url <address>", "its http(s) address; the sites' positions are sent there", readAddress)
    .option("--slowdown <factor>", "multiplies the service's times", readSetting("slowdown"), 1)
    .option("--rate <requests>", "the most requests a second", readSetting("requestsPerSecond"), 1)
    .option("--out <file>", "write the problem here, not to standard output")
    .option("--cache", "use and add to the console's saved distances, so that an interrupted run goes on")
    .addOption(dataOption())
    .action(fillMatrix);
}

function readAddress(text: string): string {
  const fault = addressFault(text);
  if (fault) throw new InvalidArgumentError(`It ${fault}.`);
  return text;
}

function readSetting(name: "slowdown" | "requestsPerSecond") {
  return (text: string): number => {
    const parsed = travelSettingsSchema.shape[name].safeParse(Number(text));
    if (!parsed.success) throw new InvalidArgumentError(`It ${parsed.error.issues[0].message}.`);
    return parsed.data;
  };
}

async function fillMatrix(file: string, options: MatrixOptions): Promise<void> {
  const { out, slowdown } = options;
  const problem = parseProblem(readJsonFile(file), file);
  const places = placesOf(problem.sites);
  if (out) refuseUnwritable(out);
  const service = openService(options.service, { address: options.url, requestsPerSecond: options.rate });

  async function fetchGrid(cacheId?: string): Promise<CachedGrid> {
    const known = cacheId ? await loadGrid(cacheId, places.points) : { grid: new Grid(places.points.length) };
    await fillGrid(known.grid, places.points, service, {
      async onBlock(block, { donePairs, totalPairs }) {
        if (cacheId) await saveBlock(cacheId, known.grid, places.points, block);
        console.error(`${figure(donePairs)} of ${figure(totalPairs)} distances`);
      },
    }).catch((error) => {
      throw error instanceof ServiceError ? new SetupError(error.message) : error;
    });
    return known;
  }
  async function fetchThroughCache(): Promise<CachedGrid> {
    const cacheId = cacheIdOf({ source: options.service, address: options.url });
    await ensureCache(cacheId);
    return fetchGrid(cacheId);
  }

  const { grid, fetchedAt = new Date() } = await (options.cache
    ? withDatabase(options, fetchThroughCache)
    : fetchGrid());
  const travel = travelFromGrid(grid, places, { serviceName: service.name, slowdown, fetchedAt });
  for (const note of travel.source?.notes ?? []) console.error(note);
  const text = `${JSON.stringify({ ...problem, travel })}\n`;
  if (out) writeFileSync(out, text);
  else process.stdout.write(text);
}
