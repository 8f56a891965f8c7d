import { z } from "zod";
import { publishedDays } from "@/lib/db/plan-versions";
import { daySchema } from "@/lib/model/calendar";
import { historyOf, historySchema } from "@/lib/scenarios/history";
import { route } from "@/lib/server/route";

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
