import { versionInfoSchema } from "@/lib/domain/model/saved-plan";
import { route } from "@/lib/server/http/route";
import { loadVersion } from "@/lib/server/plans/plan-versions";
import { withReferences } from "@/lib/server/plans/references";
import { kindQuery, referencedFields, versionParams } from "../../schemas";

export const GET = route(
  {
    permission: "read",
    summary: "Get a published version, with the problem that it solved",
    params: versionParams,
    query: kindQuery,
    response: versionInfoSchema.extend(referencedFields),
  },
  async ({ params, query }) => withReferences(await loadVersion(params.day, query.kind, params.number)),
);
