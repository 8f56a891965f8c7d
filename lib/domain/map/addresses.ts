import { z } from "zod";

/** How many addresses one request may ask about. */
export const MOST_ADDRESSES_AT_ONCE = 200;
/** Nominatim's usage policy allows only small jobs in bulk. */
export const MOST_NOMINATIM_ADDRESSES = 500;

export const addressTextSchema = z.string().trim().min(1, "must not be empty").max(200);

export const foundPlaceSchema = z.object({
  kind: z
    .enum(["address", "fuel", "street", "town"])
    .describe("For a street or a town, the position is only its middle"),
  name: z.string().optional().describe("A fuel station's"),
  address: z.string(),
  lat: z.number(),
  lon: z.number(),
});

export const addressMatchSchema = z.object({
  places: z.array(foundPlaceSchema).describe("The best first"),
  sure: z.boolean().describe("The first is that very address, and no other place is"),
});

export const geocoderSchema = z.strictObject({
  address: z.string().trim().max(500).describe("A Nominatim server. Blank searches the uploaded map"),
  email: z
    .union([z.literal(""), z.email("must be an e-mail address")])
    .describe("Sent along, for its operator to write to"),
});

export type FoundPlace = z.infer<typeof foundPlaceSchema>;
export type AddressMatch = z.infer<typeof addressMatchSchema>;
export type GeocoderSettings = z.infer<typeof geocoderSchema>;
