import { z } from "zod";
import { addDays, daySchema } from "../model/calendar";
import {
  checkChassis,
  figureSchema,
  nameSchema,
  settingsSchema,
  stampFields,
  truckShapeSchema,
} from "../model/company";
import { driverInputSchema } from "../model/driver-record";

export const MOST_DAYS = 31;
const MOST_ADDED_TRUCKS = 500;

const truckFields = truckShapeSchema.shape;
const percentSchema = z.number().min(1, "must be 1 or more").max(1000, "must be 1,000 at most");
const trucks = z.array(nameSchema).min(1, "must name a truck").optional().describe("Trucks' ids. None means all");

const racks = {
  terminal: nameSchema.optional().describe("None means all"),
  product: nameSchema.optional().describe("None means all"),
};

/** A truck as it could be bought: no terminal yet. Its `cost.fixed` is what it costs a day. */
export const truckBuildSchema = truckShapeSchema
  .omit({ terminal: true, inService: true, week: true, size: true })
  .superRefine(checkChassis);

export const changeSchema = z.discriminatedUnion("kind", [
  z.strictObject({
    kind: z.literal("add-trucks"),
    count: z.int("must be a whole number").min(1, "must be 1 or more").max(MOST_ADDED_TRUCKS),
    terminal: nameSchema,
    truck: truckBuildSchema,
  }),
  z.strictObject({ kind: z.literal("remove-trucks"), trucks }),
  z.strictObject({
    kind: z.literal("compartments"),
    trucks,
    compartments: truckFields.compartments,
    payloadKg: figureSchema.optional().describe("None keeps each truck's own"),
  }),
  z.strictObject({ kind: z.literal("scale-capacity"), trucks, percent: percentSchema }),
  z.strictObject({ kind: z.literal("meters"), trucks, metered: z.boolean() }),
  z.strictObject({ kind: z.literal("shift"), trucks, shift: truckFields.shift.unwrap() }),
  z.strictObject({ kind: z.literal("trips"), trucks, maxTrips: truckFields.maxTrips.unwrap() }),
  z.strictObject({ kind: z.literal("truck-costs"), trucks, cost: truckFields.cost.unwrap() }),
  z.strictObject({
    kind: z.literal("close-terminal"),
    terminal: nameSchema,
    moveTo: nameSchema.optional().describe("Where its trucks go. None takes them out of the fleet"),
  }),
  z.strictObject({
    kind: z.literal("shut-rack"),
    terminal: nameSchema.describe("It gives no fuel. Its trucks stay, and load elsewhere"),
  }),
  z.strictObject({
    kind: z.literal("allocation"),
    ...racks,
    percent: z
      .number()
      .min(0, "must not be negative")
      .max(1000, "must be 1,000 at most")
      .describe("Of what each day may lift"),
  }),
  z.strictObject({
    kind: z.literal("rack-prices"),
    ...racks,
    perLitre: z.number().min(-1e6).max(1e6).describe("Added to each price"),
  }),
  z.strictObject({
    kind: z.literal("night-shift"),
    terminal: nameSchema,
    count: z.int("must be a whole number").min(1, "must be 1 or more").max(MOST_ADDED_TRUCKS).describe("Drivers"),
    shift: truckFields.shift.unwrap(),
    cost: driverInputSchema.shape.cost.describe("None: as the base's first driver"),
  }),
  z.strictObject({ kind: z.literal("scale-demand"), product: nameSchema.optional(), percent: percentSchema }),
  z.strictObject({ kind: z.literal("prices"), prices: settingsSchema.shape.prices.partial() }),
  z.strictObject({
    kind: z.literal("windows"),
    widenMinutes: z.number().min(-1440).max(1440).describe("At each end. Less than 0 narrows"),
    firmness: z.enum(["keep", "soft", "hard", "none"]),
  }),
]);

export const dayRangeSchema = z.strictObject({ from: daySchema, to: daySchema }).superRefine((range, context) => {
  const message = context.issues.length === 0 && rangeFault(range);
  if (message) context.addIssue({ code: "custom", path: ["to"], message });
});

export const scenarioInputSchema = z.strictObject({
  name: nameSchema,
  days: dayRangeSchema.optional().describe("None runs it on whichever days are being looked at"),
  changes: z.array(changeSchema).max(100, "must be 100 at most"),
});

export const scenarioSchema = scenarioInputSchema.extend({
  ...stampFields,
  adoptedAt: z.iso.datetime().optional(),
  adopted: z
    .array(changeSchema)
    .optional()
    .describe("Its changes when it was adopted. Those to the fleet do not apply again"),
});
export const truckTypeSchema = truckBuildSchema.safeExtend(stampFields);

export type TruckBuild = z.infer<typeof truckBuildSchema>;
export type TruckType = z.infer<typeof truckTypeSchema>;
export type Change = z.infer<typeof changeSchema>;
export type ChangeOf<Kind extends Change["kind"]> = Extract<Change, { kind: Kind }>;
export type ScenarioInput = z.infer<typeof scenarioInputSchema>;
export type Scenario = z.infer<typeof scenarioSchema>;

export interface DayRange {
  from: string;
  to: string;
}

export function rangeFault({ from, to }: DayRange): string | undefined {
  if (to < from) return "is before the first day";
  return to >= addDays(from, MOST_DAYS) ? `must be within ${MOST_DAYS} days of the first` : undefined;
}

export function daysIn({ from, to }: DayRange): string[] {
  const days: string[] = [];
  for (let day = from; day <= to; day = addDays(day, 1)) days.push(day);
  return days;
}
