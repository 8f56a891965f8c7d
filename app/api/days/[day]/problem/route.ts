import { z } from "zod";
import { fuelProblemOf } from "@/lib/db/day-problem";
import { daySchema } from "@/lib/model/calendar";
import { fuelProblemSchema } from "@/lib/model/fuel";
import { route } from "@/lib/server/route";

export const GET = route(
  {
    permission: "read",
    summary: "Read the problem that a day's orders and trucks pose",
    params: z.object({ day: daySchema }),
    response: fuelProblemSchema,
  },
  ({ params }) => fuelProblemOf(params.day),
);
