import { may } from "@/lib/domain/access/roles";
import { jobSchema } from "@/lib/domain/jobs/records";
import { idParams } from "@/lib/server/http/records";
import { HttpError, route } from "@/lib/server/http/route";
import { cancelJob } from "@/lib/server/jobs/lifecycle";
import { getJob } from "@/lib/server/jobs/reports";

export const POST = route(
  {
    permission: "plans",
    summary: "Cancel a job",
    description: "Only a manager may cancel a comparison or a sweep.",
    params: idParams,
    response: jobSchema,
  },
  async ({ params, actor }) => {
    const { kind } = await getJob(params.id);
    if (kind !== "plan" && !may(actor.role, "fleet")) throw new HttpError(403, `Only a manager may cancel a ${kind}.`);
    await cancelJob(params.id);
    return getJob(params.id);
  },
);
