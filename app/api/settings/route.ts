import { getSettings, updateSettings } from "@/lib/db/settings";
import { hasDemo, keepDemo } from "@/lib/demo";
import { settingsPatchSchema, settingsSchema } from "@/lib/model/company";
import { route } from "@/lib/server/route";

export const GET = route({ permission: "read", summary: "Read the settings", response: settingsSchema }, () =>
  getSettings(),
);

export const PATCH = route(
  { permission: "admin", summary: "Change some settings", body: settingsPatchSchema, response: settingsSchema },
  async ({ body, actor }) => {
    const settings = await updateSettings(body, actor.name);
    // Another time zone may make it another day.
    if (body.timeZone && (await hasDemo())) await keepDemo();
    return settings;
  },
);
