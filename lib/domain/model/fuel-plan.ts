import { z } from "zod";
import { idSchema } from "./site";

const restsSchema = z.int().min(0).optional();

export const dropSchema = z.strictObject({
  order: idSchema,
  compartment: z.int(),
  litres: z.number(),
  /** What the driver reported, once it is delivered. The order's shortfall then goes by this. */
  actualLitres: z.number().min(0).optional(),
});

export const stopSchema = z.strictObject({
  station: idSchema,
  start: z.number(),
  rests: restsSchema,
  drops: z.array(dropSchema),
});

export const tripSchema = z.strictObject({
  /** Where it loads: the truck's home unless given. */
  terminal: idSchema.optional(),
  start: z.number(),
  stops: z.array(stopSchema),
  rests: restsSchema,
  /** Improving keeps this trip's truck, stops and litres. Its times may move. */
  locked: z.boolean().optional(),
  /** It is on the road: improving keeps it, and the truck's trips before it, exactly as they are. */
  left: z.boolean().optional(),
  /** The truck broke down after the last stop here, so no rule binds its way home. */
  brokeDown: z.boolean().optional(),
  /** With `left`: its id in the day's record. What has happened cannot be mended, so its faults hold nothing up. */
  id: idSchema.max(200).optional(),
  /** With `left`: the truck is now expected home at this time. Its way to any other terminal is as late. */
  backAt: z.number().min(0).optional(),
});

export const routeSchema = z.strictObject({
  truck: idSchema,
  driver: idSchema.optional(),
  /** On the way to the first loading. */
  rests: restsSchema,
  trips: z.array(tripSchema),
  /** Improving keeps this truck's whole day exactly as it is. */
  locked: z.boolean().optional(),
});

export const fuelSummarySchema = z.strictObject({
  cost: z.number(),
  km: z.number(),
  trucks: z.number(),
  trips: z.number(),
  shortLitres: z.number(),
});

export const shortfallCauseSchema = z.enum([
  "no-trucks",
  "access",
  "compartment",
  "no-road",
  "window",
  "closed",
  "weight",
  "hours",
  "distance",
  "minimum",
  "one-visit",
  "fleet-full",
  "price",
  "unplanned",
  "supply",
  "allocation",
  "bays",
  "drivers",
  "safe-load",
]);

/** Why an order is short. */
export const shortfallSchema = z.strictObject({
  order: idSchema,
  shortLitres: z.number(),
  cause: shortfallCauseSchema,
  reason: z.string(),
  /** A change that was tried on this plan, and let it deliver more without breaking a rule. */
  remedy: z.string().optional(),
});

export const fuelPlanSchema = z.strictObject({
  version: z.literal(1),
  kind: z.literal("fuel"),
  routes: z.array(routeSchema),
  outsourced: z.array(idSchema),
  /** What carriers reported of `outsourced` orders. An order's shortfall then goes by this. */
  carrierLitres: z.array(z.strictObject({ order: idSchema, actualLitres: z.number().min(0) })).optional(),
  summary: fuelSummarySchema,
  shortfall: z.array(shortfallSchema).optional(),
  /** From the exact method: no plan can cost less than `bound`. */
  proof: z.strictObject({ optimal: z.boolean(), bound: z.number(), gapPercent: z.number() }).optional(),
  /** The day was planned again from this time. Improving starts no trip before it, other than those that have left. */
  notBefore: z.number().min(0).optional(),
  /** Improving lets no other truck carry these orders. */
  lockedOrders: z.array(z.strictObject({ order: idSchema, truck: idSchema })).optional(),
});

export type Drop = z.infer<typeof dropSchema>;
export type Stop = z.infer<typeof stopSchema>;
export type Trip = z.infer<typeof tripSchema>;
export type Route = z.infer<typeof routeSchema>;
export type FuelSummary = z.infer<typeof fuelSummarySchema>;
export type FuelPlan = z.infer<typeof fuelPlanSchema>;
export type ShortfallCause = z.infer<typeof shortfallCauseSchema>;
export type Shortfall = z.infer<typeof shortfallSchema>;
