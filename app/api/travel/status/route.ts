import { may } from "@/lib/domain/access/roles";
import { travelStatusSchema } from "@/lib/domain/travel/status";
import { route } from "@/lib/server/http/route";
import { travelStatus } from "@/lib/server/travel/administer";

export const GET = route(
  {
    permission: "read",
    summary: "Read the source of distances, and how its fetch stands",
    response: travelStatusSchema,
  },
  ({ actor }) => travelStatus({ showsAddress: may(actor.role, "admin") }),
);
