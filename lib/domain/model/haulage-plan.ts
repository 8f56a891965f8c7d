import { z } from "zod";
import { idSchema } from "./site";

export const haulageJobSchema = z.strictObject({
  task: idSchema,
  /** Where and when the truck returns its trailer, takes one, or both, on its way to the pickup. */
  exchange: z.strictObject({ site: idSchema, at: z.number() }).optional(),
  pickupAt: z.number(),
  deliverAt: z.number(),
});

export const haulageRouteSchema = z.strictObject({ truck: idSchema, jobs: z.array(haulageJobSchema) });

export const haulageSummarySchema = z.strictObject({ cost: z.number(), km: z.number(), trucks: z.number() });

export const haulagePlanSchema = z.strictObject({
  version: z.literal(1),
  kind: z.literal("haulage"),
  routes: z.array(haulageRouteSchema),
  outsourced: z.array(idSchema),
  summary: haulageSummarySchema,
});

export type HaulageJob = z.infer<typeof haulageJobSchema>;
export type HaulageRoute = z.infer<typeof haulageRouteSchema>;
export type HaulageSummary = z.infer<typeof haulageSummarySchema>;
export type HaulagePlan = z.infer<typeof haulagePlanSchema>;
