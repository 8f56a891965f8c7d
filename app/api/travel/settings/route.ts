import { travelSettingsSchema } from "@/lib/domain/travel/settings";
import { ignoredRevision, revisionField, revisionQuery, withRevision } from "@/lib/server/http/revisions";
import { route } from "@/lib/server/http/route";
import { changeSource } from "@/lib/server/travel/administer";
import { getTravelSettings } from "@/lib/server/travel/travel-settings";

// Only an administrator reads these, since a hosted service's address may hold its key.
export const GET = route(
  {
    permission: "admin",
    summary: "Read where distances come from",
    response: travelSettingsSchema.safeExtend(revisionField),
  },
  () => getTravelSettings().then(withRevision),
);

export const PUT = route(
  {
    permission: "admin",
    summary: "Choose where distances come from",
    query: revisionQuery,
    body: travelSettingsSchema.safeExtend(ignoredRevision),
  },
  ({ query, body: { revision: _, ...settings }, actor }) => changeSource(settings, actor.name, query.revision),
);
