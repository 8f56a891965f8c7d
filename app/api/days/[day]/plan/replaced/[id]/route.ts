import { z } from "zod";
import { replacedInfoSchema } from "@/lib/domain/model/saved-plan";
import { route } from "@/lib/server/http/route";
import { loadReplaced } from "@/lib/server/plans/replaced-plans";
import { dayParams, solvedFields } from "../../schemas";

export const GET = route(
  {
    permission: "read",
    summary: "Get a replaced plan, with the problem that it solved",
    params: dayParams.extend({
      id: z.coerce
        .number()
        .int()
        .min(1)
        .max(2 ** 31 - 1),
    }),
    response: replacedInfoSchema.extend(solvedFields),
  },
  ({ params }) => loadReplaced(params.day, params.id),
);
