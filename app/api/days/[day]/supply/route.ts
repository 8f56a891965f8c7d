import { z } from "zod";
import { daySchema } from "@/lib/domain/model/calendar";
import { offerSchema } from "@/lib/domain/supply/terms";
import { route } from "@/lib/server/http/route";
import { offersOfDay } from "@/lib/server/supply/offers";

export const GET = route(
  {
    permission: "read",
    summary: "Read a day's rack prices, and what is left of each allocation",
    description: "A product for which a terminal has no terms is there without limit.",
    params: z.object({ day: daySchema }),
    response: z.object({ offers: z.array(offerSchema) }),
  },
  async ({ params }) => ({ offers: await offersOfDay(params.day) }),
);
