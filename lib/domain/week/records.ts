import { z } from "zod";
import { daySchema } from "../model/calendar";
import { nameSchema } from "../model/company";
import { type WeekProblem, weekPlanSchema } from "../model/week";

export const WEEK_DAYS = 7;

/** What a dispatcher has said of a station and a date. It outlives every search, and rolls forward. */
export const wishSchema = z.strictObject({
  station: nameSchema,
  day: daySchema,
  pinned: z.array(nameSchema).max(200).describe("The tanks that are to get a delivery. None forbids the day"),
});

export const weekDraftSchema = z.strictObject({
  from: daySchema.describe("The date of the plan's first day"),
  basis: z.string().max(100).describe("That of the problem that it solved"),
  wishes: z.array(wishSchema).max(50_000),
  plan: weekPlanSchema,
});

export const savedWeekSchema = weekDraftSchema.extend({
  revision: z.string(),
  savedAt: z.iso.datetime(),
  savedBy: z.string(),
});

/** A tank's own figures. In the problem, its reserve and safe fill have the service level's margins in them. */
const tankFactsSchema = z.object({
  capacity: z.number(),
  safeFill: z.number(),
  reserve: z.number(),
  staleDays: z.number().optional().describe("The age of a reading that is too old to trust"),
  lostLitres: z.number().optional().describe("What sales do not explain"),
});

export const posedWeekSchema = z.object({
  from: daySchema.describe("The first day that is neither planned nor under way, after the last that was released"),
  basis: z.string().describe("A digest of the problem"),
  problem: (z.looseObject({}) as z.ZodType<unknown> as z.ZodType<WeekProblem>).describe("A week's problem file"),
  tanks: z.record(z.string(), tankFactsSchema),
  unknownTanks: z.int().describe("Left out, for want of a reading or of their sales"),
  drafts: z
    .record(z.string(), z.string())
    .describe("By date, the revision of a day's plan that releasing it would replace"),
  lastDraft: z
    .object({ day: daySchema, revision: z.string() })
    .optional()
    .describe("The last planned day before the week, if it is neither published nor under way"),
  outOfDate: z.array(daySchema).describe("Days before the week whose plans bring more than is now ordered"),
});

export type Wish = z.infer<typeof wishSchema>;
export type WeekDraft = z.infer<typeof weekDraftSchema>;
export type SavedWeek = z.infer<typeof savedWeekSchema>;
export type TankFacts = z.infer<typeof tankFactsSchema>;
export type PosedWeek = z.infer<typeof posedWeekSchema>;
