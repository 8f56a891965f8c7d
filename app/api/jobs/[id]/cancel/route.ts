import { may } from "@/lib/access/roles";
import { cancelJob } from "@/lib/jobs/lifecycle";
import { jobSchema } from "@/lib/jobs/records";
import { getJob } from "@/lib/jobs/reports";
import { idParams } from "@/lib/server/records";
import { HttpError, route } from "@/lib/server/route";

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
