import { travelSettingsSchema } from "@/lib/domain/travel/settings";
import { route } from "@/lib/server/http/route";
import { changeSource } from "@/lib/server/travel/administer";
import { getTravelSettings } from "@/lib/server/travel/travel-settings";

// Only an administrator reads these, since a hosted service's address may hold its key.
export const GET = route(
  { permission: "admin", summary: "Read where distances come from", response: travelSettingsSchema },
  getTravelSettings,
);

export const PUT = route(
  { permission: "admin", summary: "Choose where distances come from", body: travelSettingsSchema },
  ({ body, actor }) => changeSource(body, actor.name),
);
