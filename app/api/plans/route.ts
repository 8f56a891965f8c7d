import { z } from "zod";
import { listPlans } from "@/lib/db/plans";
import { daySchema } from "@/lib/model/calendar";
import { kindSchema, planInfoSchema } from "@/lib/model/saved-plan";
import { pageOf, paging, route } from "@/lib/server/route";

export const GET = route(
  {
    permission: "read",
    summary: "List saved plans, the latest day first",
    query: z.object({ ...paging, kind: kindSchema.optional(), from: daySchema.optional(), to: daySchema.optional() }),
    response: pageOf(planInfoSchema),
  },
  ({ query }) => listPlans(query),
);
