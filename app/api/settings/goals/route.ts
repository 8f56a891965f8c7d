import { updateSettings } from "@/lib/db/settings";
import { goalsPatchSchema, settingsSchema } from "@/lib/model/company";
import { route } from "@/lib/server/route";

export const PATCH = route(
  {
    permission: "plans",
    summary: "Change the goals that plans are made for",
    body: goalsPatchSchema,
    response: settingsSchema,
  },
  ({ body, actor }) => updateSettings(body, actor.name),
);
