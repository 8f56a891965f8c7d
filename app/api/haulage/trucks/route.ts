import { tractorInputSchema, tractorRecordSchema } from "@/lib/domain/model/haulage-records";
import { getTractor, listTractors, saveTractors } from "@/lib/server/haulage/tractors";
import { pageMatching, searchQuery } from "@/lib/server/http/records";
import { pageOf, route } from "@/lib/server/http/route";

export const GET = route(
  { permission: "read", summary: "List haulage trucks", query: searchQuery, response: pageOf(tractorRecordSchema) },
  async ({ query }) => pageMatching(await listTractors(), query),
);

export const POST = route(
  {
    permission: "fleet",
    summary: "Add a haulage truck",
    body: tractorInputSchema,
    response: tractorRecordSchema,
    status: 201,
  },
  async ({ body, actor }) => {
    const [id] = await saveTractors([body], actor.name);
    return getTractor(id);
  },
);
