import { settingsPatchSchema, settingsSchema } from "@/lib/domain/model/company";
import { getSettings, patchSettings } from "@/lib/server/company/settings";
import { hasDemo, keepDemo } from "@/lib/server/demo";
import { ignoredRevision, revisionField, revisionQuery, withRevision } from "@/lib/server/http/revisions";
import { route } from "@/lib/server/http/route";

export const GET = route(
  { permission: "read", summary: "Read the settings", response: settingsSchema.extend(revisionField) },
  () => getSettings().then(withRevision),
);

export const PATCH = route(
  {
    permission: "admin",
    summary: "Change some settings",
    query: revisionQuery,
    body: settingsPatchSchema.extend(ignoredRevision),
    response: settingsSchema.extend(revisionField),
  },
  async ({ query, body, actor }) => {
    const settings = await patchSettings(body, actor.name, query.revision);
    // Another time zone may make it another day.
    if (body.timeZone && (await hasDemo())) await keepDemo();
    return settings;
  },
);
