import { z } from "zod";
import { daySchema } from "@/lib/domain/model/calendar";
import { stocksSchema } from "@/lib/domain/tanks/tank";
import { today } from "@/lib/server/company/settings";
import { route } from "@/lib/server/http/route";
import { stocksFor } from "@/lib/server/tanks/tank-stocks";

export const GET = route(
  {
    permission: "read",
    summary: "Each tank's latest reading, its sales and the deliveries to come",
    query: z.object({ day: daySchema.optional().describe("Orders are counted up to this day. Today unless given") }),
    response: stocksSchema,
  },
  async ({ query }) => stocksFor(query.day ?? (await today())),
);
