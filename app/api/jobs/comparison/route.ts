import { comparisonJobSchema, jobSchema } from "@/lib/domain/jobs/records";
import { route } from "@/lib/server/http/route";
import { submitComparison } from "@/lib/server/jobs/requests";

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
