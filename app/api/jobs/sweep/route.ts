import { jobSchema, sweepJobSchema } from "@/lib/jobs/records";
import { submitSweep } from "@/lib/jobs/requests";
import { route } from "@/lib/server/route";

export const POST = route(
  {
    permission: "fleet",
    summary: "Sweep the fleet's capacity on the server",
    body: sweepJobSchema,
    response: jobSchema,
    status: 202,
  },
  ({ body, actor }) => submitSweep(body, actor.name),
);
