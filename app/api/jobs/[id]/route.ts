import { jobSchema } from "@/lib/domain/jobs/records";
import { idParams } from "@/lib/server/http/records";
import { route } from "@/lib/server/http/route";
import { getJob } from "@/lib/server/jobs/reports";

export const GET = route(
  { permission: "read", summary: "Read a job's progress", params: idParams, response: jobSchema },
  ({ params }) => getJob(params.id),
);
