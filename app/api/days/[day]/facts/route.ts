import { z } from "zod";
import { may } from "@/lib/domain/access/roles";
import { dayRecordSchema, factInputSchema, factSchema, MOST_FACTS_AT_ONCE } from "@/lib/domain/progress/fact";
import { HttpError, MEGABYTE, route } from "@/lib/server/http/route";
import { recordOf } from "@/lib/server/progress/record";
import { reportFacts } from "@/lib/server/progress/reports";
import { dayParams } from "../plan/schemas";

export const GET = route(
  {
    permission: "read",
    summary: "Get the record of what happened on a day",
    description: "Corrected facts are listed too. A fact stands unless another names its key in `corrects`.",
    params: dayParams,
    query: z.object({ after: z.coerce.number().int().min(0).default(0).describe("Only facts with a higher `seq`") }),
    response: dayRecordSchema,
  },
  async ({ params, query }) => {
    const record = await recordOf(params.day);
    return { ...record, facts: record.facts.filter(({ seq }) => seq > query.after) };
  },
);

export const POST = route(
  {
    permission: "plans",
    summary: "Report what happened on a day",
    description:
      "Adds all of the facts or none. One whose key is known adds nothing. Answers 423 while the day is closed; only a manager may reopen it.",
    params: dayParams,
    body: z.strictObject({ facts: z.array(factInputSchema).min(1).max(MOST_FACTS_AT_ONCE) }),
    maxBytes: 20 * MEGABYTE,
    response: z.array(factSchema),
  },
  ({ params, body, actor }) => {
    if (body.facts.some(({ kind }) => kind === "reopened") && !may(actor.role, "fleet"))
      throw new HttpError(403, "Only a manager can reopen a closed day.");
    return reportFacts(params.day, body.facts, actor.name);
  },
);
