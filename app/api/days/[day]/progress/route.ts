import { z } from "zod";
import { boardTripSchema } from "@/lib/domain/progress/board";
import { carrierJobSchema } from "@/lib/domain/progress/carrier-jobs";
import { route } from "@/lib/server/http/route";
import { progressOf } from "@/lib/server/progress/reports";
import { dayParams } from "../plan/schemas";

export const GET = route(
  {
    permission: "read",
    summary: "Get a day's trips, with their ids, reports and expected times",
    params: dayParams,
    response: z.object({
      closed: z.object({ by: z.string(), at: z.iso.datetime() }).nullable(),
      trips: z.array(boardTripSchema),
      outsourced: z.array(z.string()).describe("The orders that a carrier brings"),
      carrierJobs: z.array(carrierJobSchema),
    }),
  },
  ({ params }) => progressOf(params.day),
);
