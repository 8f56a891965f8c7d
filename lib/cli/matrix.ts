import { writeFileSync } from "node:fs";
import { type Command, InvalidArgumentError, Option } from "commander";
import { InputError } from "../domain/model/input-error";
import { parseProblem } from "../domain/model/problem";
import type { Travel } from "../domain/model/site";
import { largestOf, type SizedTruck, sizeText, type TruckSize, truckSizeSchema } from "../domain/model/truck-size";
import { figure } from "../domain/model/words";
import { Grid } from "../domain/travel/grid";
import { travelFromGrid } from "../domain/travel/grid-travel";
import { placesOf } from "../domain/travel/places";
import { type RoadService, ServiceError } from "../domain/travel/service";
import { addressFault, SERVICE_KINDS, type ServiceKind, travelSettingsSchema } from "../domain/travel/settings";
import { withDatabase } from "../server/db/open";
import { SetupError } from "../server/system/setup-error";
import { fillGrid } from "../server/travel/fill-grid";
import { openService } from "../server/travel/open-service";
import { type CachedGrid, cacheIdOf, ensureCache, loadGrid, saveBlock } from "../server/travel/road-cache";
import { dataOption } from "./data-option";
import { readJsonFile } from "./input-file";
import { refuseUnwritable } from "./output-file";
import { withMap } from "./with-map";

interface MatrixOptions {
  map?: string;
  service?: ServiceKind;
  url?: string;
  weight?: number;
  height?: number;
  length?: number;
  slowdown: number;
  rate: number;
  out?: string;
  cache?: boolean;
  data?: string;
}

export function registerMatrix(program: Command): void {
  program
    .command("matrix")
    .description("fill a problem file's distances and times from a map or a road service")
    .argument("<file>", "a fuel or haulage problem whose sites have lat and lon")
    .addOption(
      new Option("--map <extract>", "an .osm.pbf file; nothing leaves the machine").conflicts([
        "service",
        "url",
        "cache",
      ]),
    )
    .addOption(new Option("--service <kind>", "the kind of service").choices(SERVICE_KINDS))
    .option("--url <address>", "its http(s) address; the sites' positions are sent there", readAddress)
    .option(
      "--weight <kg>",
      "the laden weight to route for; default: by the trucks' axles, or 40000",
      readSize("ladenKg"),
    )
    .option("--height <metres>", "the height to route for; default: 4", readSize("heightMetres"))
    .option("--length <metres>", "the length to route for; default: 16.5", readSize("lengthMetres"))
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

function readSize(name: keyof TruckSize) {
  return (text: string): number => {
    const parsed = truckSizeSchema.shape[name].safeParse(Number(text));
    if (!parsed.success)
      throw new InvalidArgumentError(
        `It ${Number.isNaN(Number(text)) ? "must be a number" : parsed.error.issues[0].message}.`,
      );
    return parsed.data;
  };
}

async function fillMatrix(file: string, options: MatrixOptions): Promise<void> {
  const { out, slowdown, map, service: source, url: address } = options;
  const problem = parseProblem(readJsonFile(file), file);
  const places = placesOf(problem.sites);
  if (out) refuseUnwritable(out);
  const largest = largestOf(problem.trucks as SizedTruck[]);
  const {
    weight: ladenKg = largest.ladenKg,
    height: heightMetres = largest.heightMetres,
    length: lengthMetres = largest.lengthMetres,
  } = options;
  const truck = { ladenKg, heightMetres, lengthMetres };
  if (map || source === "valhalla") console.error(`For a truck of ${sizeText(truck)}, with a hazardous load.`);

  async function travelFrom(service: RoadService, cacheId?: string): Promise<Travel> {
    if (cacheId) await ensureCache(cacheId);
    const known: CachedGrid = cacheId
      ? await loadGrid(cacheId, places.points)
      : { grid: new Grid(places.points.length) };
    await fillGrid(known.grid, places.points, service, {
      async onBlock(block, { donePairs, totalPairs }) {
        if (cacheId) await saveBlock(cacheId, known.grid, places.points, block);
        console.error(`${figure(donePairs)} of ${figure(totalPairs)} distances`);
      },
    }).catch((error) => {
      throw error instanceof ServiceError ? new SetupError(error.message) : error;
    });
    return travelFromGrid(known.grid, places, {
      serviceName: service.name,
      slowdown,
      fetchedAt: known.fetchedAt ?? new Date(),
    });
  }
  function fetchTravel(): Promise<Travel> {
    if (map) return withMap(map, truck, travelFrom);
    if (!source || !address) throw new InputError("Give --map, or both --service and --url.");
    const asked = { source, address, truck: source === "osrm" ? undefined : truck };
    const service = openService(source, { ...asked, requestsPerSecond: options.rate });
    return options.cache ? withDatabase(options, () => travelFrom(service, cacheIdOf(asked))) : travelFrom(service);
  }

  const travel = await fetchTravel();
  for (const note of travel.source?.notes ?? []) console.error(note);
  const text = `${JSON.stringify({ ...problem, travel })}\n`;
  if (out) writeFileSync(out, text);
  else process.stdout.write(text);
}
