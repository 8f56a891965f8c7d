import { goalsPatchSchema, settingsSchema } from "@/lib/domain/model/company";
import { patchSettings } from "@/lib/server/company/settings";
import { ignoredRevision, revisionField, revisionQuery } from "@/lib/server/http/revisions";
import { route } from "@/lib/server/http/route";

export const PATCH = route(
  {
    permission: "plans",
    summary: "Change the goals that plans are made for",
    query: revisionQuery,
    body: goalsPatchSchema.extend(ignoredRevision),
    response: settingsSchema.extend(revisionField),
  },
  ({ query, body, actor }) => patchSettings(body, actor.name, query.revision),
);
