import { z } from "zod";
import { EXPORT_FORMATS } from "@/lib/domain/model/saved-plan";
import { planDownload } from "@/lib/files/plan/download";
import { route } from "@/lib/server/http/route";
import { loadSolved } from "@/lib/server/plans/plan-versions";
import { withReferences } from "@/lib/server/plans/references";
import { dayParams, kindQuery, versionNumber } from "../schemas";

export const GET = route(
  {
    permission: "read",
    summary: "Download a day's plan",
    description: "`problem` and `plan` are the files that the command line reads.",
    params: dayParams,
    query: kindQuery.extend({
      format: z.enum(EXPORT_FORMATS),
      version: versionNumber.optional().describe("A published version. The working plan, unless given."),
    }),
    produces: [
      "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
      "text/csv",
      "application/geo+json",
      "application/json",
    ],
  },
  async ({ params, query }) =>
    planDownload(await withReferences(await loadSolved(params.day, query.kind, query.version)), query.format),
);
