import { z } from "zod";
import { daySchema } from "@/lib/domain/model/calendar";
import { haulageProblemSchema } from "@/lib/domain/model/haulage";
import { haulageProblemOf } from "@/lib/server/haulage/day-problem";
import { route } from "@/lib/server/http/route";

export const GET = route(
  {
    permission: "read",
    summary: "Read the haulage problem that a day's container jobs pose",
    params: z.object({ day: daySchema }),
    response: haulageProblemSchema,
  },
  ({ params }) => haulageProblemOf(params.day),
);
