import { jobSchema, sweepJobSchema } from "@/lib/domain/jobs/records";
import { route } from "@/lib/server/http/route";
import { submitSweep } from "@/lib/server/jobs/requests";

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
