import { z } from "zod";
import { fallbackSchema } from "@/lib/domain/travel/status";
import { route } from "@/lib/server/http/route";
import { planWith } from "@/lib/server/travel/administer";

export const PUT = route(
  {
    permission: "plans",
    summary: "Choose what to plan with while the road service's distances are missing",
    description: "The choice lasts 12 hours, or until a fetch succeeds. Null goes back to the service.",
    body: z.strictObject({ fallback: fallbackSchema.nullable() }),
  },
  ({ body }) => planWith(body.fallback),
);
