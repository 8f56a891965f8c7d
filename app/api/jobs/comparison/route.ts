import { comparisonJobSchema, jobSchema } from "@/lib/jobs/records";
import { submitComparison } from "@/lib/jobs/requests";
import { route } from "@/lib/server/route";

export const POST = route(
  {
    permission: "fleet",
    summary: "Compare scenarios on the server",
    body: comparisonJobSchema,
    response: jobSchema,
    status: 202,
  },
  ({ body, actor }) => submitComparison(body, actor.name),
);
