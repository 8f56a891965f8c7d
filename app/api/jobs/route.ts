import { z } from "zod";
import { jobKindSchema, jobSchema } from "@/lib/domain/jobs/records";
import { daySchema } from "@/lib/domain/model/calendar";
import { kindSchema } from "@/lib/domain/model/saved-plan";
import { pageOf, paging, route } from "@/lib/server/http/route";
import { listJobs, workerThreads } from "@/lib/server/jobs/reports";

export const GET = route(
  {
    permission: "read",
    summary: "List the server's jobs, latest first",
    query: z.object({
      ...paging,
      kind: jobKindSchema.optional(),
      planKind: kindSchema.optional(),
      day: daySchema.optional(),
    }),
    response: pageOf(jobSchema).extend({ workerThreads: z.int().describe("How many searches can run at once.") }),
  },
  async ({ query }) => ({ ...(await listJobs(query)), workerThreads: await workerThreads() }),
);
