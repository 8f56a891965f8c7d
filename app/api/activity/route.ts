import { z } from "zod";
import { activitySchema } from "@/lib/domain/access/records";
import { listActivity } from "@/lib/server/accounts/activity";
import { pageOf, paging, route } from "@/lib/server/http/route";

export const GET = route(
  {
    permission: "admin",
    summary: "List who changed what, latest first",
    query: z.object(paging),
    response: pageOf(activitySchema),
  },
  ({ query }) => listActivity(query),
);
