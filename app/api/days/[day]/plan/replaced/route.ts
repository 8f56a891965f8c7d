import { z } from "zod";
import { replacedInfoSchema } from "@/lib/domain/model/saved-plan";
import { route } from "@/lib/server/http/route";
import { listReplaced } from "@/lib/server/plans/replaced-plans";
import { dayParams, kindQuery } from "../schemas";

export const GET = route(
  {
    permission: "read",
    summary: "List the working plans that were overruled, or cut by a breakdown or by closing the day",
    params: dayParams,
    query: kindQuery,
    response: z.array(replacedInfoSchema),
  },
  ({ params, query }) => listReplaced(params.day, query.kind),
);
