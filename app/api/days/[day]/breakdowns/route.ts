import { z } from "zod";
import { breakdownSchema } from "@/lib/domain/model/breakdown";
import { daySchema } from "@/lib/domain/model/calendar";
import { breakdownsIn } from "@/lib/domain/progress/running";
import { route } from "@/lib/server/http/route";
import { recordOf } from "@/lib/server/progress/record";

export const GET = route(
  {
    permission: "read",
    summary: "List the trucks that have broken down on a day",
    params: z.object({ day: daySchema }),
    response: z.array(breakdownSchema),
  },
  async ({ params }) => breakdownsIn(await recordOf(params.day)),
);
