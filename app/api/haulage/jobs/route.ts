import { z } from "zod";
import { daySchema } from "@/lib/domain/model/calendar";
import { containerJobInputSchema, containerJobRecordSchema } from "@/lib/domain/model/haulage-records";
import { pageFrom, paging } from "@/lib/domain/model/paging";
import { containerJobsOn, getContainerJob, saveContainerJobs } from "@/lib/server/haulage/jobs";
import { pageOf, route } from "@/lib/server/http/route";

export const GET = route(
  {
    permission: "read",
    summary: "List the container jobs that have a leg on a day",
    query: z.object({ ...paging, day: daySchema }),
    response: pageOf(containerJobRecordSchema),
  },
  async ({ query }) => pageFrom(await containerJobsOn(query.day), query),
);

export const POST = route(
  {
    permission: "orders",
    summary: "Add a container job",
    body: containerJobInputSchema,
    response: containerJobRecordSchema,
    status: 201,
  },
  async ({ body, actor }) => {
    const [id] = await saveContainerJobs([body], actor.name);
    return getContainerJob(id);
  },
);
