import { z } from "zod";
import { amountSchema, idSchema, periodSchema, siteSchema, travelSchema } from "./site";

export const DEFAULT_SLOT_MINUTES = 10;
export const DEFAULT_TRACTOR_COST = { fixed: 0, perKm: 1 };

export const tractorSchema = z.strictObject({
  id: idSchema,
  name: z.string().optional(),
  terminal: idSchema,
  shift: periodSchema,
  /** False: its day ends at its last delivery. */
  returns: z.boolean().optional(),
  cost: z.strictObject({ fixed: amountSchema.optional(), perKm: amountSchema.optional() }).optional(),
});

export const taskSchema = z.strictObject({
  id: idSchema,
  name: z.string().optional(),
  from: idSchema,
  to: idSchema,
  /** The type of trailer that it needs, such as "20" or "40". */
  trailer: idSchema,
  /** The trailer stands at `from`, so the truck comes with none. */
  trailerWaits: z.boolean().optional(),
  /** The trailer stays at `to`, so the truck drives on with none. */
  leavesTrailer: z.boolean().optional(),
  pickup: periodSchema.optional(),
  delivery: periodSchema.optional(),
  ownCost: amountSchema.optional(),
  outsourcePrice: amountSchema,
});

export const haulageProblemSchema = z.strictObject({
  version: z.literal(1),
  kind: z.literal("haulage"),
  name: z.string().optional(),
  sites: z.array(siteSchema),
  travel: travelSchema,
  slotMinutes: z.number().positive().optional(),
  trucks: z.array(tractorSchema),
  tasks: z.array(taskSchema),
});

export type Tractor = z.infer<typeof tractorSchema>;
export type Task = z.infer<typeof taskSchema>;
export type HaulageProblem = z.infer<typeof haulageProblemSchema>;
