import { z } from "zod";
import { daySchema } from "@/lib/domain/model/calendar";
import { planInfoSchema } from "@/lib/domain/model/saved-plan";
import { route } from "@/lib/server/http/route";
import { releaseWeekDay } from "@/lib/server/week/week-plans";

export const POST = route(
  {
    permission: "plans",
    summary: "Release a day of the week",
    description:
      "Makes it that day's orders and draft plan. Refused with 409 if anything has changed since the week was planned.",
    body: z.strictObject({
      day: daySchema,
      revision: z.string().describe("Of the week's saved plan"),
      replaces: z
        .string()
        .nullable()
        .describe("The revision of the day's own plan, which is kept. Null if it has none"),
    }),
    response: planInfoSchema,
  },
  ({ body, actor }) => releaseWeekDay(body, actor.name),
);
