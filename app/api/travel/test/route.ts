import { travelSettingsSchema } from "@/lib/domain/travel/settings";
import { serviceTestSchema } from "@/lib/domain/travel/status";
import { ignoredRevision } from "@/lib/server/http/revisions";
import { route } from "@/lib/server/http/route";
import { tryService } from "@/lib/server/travel/administer";

export const POST = route(
  {
    permission: "admin",
    summary: "Try a road service with two of the company's places, and save nothing",
    body: travelSettingsSchema.safeExtend(ignoredRevision),
    response: serviceTestSchema,
    changesNothing: () => true,
  },
  ({ body }) => tryService(body),
);
