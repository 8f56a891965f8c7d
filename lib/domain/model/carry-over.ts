import { z } from "zod";
import { daySchema } from "./calendar";
import { prioritySchema } from "./fuel";

/** An order that is short by the plan and the drivers' reports, or whose shortfall has been carried over. */
export const carryOverSchema = z.object({
  order: z.string(),
  stationName: z.string(),
  productName: z.string(),
  shortLitres: z.number(),
  priority: prioritySchema.describe("The priority that it gets on the later day."),
  state: z
    .enum(["open", "carried", "second-time"])
    .describe("`second-time`: it was itself carried over from an earlier day, and cannot be again."),
  carriedTo: z.object({ day: daySchema, litres: z.number() }).optional(),
});

export type CarryOver = z.infer<typeof carryOverSchema>;
