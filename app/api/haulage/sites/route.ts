import { haulageSiteInputSchema, haulageSiteRecordSchema } from "@/lib/domain/model/haulage-records";
import { getHaulageSite, listHaulageSites, saveHaulageSites } from "@/lib/server/haulage/sites";
import { pageMatching, searchQuery } from "@/lib/server/http/records";
import { pageOf, route } from "@/lib/server/http/route";

export const GET = route(
  { permission: "read", summary: "List haulage sites", query: searchQuery, response: pageOf(haulageSiteRecordSchema) },
  async ({ query }) => pageMatching(await listHaulageSites(), query),
);

export const POST = route(
  {
    permission: "orders",
    summary: "Add a haulage site",
    body: haulageSiteInputSchema,
    response: haulageSiteRecordSchema,
    status: 201,
  },
  async ({ body, actor }) => {
    const [id] = await saveHaulageSites([body], actor.name);
    return getHaulageSite(id);
  },
);
