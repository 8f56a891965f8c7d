import { z } from "zod";
import { daySchema } from "../model/calendar";
import { kindSchema } from "../model/saved-plan";
import { dayRangeSchema } from "../scenarios/scenario";

export const MOST_SEARCHES = 32;

const budget = {
  seconds: z.number().min(0.1).max(3600).optional().describe("For each search. 10 unless `iterations` is given."),
  iterations: z.int().min(1).max(1e9).optional().describe("For each search. An undisturbed run is then repeatable."),
};
const file = (name: string) => z.looseObject({}).optional().describe(name);
const scenarioId = z.string().max(200);
const percent = z.number().min(1).max(1000);

export const planJobSchema = z.strictObject({
  day: daySchema,
  kind: kindSchema.default("fuel"),
  problem: file("A problem file, of a day or a week. Leave it out to solve the day as it stands."),
  start: file("A plan file to improve. Its locks are kept."),
  ...budget,
  seed: z.int().min(0).max(1e9).default(1),
  searches: z
    .int()
    .min(1)
    .max(MOST_SEARCHES)
    .optional()
    .describe("How many search side by side and share their best plan. By default as many as the workers can run."),
  save: z
    .strictObject({ baseRevision: z.string().nullable() })
    .optional()
    .describe("Makes the result the day's plan, if that is still at this revision (null: the day has none)."),
});

export const comparisonJobSchema = z.strictObject({
  range: dayRangeSchema,
  scenarios: z.array(scenarioId).min(1).max(10).describe("Ids of saved scenarios."),
  ...budget,
});

export const sweepJobSchema = z.strictObject({
  range: dayRangeSchema,
  scenario: scenarioId.optional().describe("The id of a scenario whose fleet is swept, in place of the live one."),
  capacity: z.strictObject({ fromPercent: percent, toPercent: percent, step: percent }).optional(),
  ...budget,
});

export const jobKindSchema = z.enum(["plan", "comparison", "sweep"]);

export const jobSchema = z.object({
  id: z.string(),
  kind: jobKindSchema,
  planKind: kindSchema.nullable().describe("What a plan job plans. Null for a week."),
  day: daySchema.describe("Its day, or the first of them."),
  status: z.enum(["waiting", "running", "done", "cancelled", "failed"]),
  progress: z.number().describe("From 0 to 1."),
  searching: z.int().describe("How many of its searches are running now."),
  cost: z.number().nullable().describe("Of a plan job's best plan so far."),
  savedAs: z.string().nullable().describe("The revision under which its plan became the day's."),
  message: z.string().nullable().describe("Why it failed, or why its plan was not saved."),
  createdAt: z.iso.datetime(),
  createdBy: z.string(),
  finishedAt: z.iso.datetime().nullable(),
});

export type Job = z.infer<typeof jobSchema>;
export type JobKind = z.infer<typeof jobKindSchema>;

export const isActive = (job: Job | null | undefined) => job?.status === "waiting" || job?.status === "running";
