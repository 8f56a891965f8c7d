import { jobSchema, planJobSchema } from "@/lib/domain/jobs/records";
import { MEGABYTE, route } from "@/lib/server/http/route";
import { submitPlan } from "@/lib/server/jobs/requests";

export const POST = route(
  {
    permission: "plans",
    summary: "Solve a day or a week on the server",
    body: planJobSchema,
    maxBytes: 200 * MEGABYTE,
    response: jobSchema,
    status: 202,
  },
  ({ body, actor }) => submitPlan(body, actor.name),
);
