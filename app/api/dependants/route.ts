import { z } from "zod";
import { dependantsOf, dependantsSchema, REMOVABLE } from "@/lib/server/company/dependants";
import { idParams } from "@/lib/server/http/records";
import { route } from "@/lib/server/http/route";

export const GET = route(
  {
    permission: "read",
    summary: "Count what would be removed along with a record",
    query: idParams.extend({ of: z.enum(REMOVABLE) }),
    response: dependantsSchema,
  },
  ({ query }) => dependantsOf(query.of, query.id),
);
