import { z } from "zod";
import { daySchema } from "@/lib/domain/model/calendar";
import { kindSchema, planInfoSchema } from "@/lib/domain/model/saved-plan";
import { pageOf, paging, route } from "@/lib/server/http/route";
import { listPlans } from "@/lib/server/plans/plans";

export const GET = route(
  {
    permission: "read",
    summary: "List saved plans, the latest day first",
    query: z.object({ ...paging, kind: kindSchema.optional(), from: daySchema.optional(), to: daySchema.optional() }),
    response: pageOf(planInfoSchema),
  },
  ({ query }) => listPlans(query),
);
