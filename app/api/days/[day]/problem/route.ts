import { z } from "zod";
import { daySchema } from "@/lib/domain/model/calendar";
import { fuelProblemSchema } from "@/lib/domain/model/fuel";
import { route } from "@/lib/server/http/route";
import { fuelProblemOf } from "@/lib/server/plans/day-problem";

export const GET = route(
  {
    permission: "read",
    summary: "Read the problem that a day's orders and trucks pose",
    params: z.object({ day: daySchema }),
    response: fuelProblemSchema,
  },
  ({ params }) => fuelProblemOf(params.day),
);
