import { z } from "zod";
import { versionInfoSchema } from "@/lib/domain/model/saved-plan";
import { route } from "@/lib/server/http/route";
import { listVersions, publishPlan } from "@/lib/server/plans/plan-versions";
import { dayParams, kindQuery, revisionField } from "../schemas";

export const GET = route(
  {
    permission: "read",
    summary: "List a day's published versions, the latest first",
    params: dayParams,
    query: kindQuery,
    response: z.array(versionInfoSchema),
  },
  ({ params, query }) => listVersions(params.day, query.kind),
);

export const POST = route(
  {
    permission: "plans",
    summary: "Publish the working plan as the next version",
    description: "Answers 422 if it breaks a rule. With nothing changed since the latest version, it returns that one.",
    params: dayParams,
    query: kindQuery,
    body: z.strictObject({ revision: revisionField, note: z.string().trim().max(500).optional() }),
    response: versionInfoSchema,
    status: 201,
  },
  ({ params, query, body, actor }) => publishPlan(params.day, { ...body, kind: query.kind, by: actor.name }),
);
