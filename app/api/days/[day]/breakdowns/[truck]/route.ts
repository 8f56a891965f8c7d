import { z } from "zod";
import { breakdownSchema } from "@/lib/domain/model/breakdown";
import { daySchema } from "@/lib/domain/model/calendar";
import { idSchema } from "@/lib/domain/model/site";
import { route } from "@/lib/server/http/route";
import { endBreakdown, reportBreakdown } from "@/lib/server/progress/reports";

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
  ({ params: { day, truck }, actor }) => endBreakdown(day, truck, actor.name),
);
