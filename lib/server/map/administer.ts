import type { AddressMatch } from "../../domain/map/addresses";
import type { MapStatus } from "../../domain/map/map-status";
import type { StreetSheet } from "../../domain/map/street-sheets";
import { db } from "../db/client";
import { HttpError } from "../http/http-error";
import { switchSource } from "../travel/travel-settings";
import { whyNoEngine } from "./engine-package";
import { MapError } from "./extract-file";
import { localMap, mapsFolder, sweepMaps } from "./local-map";
import { MapProcess } from "./map-process";
import { dropMapInUse, mapInUse, storedMaps } from "./map-store";
import { askNominatim, getGeocoder } from "./nominatim";
import { mostBytes } from "./room";
import { readSheet } from "./street-sheets";

const PATIENCE_MS = 15_000;
const addressProcess = new MapProcess();

export async function mapStatus(): Promise<MapStatus> {
  const [stored, geocoder] = [await storedMaps(), await getGeocoder()];
  const addressSearch = geocoder.address ? "nominatim" : stored.map && "map";
  return { ...stored, mostBytes: await mostBytes(mapsFolder()), noEngine: whyNoEngine(), addressSearch };
}

/** If distances came from it, they are straight lines again. */
export async function removeMap(by: string): Promise<void> {
  await db().$transaction(async (tx) => {
    await dropMapInUse(tx);
    await switchSource(tx, "straight", by, "map");
  });
  await sweepMaps();
}

async function folderInUse(lacking: string): Promise<string> {
  const map = await mapInUse();
  if (!map) throw new HttpError(409, lacking);
  return localMap(map.id, PATIENCE_MS).catch((error) => {
    throw error instanceof MapError ? new HttpError(503, error.message) : error;
  });
}

export async function streetSheet(sheet: string): Promise<StreetSheet> {
  return readSheet(await folderInUse("No map has been uploaded."), sheet);
}

/** In the order asked. Nominatim is slow, so only the first few may be answered: ask again for the rest. */
export async function matchAddresses(texts: string[]): Promise<AddressMatch[]> {
  const geocoder = await getGeocoder();
  if (geocoder.address) return askNominatim(geocoder, texts);
  const folder = await folderInUse("There is nothing to search. An administrator can upload a map in Settings.");
  const outcome = await addressProcess.ask(folder, { task: "addresses", texts });
  if ("error" in outcome) throw new HttpError(503, `The search for addresses failed: ${outcome.error.message}.`);
  return outcome.result as AddressMatch[];
}
