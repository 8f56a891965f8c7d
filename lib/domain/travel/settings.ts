import { z } from "zod";
import type { TruckSize } from "../model/truck-size";

export const SERVICE_KINDS = ["osrm", "valhalla"] as const;
export type ServiceKind = (typeof SERVICE_KINDS)[number];

export const SOURCE_NAMES = {
  straight: "Straight lines",
  map: "Uploaded map",
  osrm: "OSRM",
  valhalla: "Valhalla",
  table: "Own distance table",
} as const;

/** A source in a sentence. */
export const sourceText = (source: keyof typeof SOURCE_NAMES) => (source === "map" ? "the map" : SOURCE_NAMES[source]);

/** What is wrong with a service's address, if anything. */
export function addressFault(address: string): string | undefined {
  const url = URL.canParse(address) ? new URL(address) : undefined;
  if (url?.protocol !== "http:" && url?.protocol !== "https:") return "must start with http:// or https://";
  if (url.username || url.password) return "must not hold a user name or password";
  return undefined;
}

const between = (least: number, most: number) => {
  const error = `must be a number from ${least} to ${most}`;
  return z.number({ error }).min(least, { error }).max(most, { error });
};

export const travelSettingsSchema = z
  .strictObject({
    source: z.enum(["straight", ...SERVICE_KINDS, "table", "map"]),
    /** Road distance over straight distance. */
    detour: between(1, 5),
    /** For straight lines, and for a table that has no times. */
    speedKmh: between(1, 150),
    address: z.string().trim().max(500),
    /** A tanker's driving time over the service's. */
    slowdown: between(0.5, 5),
    requestsPerSecond: between(0.1, 1000),
  })
  .superRefine(({ source, address }, context) => {
    const fault = isService(source) && addressFault(address);
    if (fault) context.addIssue({ code: "custom", path: ["address"], message: fault });
  });

export type TravelSettings = z.infer<typeof travelSettingsSchema>;
export type TravelSource = TravelSettings["source"];

export const DEFAULT_TRAVEL_SETTINGS: TravelSettings = {
  source: "straight",
  detour: 1.3,
  speedKmh: 40,
  address: "",
  slowdown: 1,
  requestsPerSecond: 1,
};

export function isService(source: string): source is ServiceKind {
  return SERVICE_KINDS.some((kind) => kind === source);
}

/** For a source that is asked about roads: a server, or the engine with an uploaded map. */
export type ServiceSettings = TravelSettings & { source: ServiceKind | "map"; truck?: TruckSize; mapId?: string };

export function usesService(settings: TravelSettings): settings is ServiceSettings {
  return isService(settings.source) || settings.source === "map";
}
