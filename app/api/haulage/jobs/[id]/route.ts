import { containerJobInputSchema, containerJobRecordSchema } from "@/lib/domain/model/haulage-records";
import { getContainerJob, removeContainerJob, saveContainerJobs } from "@/lib/server/haulage/jobs";
import { idParams, replacementFields } from "@/lib/server/http/records";
import { route } from "@/lib/server/http/route";

export const GET = route(
  { permission: "read", summary: "Read a container job", params: idParams, response: containerJobRecordSchema },
  ({ params }) => getContainerJob(params.id),
);

export const PUT = route(
  {
    permission: "orders",
    summary: "Replace a container job",
    params: idParams,
    body: containerJobInputSchema.safeExtend(replacementFields),
    response: containerJobRecordSchema,
  },
  async ({ params, body, actor }) => {
    const { id } = await getContainerJob(params.id);
    await saveContainerJobs([{ ...body, id }], actor.name);
    return getContainerJob(id);
  },
);

export const DELETE = route(
  {
    permission: "orders",
    summary: "Remove a container job",
    description: "Saved plans keep their own copy of it.",
    params: idParams,
  },
  ({ params }) => removeContainerJob(params.id),
);
