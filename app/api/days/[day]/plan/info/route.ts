import { planInfoSchema } from "@/lib/domain/model/saved-plan";
import { route } from "@/lib/server/http/route";
import { planInfo } from "@/lib/server/plans/plans";
import { dayParams, kindQuery } from "../schemas";

export const GET = route(
  {
    permission: "read",
    summary: "Get the revision and figures of a day's working plan",
    description: "Cheap enough to poll. Null if the day has no plan.",
    params: dayParams,
    query: kindQuery,
    response: planInfoSchema.nullable(),
  },
  ({ params, query }) => planInfo(params.day, query.kind),
);
