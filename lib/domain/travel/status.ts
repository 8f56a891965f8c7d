import { z } from "zod";
import { travelSettingsSchema } from "./settings";

export const fallbackSchema = z.enum(["cache", "straight"]);

const fetchStateSchema = z.object({
  running: z.boolean(),
  donePairs: z.number(),
  totalPairs: z.number(),
  /** Why the last fetch ended early. */
  failure: z.object({ message: z.string(), at: z.string() }).optional(),
  /** What a dispatcher chose to plan with while distances are missing. */
  fallback: fallbackSchema.optional(),
});

export const travelStatusSchema = z.object({
  source: travelSettingsSchema.shape.source,
  /** Only for a road service. */
  fetch: fetchStateSchema.optional(),
});

/** How much of the company's terminals and stations the cache, or the table, covers. */
export const coverageSchema = z.object({
  places: z.number(),
  knownPairs: z.number(),
  totalPairs: z.number(),
  notes: z.array(z.string()),
});

export const serviceTestSchema = z.object({ works: z.boolean(), message: z.string() });

export type Fallback = z.infer<typeof fallbackSchema>;
export type FetchState = z.infer<typeof fetchStateSchema>;
export type TravelStatus = z.infer<typeof travelStatusSchema>;
export type Coverage = z.infer<typeof coverageSchema>;
export type ServiceTest = z.infer<typeof serviceTestSchema>;
