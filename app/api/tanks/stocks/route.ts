import { z } from "zod";
import { today } from "@/lib/db/settings";
import { stocksFor } from "@/lib/db/tank-stocks";
import { daySchema } from "@/lib/model/calendar";
import { route } from "@/lib/server/route";
import { stocksSchema } from "@/lib/tanks/tank";

export const GET = route(
  {
    permission: "read",
    summary: "Each tank's latest reading, its sales and the deliveries to come",
    query: z.object({ day: daySchema.optional().describe("Orders are counted up to this day. Today unless given") }),
    response: stocksSchema,
  },
  async ({ query }) => stocksFor(query.day ?? (await today())),
);
