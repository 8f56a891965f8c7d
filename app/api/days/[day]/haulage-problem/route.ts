import { z } from "zod";
import { haulageProblemOf } from "@/lib/db/haulage/day-problem";
import { daySchema } from "@/lib/model/calendar";
import { haulageProblemSchema } from "@/lib/model/haulage";
import { route } from "@/lib/server/route";

export const GET = route(
  {
    permission: "read",
    summary: "Read the haulage problem that a day's container jobs pose",
    params: z.object({ day: daySchema }),
    response: haulageProblemSchema,
  },
  ({ params }) => haulageProblemOf(params.day),
);
