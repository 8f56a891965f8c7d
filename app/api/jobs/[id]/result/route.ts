import { z } from "zod";
import { idParams } from "@/lib/server/http/records";
import { route } from "@/lib/server/http/route";
import { resultOfJob } from "@/lib/server/jobs/reports";

export const GET = route(
  {
    permission: "read",
    summary: "Read the result of a job that is done",
    description: "A plan job has `problem` and `plan`, a comparison `outcomes`, and a sweep `points`.",
    params: idParams,
    response: z.looseObject({}),
  },
  ({ params }) => resultOfJob(params.id),
);
