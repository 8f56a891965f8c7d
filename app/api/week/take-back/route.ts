import { z } from "zod";
import { daySchema } from "@/lib/domain/model/calendar";
import { route } from "@/lib/server/http/route";
import { takeBackDay } from "@/lib/server/week/week-plans";

export const POST = route(
  {
    permission: "plans",
    summary: "Give the last planned day back to the week",
    description:
      "Removes its plan, and the top-ups that nobody has changed. Refused with 409 unless it is the week's `lastDraft`.",
    body: z.strictObject({ day: daySchema, revision: z.string().describe("Of the day's plan") }),
  },
  ({ body, actor }) => takeBackDay(body, actor.name),
);
