import { getContainerJob, removeContainerJob, saveContainerJobs } from "@/lib/db/haulage/jobs";
import { containerJobInputSchema, containerJobRecordSchema } from "@/lib/model/haulage-records";
import { idParams, replacementFields } from "@/lib/server/records";
import { route } from "@/lib/server/route";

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
