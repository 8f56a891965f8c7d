import { z } from "zod";
import { breakdownsOf } from "@/lib/db/breakdowns";
import { breakdownSchema } from "@/lib/model/breakdown";
import { daySchema } from "@/lib/model/calendar";
import { route } from "@/lib/server/route";

export const GET = route(
  {
    permission: "read",
    summary: "List the trucks that have broken down on a day",
    params: z.object({ day: daySchema }),
    response: z.array(breakdownSchema),
  },
  ({ params }) => breakdownsOf(params.day),
);
