import { jobSchema, planJobSchema } from "@/lib/jobs/records";
import { submitPlan } from "@/lib/jobs/requests";
import { MEGABYTE, route } from "@/lib/server/route";

export const POST = route(
  {
    permission: "plans",
    summary: "Solve a day on the server",
    body: planJobSchema,
    maxBytes: 200 * MEGABYTE,
    response: jobSchema,
    status: 202,
  },
  ({ body, actor }) => submitPlan(body, actor.name),
);
