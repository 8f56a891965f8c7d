import { settingsPatchSchema, settingsSchema } from "@/lib/domain/model/company";
import { getSettings, updateSettings } from "@/lib/server/company/settings";
import { hasDemo, keepDemo } from "@/lib/server/demo";
import { route } from "@/lib/server/http/route";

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
