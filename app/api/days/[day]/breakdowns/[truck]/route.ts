import { z } from "zod";
import { clearBreakdown, reportBreakdown } from "@/lib/db/breakdowns";
import { breakdownSchema } from "@/lib/model/breakdown";
import { daySchema } from "@/lib/model/calendar";
import { idSchema } from "@/lib/model/site";
import { route } from "@/lib/server/route";

const params = z.object({ day: daySchema, truck: idSchema });

export const PUT = route(
  {
    permission: "plans",
    summary: "Take a truck out for the rest of a day",
    params,
    body: breakdownSchema.omit({ truck: true }),
  },
  ({ params: { day, truck }, body, actor }) => reportBreakdown(day, { ...body, truck }, actor.name),
);

export const DELETE = route(
  { permission: "plans", summary: "Put a truck that broke down back to work", params },
  ({ params: { day, truck } }) => clearBreakdown(day, truck),
);
