import { terminalInputSchema, terminalRecordSchema } from "@/lib/domain/model/company";
import { getTerminal, listTerminals, saveTerminals } from "@/lib/server/company/terminals";
import { pageMatching, searchQuery } from "@/lib/server/http/records";
import { pageOf, route } from "@/lib/server/http/route";

export const GET = route(
  { permission: "read", summary: "List terminals", query: searchQuery, response: pageOf(terminalRecordSchema) },
  async ({ query }) => pageMatching(await listTerminals(), query),
);

export const POST = route(
  {
    permission: "fleet",
    summary: "Add a terminal",
    body: terminalInputSchema,
    response: terminalRecordSchema,
    status: 201,
  },
  async ({ body, actor }) => {
    const [id] = await saveTerminals([body], actor.name);
    return getTerminal(id);
  },
);
