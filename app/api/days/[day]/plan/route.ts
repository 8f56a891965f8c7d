import { z } from "zod";
import { parsePlan, parseProblem } from "@/lib/domain/model/problem";
import { planInfoSchema } from "@/lib/domain/model/saved-plan";
import { MEGABYTE, route } from "@/lib/server/http/route";
import { loadPlan, removePlan, savePlan } from "@/lib/server/plans/plans";
import { withReferences } from "@/lib/server/plans/references";
import { dayParams, kindQuery, referencedFields, revisionField } from "./schemas";

export const GET = route(
  {
    permission: "read",
    summary: "Get a day's working plan, with the problem that it solved",
    description: "Null if the day has no plan.",
    params: dayParams,
    query: kindQuery,
    response: planInfoSchema.extend(referencedFields).nullable(),
  },
  async ({ params, query }) => {
    const saved = await loadPlan(params.day, query.kind);
    return saved && withReferences(saved);
  },
);

export const PUT = route(
  {
    permission: "plans",
    summary: "Save a day's working plan",
    description: "The server evaluates it again. Answers 409, and saves nothing, if someone else has saved in between.",
    params: dayParams,
    body: z.strictObject({
      baseRevision: z.string().nullable().describe("The revision that this replaces, or null if the day has no plan."),
      plan: z.looseObject({}).describe("A plan file."),
      problem: z.looseObject({}).optional().describe("A problem file. Leave it out to keep the one that is saved."),
      marks: z
        .enum(["read", "ignore"])
        .optional()
        .describe("A changed `left`, `actualLitres` or `brokeDown` becomes a fact, unless this is `ignore`."),
      overrules: z.boolean().optional().describe("Keeps the plan that this replaces, and tells its author."),
    }),
    maxBytes: 200 * MEGABYTE,
    response: planInfoSchema,
  },
  ({ params, body, actor }) =>
    savePlan(params.day, {
      plan: parsePlan(body.plan, "plan"),
      problem: body.problem && parseProblem(body.problem, "problem"),
      baseRevision: body.baseRevision,
      marks: body.marks,
      overrules: body.overrules,
      by: actor.name,
    }),
);

export const DELETE = route(
  {
    permission: "plans",
    summary: "Remove a day's plan and its versions",
    params: dayParams,
    query: kindQuery.extend({ revision: revisionField }),
  },
  ({ params, query }) => removePlan(params.day, query.kind, query.revision),
);
