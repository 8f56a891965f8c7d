import { z } from "zod";
import { daySchema } from "./calendar";
import type { Kind, PlanOf, ProblemOf } from "./problem";

export const kindSchema = z.enum(["fuel", "haulage"]);

const instantSchema = z.iso.datetime();

const shortAtSchema = z.array(z.object({ station: z.string(), name: z.string(), litres: z.number() }));

export const confirmedSchema = z.object({
  litres: z.number(),
  stops: z.int(),
  dueLitres: z.number().describe("At stops that are not reported yet"),
  dueStops: z.int(),
  timedStops: z.int().describe("Stops with a reported time"),
  lateStops: z.int().describe("Of those"),
  isClosed: z.boolean(),
});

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
      planned: z.number().optional().describe("Litres on trucks and with carriers, whatever was reported."),
      confirmed: confirmedSchema.optional().describe("Once the day has facts: what was reported, and nothing planned."),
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

export const replacedInfoSchema = z.object({
  id: z.int(),
  cause: z.enum(["overruled", "broke-down", "closed"]),
  savedAt: instantSchema,
  savedBy: z.string(),
  replacedAt: instantSchema,
  replacedBy: z.string(),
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
  overruled: replacedInfoSchema
    .optional()
    .describe("The last plan that someone replaced knowing that it was not theirs."),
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

export const referencesSchema = z.object({
  orders: z.record(z.string(), z.string()).describe("Each order's reference, such as a PO number, by its id"),
  stations: z.record(z.string(), z.string()).describe("Each station's code, by its id"),
});

export type References = z.infer<typeof referencesSchema>;
export type PlanFigures = z.infer<typeof planFiguresSchema>;
export type PlanInfo = z.infer<typeof planInfoSchema>;
export type ReplacedInfo = z.infer<typeof replacedInfoSchema>;
export type VersionInfo = z.infer<typeof versionInfoSchema>;

/** A day's latest version. Once drivers have reported litres, `figures` and `shortAt` count those and plan the rest. */
export type PublishedDay = VersionInfo & { asPublished: PlanFigures; confirmed?: z.infer<typeof confirmedSchema> };

/** A plan with the problem that it solved. */
export type Solved<K extends Kind = Kind> = { problem: ProblemOf<K>; plan: PlanOf<K> };
export type SavedPlan<K extends Kind = Kind> = PlanInfo & Solved<K>;
export type Version<K extends Kind = Kind> = VersionInfo & Solved<K>;

// A revision is "edit" or "edit.seq". Only another edit makes a save stale; `seq` is the last fact that the plan showed.
export const editOf = (revision?: string | null) => revision?.split(".")[0] ?? null;
export const factsSeenAt = (revision: string | null) => Number(revision?.split(".")[1] ?? 0);

export const EXPORT_FORMATS = ["xlsx", "csv", "geojson", "problem", "plan"] as const;
export type ExportFormat = (typeof EXPORT_FORMATS)[number];

/** The number of the version that this is, or that this working plan is unchanged from. None for a draft. */
export function versionNumberOf(info: PlanInfo | VersionInfo): number | undefined {
  if ("number" in info) return info.number;
  return info.published && !info.published.changedSince ? info.published.number : undefined;
}
