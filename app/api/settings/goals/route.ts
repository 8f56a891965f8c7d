import { goalsPatchSchema, settingsSchema } from "@/lib/domain/model/company";
import { updateSettings } from "@/lib/server/company/settings";
import { route } from "@/lib/server/http/route";

export const PATCH = route(
  {
    permission: "plans",
    summary: "Change the goals that plans are made for",
    body: goalsPatchSchema,
    response: settingsSchema,
  },
  ({ body, actor }) => updateSettings(body, actor.name),
);
