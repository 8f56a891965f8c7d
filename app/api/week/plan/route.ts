import { z } from "zod";
import { weekDraftSchema } from "@/lib/domain/week/records";
import { MEGABYTE, route } from "@/lib/server/http/route";
import { saveWeek } from "@/lib/server/week/week-plans";

export const PUT = route(
  {
    permission: "plans",
    summary: "Save the week's plan",
    description: "Refused with 409 unless `baseRevision` is that of the saved plan, or there is none.",
    body: weekDraftSchema.extend({ baseRevision: z.string().nullable() }),
    maxBytes: 50 * MEGABYTE,
    response: z.object({ revision: z.string() }),
  },
  ({ body: { baseRevision, ...draft }, actor }) => saveWeek(draft, baseRevision, actor.name),
);
