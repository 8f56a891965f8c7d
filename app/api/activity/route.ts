import { z } from "zod";
import { activitySchema } from "@/lib/access/records";
import { listActivity } from "@/lib/server/access/activity";
import { pageOf, paging, route } from "@/lib/server/route";

export const GET = route(
  {
    permission: "admin",
    summary: "List who changed what, latest first",
    query: z.object(paging),
    response: pageOf(activitySchema),
  },
  ({ query }) => listActivity(query),
);
