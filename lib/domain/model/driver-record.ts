import { z } from "zod";
import { figureSchema, hoursSchema, nameSchema, restSchema, stampFields, tagsSchema, weekSchema } from "./company";

export const driverInputSchema = z.strictObject({
  name: nameSchema,
  terminal: nameSchema.describe("A terminal's or yard's id. They drive the trucks that are based there"),
  inService: z.boolean().optional().describe("False leaves them out of every day's problem"),
  shift: hoursSchema,
  week: weekSchema(1),
  maxMinutes: figureSchema.optional(),
  maxDrivingMinutes: figureSchema.optional(),
  offMinutes: figureSchema.optional().describe("In a week's plan, the least time between two of their routes"),
  rest: restSchema.optional().describe("None: the truck's"),
  tags: tagsSchema.optional().describe("Passes and training"),
  trucks: z.array(nameSchema).max(1000).optional().describe("Trucks' ids. None: any"),
  cost: z.strictObject({ fixed: figureSchema, perHour: figureSchema }).partial().optional(),
});

export const driverRecordSchema = driverInputSchema.safeExtend({ ...stampFields, inService: z.boolean() });

export type DriverInput = z.infer<typeof driverInputSchema>;
export type DriverRecord = z.infer<typeof driverRecordSchema>;

type Limits = Required<Pick<DriverInput, "maxMinutes" | "maxDrivingMinutes" | "offMinutes" | "rest">>;

export const DRIVING_PRESETS: { name: string; limits: Limits; covers: string; leavesOut: string }[] = [
  {
    name: "EU",
    limits: {
      maxMinutes: 13 * 60,
      maxDrivingMinutes: 9 * 60,
      offMinutes: 11 * 60,
      rest: { afterDrivingMinutes: 270, minutes: 45 },
    },
    covers:
      "Regulation 561/2006: 9 h of driving in a 13 h day, a 45 min break after 4 h 30 min, and 11 h off within a week's plan.",
    leavesOut:
      "Weekly and fortnightly driving, weekly rest, 10 h days, split breaks, reduced rests, and the working time directive.",
  },
  {
    name: "US",
    limits: {
      maxMinutes: 14 * 60,
      maxDrivingMinutes: 11 * 60,
      offMinutes: 10 * 60,
      rest: { afterDrivingMinutes: 480, minutes: 30 },
    },
    covers: "49 CFR 395.3: 11 h of driving in a 14 h day, a 30 min break after 8 h, and 10 h off within a week's plan.",
    leavesOut:
      "The 60 and 70 h limits, the 34 h restart, sleeper berths, short-haul and state rules, and unloading counted as a break.",
  },
];
