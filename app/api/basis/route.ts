import { basisQuerySchema, basisSchema } from "@/lib/domain/scenarios/basis";
import { route } from "@/lib/server/http/route";
import { basisOf } from "@/lib/server/scenarios/basis";

export const GET = route(
  {
    permission: "read",
    summary: "Get digests of the records that a study of some days would read",
    description: "Keep them with a result, and ask again to learn whether it is out of date.",
    query: basisQuerySchema,
    response: basisSchema,
  },
  ({ query }) => basisOf(query),
);
