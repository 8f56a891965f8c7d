import { z } from "zod";
import { daySchema } from "./calendar";
import type { Kind, PlanOf, ProblemOf } from "./problem";

export const kindSchema = z.enum(["fuel", "haulage"]);

const instantSchema = z.iso.datetime();

const shortAtSchema = z.array(z.object({ station: z.string(), name: z.string(), litres: z.number() }));

/** What the evaluator found when the plan was saved. */
export const planFiguresSchema = z.object({
  cost: z.number(),
  km: z.number(),
  trucks: z.number(),
  brokenRules: z.int(),
  /** Litres are whole, and `ordered` is `delivered + outsourced + short`. */
  fuel: z
    .object({
      runningCost: z.number().describe("Trucks and carriers alone, at the fleet's own costs, whatever the goals."),
      trips: z.int(),
      ordered: z.number(),
      delivered: z.number(),
      outsourced: z.number(),
      short: z.number(),
      stops: z.int(),
      lateStops: z.int(),
      fill: z.number(),
      workMinutes: z.number(),
      satisfaction: z.number().optional(),
      reported: z
        .object({ stops: z.int(), shortAt: shortAtSchema })
        .optional()
        .describe(
          "Once drivers have reported litres: at how many stops, and which stations are short with those counted.",
        ),
    })
    .optional(),
  haulage: z.object({ tasks: z.int(), outsourced: z.int() }).optional(),
});

export const planInfoSchema = z.object({
  day: daySchema,
  kind: kindSchema,
  revision: z.string().describe("New with each save. Send it back as `baseRevision` with the next."),
  figures: planFiguresSchema,
  distances: z.string().describe("Which distances the plan used."),
  savedAt: instantSchema,
  savedBy: z.string(),
  published: z
    .object({ number: z.int(), changedSince: z.boolean() })
    .nullable()
    .describe("The latest version, and whether the plan's routes or problem now differ from it."),
});

export const versionInfoSchema = z.object({
  day: daySchema,
  kind: kindSchema,
  number: z.int(),
  figures: planFiguresSchema,
  shortAt: shortAtSchema,
  distances: z.string(),
  note: z.string(),
  publishedAt: instantSchema,
  publishedBy: z.string(),
});

export type PlanFigures = z.infer<typeof planFiguresSchema>;
export type PlanInfo = z.infer<typeof planInfoSchema>;
export type VersionInfo = z.infer<typeof versionInfoSchema>;

/** A plan with the problem that it solved. */
export type Solved<K extends Kind = Kind> = { problem: ProblemOf<K>; plan: PlanOf<K> };
export type SavedPlan<K extends Kind = Kind> = PlanInfo & Solved<K>;
export type Version<K extends Kind = Kind> = VersionInfo & Solved<K>;

export const EXPORT_FORMATS = ["xlsx", "csv", "geojson", "problem", "plan"] as const;
export type ExportFormat = (typeof EXPORT_FORMATS)[number];

/** The number of the version that this is, or that this working plan is unchanged from. None for a draft. */
export function versionNumberOf(info: PlanInfo | VersionInfo): number | undefined {
  if ("number" in info) return info.number;
  return info.published && !info.published.changedSince ? info.published.number : undefined;
}
