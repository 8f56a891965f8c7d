import { updateSettings } from "@/lib/db/settings";
import { settingsPatchSchema, settingsSchema } from "@/lib/model/company";
import { route } from "@/lib/server/route";

export const PATCH = route(
  {
    permission: "plans",
    summary: "Change the goals that plans are made for",
    body: settingsPatchSchema.pick({ prices: true, keepTogether: true }),
    response: settingsSchema,
  },
  ({ body, actor }) => updateSettings(body, actor.name),
);
