import { jobSchema } from "@/lib/jobs/records";
import { getJob } from "@/lib/jobs/reports";
import { idParams } from "@/lib/server/records";
import { route } from "@/lib/server/route";

export const GET = route(
  { permission: "read", summary: "Read a job's progress", params: idParams, response: jobSchema },
  ({ params }) => getJob(params.id),
);
