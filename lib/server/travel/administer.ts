import { gridNotes } from "../../domain/travel/grid-travel";
import { hasPosition, MOST_PLACES, placesOf } from "../../domain/travel/places";
import { isService, sourceText, type TravelSettings, usesService } from "../../domain/travel/settings";
import type { Coverage, Fallback, ServiceTest, TravelStatus } from "../../domain/travel/status";
import { travelFromTable } from "../../domain/travel/table";
import { allHaulageSites } from "../haulage/day-problem";
import { HttpError } from "../http/http-error";
import { whyNoEngine } from "../map/engine-package";
import { mapInUse } from "../map/map-store";
import { allSites } from "../plans/day-problem";
import { startFetch } from "./background-fetch";
import { chosenService, serviceOf } from "./chosen-service";
import { withoutAddress } from "./connection";
import { openService } from "./open-service";
import { cacheIdOf, loadGrid } from "./road-cache";
import { chooseFallback, fetchStateOf, resetFetches, stopFetch } from "./road-fetch";
import { testService } from "./service-test";
import { getTravelSettings, saveTravelSettings } from "./travel-settings";
import { loadDistanceTable, withCodes } from "./travel-table";

const TEST_TIMEOUT_MS = 10_000;

/** Fuel's sites, and haulage's. No truck drives from one of these networks to the other. */
const networks = () => Promise.all([allSites(), allHaulageSites()]);

const positionedSites = async () => (await networks()).flat().filter(hasPosition);

export async function travelStatus({ showsAddress = false } = {}): Promise<TravelStatus> {
  const settings = await getTravelSettings();
  const { source } = settings;
  const service = await serviceOf(settings);
  if (!service) return { source };
  const fetch = await fetchStateOf(cacheIdOf(service));
  if (fetch.failure && !showsAddress) fetch.failure.message = withoutAddress(fetch.failure.message, settings.address);
  return { source, fetch };
}

export async function changeSource(settings: TravelSettings, by: string, revision?: string): Promise<void> {
  if (settings.source === "table" && !(await loadDistanceTable())) {
    throw new HttpError(409, "Import a distance table first.");
  }
  if (settings.source === "map") {
    const obstacle = whyNoEngine() ?? ((await mapInUse()) ? undefined : "Upload a map first.");
    if (obstacle) throw new HttpError(409, obstacle);
  }
  await saveTravelSettings(settings, by, revision);
  await fetchAhead();
}

/** For a source that has just been chosen. A service is asked for every site's distances, so that no day has to wait. */
export async function fetchAhead(): Promise<void> {
  await resetFetches();
  const sites = usesService(await getTravelSettings()) ? await positionedSites() : [];
  if (sites.length > 1 && sites.length <= MOST_PLACES) await fetchAll();
}

export async function fetchAll(): Promise<void> {
  await startFetch(await chosenService(), placesOf(await positionedSites()).points);
}

export async function cancelFetch(by: string): Promise<void> {
  await stopFetch(cacheIdOf(await chosenService()), `${by} cancelled the fetch.`);
}

export async function planWith(fallback: Fallback | null): Promise<void> {
  await chooseFallback(cacheIdOf(await chosenService()), fallback);
}

export async function tryService(settings: TravelSettings): Promise<ServiceTest> {
  const tried = isService(settings.source) && (await serviceOf(settings));
  if (!tried) throw new HttpError(400, "Only OSRM and Valhalla can be tested.");
  const service = openService(tried.source, { ...tried, attempts: 1, timeoutMs: TEST_TIMEOUT_MS });
  return testService(service, await positionedSites());
}

export async function cacheCoverage(): Promise<Coverage> {
  const settings = await chosenService();
  const places = placesOf(await positionedSites());
  const { grid } = await loadGrid(cacheIdOf(settings), places.points);
  const totalPairs = grid.size ** 2;
  const knownPairs = totalPairs - grid.unknownPairs();
  const notes = knownPairs === totalPairs ? gridNotes(grid, places, sourceText(settings.source)) : [];
  return { places: places.sites.length, knownPairs, totalPairs, notes };
}

export async function tableCoverage(): Promise<Coverage> {
  const [table, all, { speedKmh }] = await Promise.all([loadDistanceTable(), networks(), getTravelSettings()]);
  const coverage: Coverage = { places: table?.places.length ?? 0, knownPairs: 0, totalPairs: 0, notes: [] };
  for (const sites of all) {
    coverage.totalPairs += sites.length * (sites.length - 1);
    if (!table) continue;
    const { km, source } = travelFromTable(table, await withCodes(sites), { speedKmh, importedAt: table.importedAt });
    for (const row of km) coverage.knownPairs += row.filter((cell) => cell !== null).length - 1;
    coverage.notes.push(...(source?.notes ?? []));
  }
  return coverage;
}
