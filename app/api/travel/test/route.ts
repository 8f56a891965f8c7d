import { route } from "@/lib/server/route";
import { tryService } from "@/lib/travel/administer";
import { travelSettingsSchema } from "@/lib/travel/settings";
import { serviceTestSchema } from "@/lib/travel/status";

export const POST = route(
  {
    permission: "admin",
    summary: "Try a road service with two of the company's places, and save nothing",
    body: travelSettingsSchema,
    response: serviceTestSchema,
    changesNothing: () => true,
  },
  ({ body }) => tryService(body),
);
