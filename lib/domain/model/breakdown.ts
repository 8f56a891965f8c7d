import { z } from "zod";
import type { Truck } from "./fuel";
import { idSchema, minuteSchema } from "./site";

/** A truck that is out for the rest of a day. */
export const breakdownSchema = z.strictObject({
  truck: idSchema,
  at: minuteSchema,
  tripsMade: z.int().min(0).max(1000).describe("How many of its trips stand, because it delivered on them."),
});

export type Breakdown = z.infer<typeof breakdownSchema>;

/** The trucks as a day's problem has them: one that broke down may make no more trips than it has made. */
export function withBreakdowns(trucks: Truck[], breakdowns: Breakdown[]): Truck[] {
  return trucks.map((truck) => {
    const breakdown = breakdowns.find((candidate) => candidate.truck === truck.id);
    return breakdown ? { ...truck, maxTrips: breakdown.tripsMade } : truck;
  });
}
