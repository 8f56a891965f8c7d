import { getSettings, updateSettings } from "@/lib/db/settings";
import { settingsPatchSchema, settingsSchema } from "@/lib/model/company";
import { route } from "@/lib/server/route";

export const GET = route({ permission: "read", summary: "Read the settings", response: settingsSchema }, () =>
  getSettings(),
);

export const PATCH = route(
  { permission: "admin", summary: "Change some settings", body: settingsPatchSchema, response: settingsSchema },
  ({ body, actor }) => updateSettings(body, actor.name),
);
