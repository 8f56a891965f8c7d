import { z } from "zod";
import { GROUPINGS, reportSchema, scopeSchema } from "@/lib/domain/reports/report";
import { route } from "@/lib/server/http/route";
import { reportOf } from "@/lib/server/reports/reports";

export const GET = route(
  {
    permission: "read",
    summary: "Sum up deliveries over a range of days",
    description: "`planned` is from each day's latest published version, and `actual` from its record alone.",
    query: scopeSchema.safeExtend({ by: z.enum(GROUPINGS).default("customer") }),
    response: reportSchema,
  },
  ({ query: { by, ...scope } }) => reportOf(scope, by),
);
