import { versionInfoSchema } from "@/lib/domain/model/saved-plan";
import { route } from "@/lib/server/http/route";
import { loadVersion } from "@/lib/server/plans/plan-versions";
import { kindQuery, solvedFields, versionParams } from "../../schemas";

export const GET = route(
  {
    permission: "read",
    summary: "Get a published version, with the problem that it solved",
    params: versionParams,
    query: kindQuery,
    response: versionInfoSchema.extend(solvedFields),
  },
  ({ params, query }) => loadVersion(params.day, query.kind, params.number),
);
