import { jobSchema } from "@/lib/domain/jobs/records";
import { idParams } from "@/lib/server/http/records";
import { route } from "@/lib/server/http/route";
import { stopJob } from "@/lib/server/jobs/lifecycle";
import { getJob } from "@/lib/server/jobs/reports";

export const POST = route(
  {
    permission: "plans",
    summary: "End a plan job now, with its best plan so far",
    params: idParams,
    response: jobSchema,
  },
  ({ params }) => stopJob(params.id).then(() => getJob(params.id)),
);
