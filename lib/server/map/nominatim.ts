import { setTimeout as sleep } from "node:timers/promises";
import { z } from "zod";
import { version } from "../../../package.json";
import type { AddressMatch, FoundPlace, GeocoderSettings } from "../../domain/map/addresses";
import { notThatService, Refusal, readReply, ServiceError } from "../../domain/travel/service";
import { addressFault } from "../../domain/travel/settings";
import { db } from "../db/client";
import { HttpError } from "../http/http-error";
import { connectTo, withoutAddress } from "../travel/connection";
import { matchOf } from "./address-search";
import { addressWords, without, withoutAny } from "./address-words";

// Nominatim's usage policy: one request at a time and one a second at most, a name for the program, no search as
// someone types, and nothing asked twice.

const NAME = "Nominatim";
const PAUSE_MS = 1000;
const TIMEOUT_MS = 10_000;
/** After a refusal or a failure, it is left in peace for this long. */
const RESPITE_MS = 30_000;
const ANSWER_WITHIN_MS = 2000;

const placesSchema = z.array(
  z.object({
    lat: z.coerce.number().min(-90).max(90),
    lon: z.coerce.number().min(-180).max(180),
    display_name: z.string(),
    name: z.string().nullish(),
    category: z.string().optional(),
    type: z.string().optional(),
    address: z.record(z.string(), z.string()).default({}),
  }),
);
type Places = z.infer<typeof placesSchema>;

export async function getGeocoder(): Promise<GeocoderSettings> {
  const row = await db().geocoder.findUnique({ where: { id: 1 } });
  return { address: row?.address ?? "", email: row?.email ?? "" };
}

export async function saveGeocoder(settings: GeocoderSettings): Promise<void> {
  const message = settings.address && addressFault(settings.address);
  if (message) throw new HttpError(400, `address: ${message}`, { issues: [{ path: "address", message }] });
  const isAnother = settings.address !== (await getGeocoder()).address;
  await db().$transaction(async (tx) => {
    if (isAnother) await tx.geocoderAnswer.deleteMany();
    const update = { ...settings, ...(isAnother && { busyUntil: new Date() }) };
    await tx.geocoder.upsert({ where: { id: 1 }, create: settings, update });
  });
}

/** By the database's clock, which all servers share. */
const holdFor = (ms: number, { ifFree = false } = {}) => db().$executeRaw`
  UPDATE "Geocoder" SET "busyUntil" = clock_timestamp() + ${ms} * interval '1 millisecond'
  WHERE NOT ${ifFree} OR "busyUntil" <= clock_timestamp()`;

async function waitForTurn(): Promise<void> {
  const deadline = performance.now() + TIMEOUT_MS;
  while (!(await holdFor(TIMEOUT_MS + PAUSE_MS, { ifFree: true }))) {
    if (performance.now() > deadline)
      throw new ServiceError(`${NAME} is busy, or has just failed. Try again in a minute.`);
    await sleep(100);
  }
}

async function placesFor({ address, email }: GeocoderSettings, text: string): Promise<Places> {
  const query = text.toLowerCase().replace(/\s+/g, " ");
  const known = await db().geocoderAnswer.findUnique({ where: { query } });
  if (known) return known.places as Places;
  await waitForTurn();
  let pauseMs = RESPITE_MS;
  try {
    const userAgent = `Ullage/${version} (fuel dispatch console)`;
    const connection = connectTo({ address, requestsPerSecond: 1, attempts: 1, timeoutMs: TIMEOUT_MS, userAgent });
    const search = new URLSearchParams({
      q: text,
      format: "jsonv2",
      addressdetails: "1",
      limit: "6",
      ...(email && { email }),
    });
    const { status, body } = await connection(`/search?${search}`, {});
    if (status !== 200) throw notThatService(NAME, status);
    const places = readReply(NAME, placesSchema, body);
    await db().geocoderAnswer.createMany({ data: { query, places }, skipDuplicates: true });
    pauseMs = PAUSE_MS;
    return places;
  } finally {
    await holdFor(pauseMs);
  }
}

/** Nominatim drops the words that it cannot find, and does not say so. So its answer is held against what was asked. */
function matchIn(places: Places, text: string): AddressMatch {
  const candidates = places.map(({ lat, lon, name, category, type, display_name, address: parts }) => {
    const { house_number: number, road, postcode } = parts;
    const isFuel = type === "fuel";
    const kind = isFuel ? "fuel" : number ? "address" : category === "highway" || road ? "street" : "town";
    const town = [postcode, parts.city ?? parts.town ?? parts.village].filter(Boolean).join(" ");
    const address = road && town ? `${[road, number].filter(Boolean).join(" ")}, ${town}` : display_name.slice(0, 200);
    const place: FoundPlace = { kind, address, lat, lon, ...(isFuel && name && { name }) };
    const rest = number && road ? without(addressWords(text), addressWords(`${road} , ${number}`)) : undefined;
    return { place, isExact: rest !== undefined && withoutAny(rest, Object.values(parts)).length === 0 };
  });
  return matchOf(candidates.sort((a, b) => Number(b.isExact) - Number(a.isExact)));
}

/** Answers for the first of the texts, and for as many more as there is time for. */
export async function askNominatim(geocoder: GeocoderSettings, texts: string[]): Promise<AddressMatch[]> {
  const deadline = performance.now() + ANSWER_WITHIN_MS;
  const matches: AddressMatch[] = [];
  try {
    for (const text of texts) {
      matches.push(matchIn(await placesFor(geocoder, text), text));
      if (performance.now() > deadline) break;
    }
  } catch (error) {
    if (!(error instanceof ServiceError || error instanceof Refusal)) throw error;
    const message = withoutAddress(error.message, geocoder.address, "the address server").replace(
      " Lower the requests a second.",
      "",
    );
    if (matches.length === 0) throw new HttpError(503, message);
  }
  return matches;
}
