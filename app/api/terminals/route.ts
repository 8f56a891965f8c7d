import { getTerminal, listTerminals, saveTerminals } from "@/lib/db/terminals";
import { terminalInputSchema, terminalRecordSchema } from "@/lib/model/company";
import { pageMatching, searchQuery } from "@/lib/server/records";
import { pageOf, route } from "@/lib/server/route";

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
