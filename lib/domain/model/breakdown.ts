import { z } from "zod";
import { idSchema, minuteSchema } from "./site";

/** A truck that is out for the rest of a day. */
export const breakdownSchema = z.strictObject({
  truck: idSchema,
  at: minuteSchema,
  tripsMade: z.int().min(0).max(1000).describe("How many of its trips stand, because it delivered on them."),
});

export type Breakdown = z.infer<typeof breakdownSchema>;
