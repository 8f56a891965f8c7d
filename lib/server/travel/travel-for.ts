import { setTimeout as sleep } from "node:timers/promises";
import type { Site, Travel } from "../../domain/model/site";
import { METRIC, writtenIn } from "../../domain/model/units";
import { describeTravel } from "../../domain/travel/describe";
import { travelFromGrid } from "../../domain/travel/grid-travel";
import { placesOf } from "../../domain/travel/places";
import { type ServiceSettings, sourceText, type TravelSettings } from "../../domain/travel/settings";
import type { FetchState } from "../../domain/travel/status";
import { travelFromTable } from "../../domain/travel/table";
import { HttpError } from "../http/http-error";
import { startFetch } from "./background-fetch";
import { serviceOf } from "./chosen-service";
import { withoutAddress } from "./connection";
import { type CachedGrid, cacheIdOf, loadGrid } from "./road-cache";
import { fetchStateOf } from "./road-fetch";
import { getTravelSettings } from "./travel-settings";
import { loadDistanceTable, withCodes } from "./travel-table";

/** Long enough for a new station's row and column, or for every retry of a service that is down. */
const PATIENCE_MS = 8000;
const POLL_MS = 100;
/** A service that has just failed is left in peace for this long, unless someone asks to try again. */
const RESPITE_MS = 60_000;

/**
 * The distances and times between these sites, in their order, from the source that the company has chosen. It never
 * mixes sources: while a road service's figures are missing it answers 503, until they come or a stopgap is chosen.
 */
export async function travelFor(sites: Site[]): Promise<Travel> {
  const settings = await getTravelSettings();
  const service = await serviceOf(settings);
  if (service) return serviceTravel(sites, service);
  if (settings.source === "straight") return straightTravel(settings);
  const table = await loadDistanceTable();
  if (!table) throw new HttpError(409, "No distance table has been imported. Import one in Settings.");
  const coded = await withCodes(sites);
  return asKept(() => travelFromTable(table, coded, { speedKmh: settings.speedKmh, importedAt: table.importedAt }));
}

/** Its label and notes become part of a problem file, whoever asks. */
const asKept = (travel: () => Travel) => writtenIn(METRIC, travel);

function straightTravel({ detour, speedKmh }: TravelSettings): Travel {
  return { kind: "straight", detour, speedKmh };
}

async function serviceTravel(sites: Site[], settings: ServiceSettings): Promise<Travel> {
  const serviceName = sourceText(settings.source);
  const cacheId = cacheIdOf(settings);
  const places = placesOf(sites);
  const asTravel = ({ grid, fetchedAt = new Date() }: CachedGrid) =>
    asKept(() => travelFromGrid(grid, places, { serviceName, slowdown: settings.slowdown, fetchedAt }));
  const deadline = performance.now() + PATIENCE_MS;

  // More than one round is needed only when the fetch that was waited for was of other sites.
  while (true) {
    const cached = await loadGrid(cacheId, places.points);
    if (places.points.length < 2 || cached.grid.unknownPairs() === 0) return asTravel(cached);
    const { fallback, failure } = await fetchStateOf(cacheId);
    if (fallback === "cache") return asTravel(cached);
    if (fallback === "straight") {
      const travel = straightTravel(settings);
      const notes = [`Distances from ${serviceName} were missing, and straight lines were chosen for every leg.`];
      return asKept(() => ({
        ...travel,
        source: { label: `${describeTravel(travel)}, in place of ${serviceName}`, notes },
      }));
    }
    if (failure && Date.now() - Date.parse(failure.at) < RESPITE_MS) {
      throw new HttpError(
        503,
        `Distances are missing, and ${serviceName} cannot give them. ${withoutAddress(failure.message, settings.address)}`,
      );
    }
    await startFetch(settings, places.points);
    let state: FetchState;
    do {
      if (performance.now() > deadline) throw new HttpError(503, `Distances are still coming from ${serviceName}.`);
      await sleep(POLL_MS);
      state = await fetchStateOf(cacheId);
    } while (state.running && !state.fallback);
  }
}
