import { z } from "zod";
import { LIMITS } from "./limits";

/** What is not above 0 has a fault of its own. */
export const isUsableSize = (size: number) => size <= 0 || size >= LIMITS.smallest;

export const idSchema = z.string().min(1);
export const amountSchema = z.number().min(0).max(LIMITS.number);
export const sizeSchema = z
  .number()
  .positive()
  .max(LIMITS.number)
  .refine(isUsableSize, { error: ({ input }) => `must be at least ${LIMITS.smallest}, but is ${input}` });
export const signedSchema = z.number().min(-LIMITS.number).max(LIMITS.number);
/** Minutes after midnight of the plan day: 1500 is 01:00 the next morning. */
export const minuteSchema = amountSchema;
export const periodSchema = z.tuple([minuteSchema, minuteSchema]);

const supplySchema = z.strictObject({
  product: idSchema,
  /** The allocation: all that our trucks may lift in the day. */
  litres: amountSchema.optional(),
  pricePerLitre: amountSchema.optional(),
});

export const siteSchema = z.strictObject({
  id: idSchema,
  name: z.string().optional(),
  lat: z.number().min(-90).max(90).optional(),
  lon: z.number().min(-180).max(180).optional(),
  x: signedSchema.optional(),
  y: signedSchema.optional(),
  stopMinutes: amountSchema.optional(),
  litresPerMinute: sizeSchema.optional(),
  open: z.array(periodSchema).optional(),
  requires: z.array(z.string()).optional(),
  /** At a terminal: the only products that it has. Without it, it has every product, freely. */
  supply: z.array(supplySchema).optional(),
  /** How many trucks can load at once. */
  bays: z.int().min(0).optional(),
  trailers: z.record(z.string(), z.int().min(0)).optional(),
});

const tableSchema = z.array(z.array(amountSchema.nullable()));

/** Where the figures came from, so that a plan can say which distances it used. It changes no figure. */
const travelSourceSchema = z.strictObject({
  /** Such as "OSRM, fetched 2026-03-02, times × 1.2". */
  label: z.string(),
  /** What the reader should know: a station far from any road, or a service that was down. */
  notes: z.array(z.string()).optional(),
});

export const travelSchema = z.discriminatedUnion("kind", [
  z.strictObject({
    kind: z.literal("straight"),
    detour: sizeSchema.optional(),
    speedKmh: sizeSchema,
    /** Rounds each distance as routing benchmarks do, so that they need no matrix. */
    round: z.enum(["nearest", "dimacs"]).optional(),
    source: travelSourceSchema.optional(),
  }),
  z.strictObject({
    kind: z.literal("matrix"),
    km: tableSchema,
    minutes: tableSchema.optional(),
    speedKmh: sizeSchema.optional(),
    source: travelSourceSchema.optional(),
  }),
]);

export type Period = z.infer<typeof periodSchema>;
export type Site = z.infer<typeof siteSchema>;
export type Travel = z.infer<typeof travelSchema>;
export type Supply = z.infer<typeof supplySchema>;
