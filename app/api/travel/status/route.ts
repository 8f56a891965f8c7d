import { route } from "@/lib/server/route";
import { travelStatus } from "@/lib/travel/administer";
import { travelStatusSchema } from "@/lib/travel/status";

export const GET = route(
  {
    permission: "read",
    summary: "Read the source of distances, and how its fetch stands",
    response: travelStatusSchema,
  },
  travelStatus,
);
