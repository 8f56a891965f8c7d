import { z } from "zod";
import { planInfoSchema } from "@/lib/domain/model/saved-plan";
import { route } from "@/lib/server/http/route";
import { restoreVersion } from "@/lib/server/plans/plan-versions";
import { kindQuery, revisionField, versionParams } from "../../../schemas";

export const POST = route(
  {
    permission: "plans",
    summary: "Make a published version the working plan again",
    params: versionParams,
    query: kindQuery,
    body: z.strictObject({ revision: revisionField }),
    response: planInfoSchema,
  },
  ({ params, query, body, actor }) =>
    restoreVersion(params.day, params.number, { kind: query.kind, revision: body.revision, by: actor.name }),
);
