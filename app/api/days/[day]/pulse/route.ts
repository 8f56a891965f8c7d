import { z } from "zod";
import { route } from "@/lib/server/http/route";
import { pulseOf } from "@/lib/server/progress/record";
import { dayParams } from "../plan/schemas";

export const GET = route(
  {
    permission: "read",
    summary: "Tell whether a day has changed",
    description: "Each mark changes with the day's facts, its orders, or one of its plans. It is cheap to ask often.",
    params: dayParams,
    response: z.object({ facts: z.int(), orders: z.string(), fuel: z.string(), haulage: z.string() }),
  },
  ({ params }) => pulseOf(params.day),
);
