import { z } from "zod";
import { daySchema } from "@/lib/domain/model/calendar";
import { historyOf, historySchema } from "@/lib/engine/studies/history";
import { route } from "@/lib/server/http/route";
import { publishedDays } from "@/lib/server/plans/plan-versions";

export const GET = route(
  {
    permission: "read",
    summary: "Sum up the published fuel days",
    description:
      "Each day counts once, by its latest version or, once drivers have reported litres, by its working plan.",
    query: z.object({ from: daySchema.optional(), to: daySchema.optional() }),
    response: historySchema,
  },
  async ({ query }) => historyOf(await publishedDays(query)),
);
