import { stopJob } from "@/lib/jobs/lifecycle";
import { jobSchema } from "@/lib/jobs/records";
import { getJob } from "@/lib/jobs/reports";
import { idParams } from "@/lib/server/records";
import { route } from "@/lib/server/route";

export const POST = route(
  {
    permission: "plans",
    summary: "End a plan job now, with its best plan so far",
    params: idParams,
    response: jobSchema,
  },
  ({ params }) => stopJob(params.id).then(() => getJob(params.id)),
);
