import { z } from "zod";
import { posedWeekSchema, savedWeekSchema } from "@/lib/domain/week/records";
import { aside } from "@/lib/server/http/aside";
import { route } from "@/lib/server/http/route";
import { getScenario } from "@/lib/server/scenarios/scenarios";
import { posedWeek } from "@/lib/server/week/pose";
import { loadWeek } from "@/lib/server/week/week-plans";

export const GET = aside(
  route(
    {
      permission: "read",
      summary: "The problem that the next seven open days pose, and the week's saved plan",
      query: z.object({ scenario: z.string().max(200).optional().describe("The id of a scenario to pose it under") }),
      response: posedWeekSchema.extend({ saved: savedWeekSchema.nullable() }),
    },
    async ({ query }) => {
      const scenario = query.scenario === undefined ? undefined : await getScenario(query.scenario);
      return { ...(await posedWeek(scenario)), saved: await loadWeek() };
    },
  ),
);
