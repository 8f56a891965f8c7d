import { z } from "zod";
import { breakdownSchema } from "@/lib/domain/model/breakdown";
import { daySchema } from "@/lib/domain/model/calendar";
import { route } from "@/lib/server/http/route";
import { breakdownsOf } from "@/lib/server/progress/breakdowns";

export const GET = route(
  {
    permission: "read",
    summary: "List the trucks that have broken down on a day",
    params: z.object({ day: daySchema }),
    response: z.array(breakdownSchema),
  },
  ({ params }) => breakdownsOf(params.day),
);
