import { terminalInputSchema, terminalRecordSchema } from "@/lib/domain/model/company";
import { getTerminal, removeTerminal, saveTerminals } from "@/lib/server/company/terminals";
import { idParams, replacementFields } from "@/lib/server/http/records";
import { route } from "@/lib/server/http/route";

export const GET = route(
  { permission: "read", summary: "Read a terminal", params: idParams, response: terminalRecordSchema },
  ({ params }) => getTerminal(params.id),
);

export const PUT = route(
  {
    permission: "fleet",
    summary: "Replace a terminal",
    params: idParams,
    body: terminalInputSchema.safeExtend(replacementFields),
    response: terminalRecordSchema,
  },
  async ({ params, body, actor }) => {
    const { id } = await getTerminal(params.id);
    await saveTerminals([{ ...body, id }], actor.name);
    return getTerminal(id);
  },
);

export const DELETE = route(
  {
    permission: "fleet",
    summary: "Remove a terminal",
    description: "Saved plans keep their own copy of it.",
    params: idParams,
  },
  ({ params }) => removeTerminal(params.id),
);
