import { z } from "zod";
import { truckSizeSchema } from "../model/truck-size";
import { figure } from "../model/words";

/** Past this, a build takes longer than anyone would wait, and a backup grows unwieldy. */
export const MOST_MAP_BYTES = 1024 * 1024 * 1024;

export function megabytesText(bytes: number): string {
  const megabytes = bytes / 2 ** 20;
  return `${figure(megabytes < 10 ? Math.ceil(megabytes * 10) / 10 : Math.round(megabytes))} MB`;
}

export const mapContentsSchema = z.object({
  box: z.object({ south: z.number(), west: z.number(), north: z.number(), east: z.number() }).describe("Of its roads"),
  roads: z.int(),
  addresses: z.int(),
  fuelStations: z.int(),
  towns: z.int(),
});

export const mapStatusSchema = z.object({
  map: z
    .object({ id: z.string(), name: z.string(), bytes: z.int(), uploadedAt: z.iso.datetime(), uploadedBy: z.string() })
    .extend(mapContentsSchema.shape)
    .optional()
    .describe("The one in use"),
  building: z.object({ name: z.string(), stage: z.string(), progress: z.number().describe("From 0 to 1") }).optional(),
  failure: z.object({ name: z.string(), message: z.string() }).optional().describe("Why the last upload is not in use"),
  mostBytes: z.int().describe("The largest extract for which this server has the memory and the disk"),
  noEngine: z.string().optional().describe("Why this server cannot route on a map"),
  addressSearch: z.enum(["map", "nominatim"]).optional(),
});

export const fleetSizeSchema = z.object({
  size: truckSizeSchema.describe("What roads are chosen for"),
  unsized: z.array(z.string()).describe("Trucks that do not give their whole size"),
});

export type MapContents = z.infer<typeof mapContentsSchema>;
export type MapStatus = z.infer<typeof mapStatusSchema>;
export type Box = MapContents["box"];
