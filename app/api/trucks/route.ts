import { truckInputSchema, truckRecordSchema } from "@/lib/domain/model/company";
import { getTruck, listTrucks, saveTrucks } from "@/lib/server/company/trucks";
import { pageMatching, searchQuery } from "@/lib/server/http/records";
import { pageOf, route } from "@/lib/server/http/route";

export const GET = route(
  { permission: "read", summary: "List trucks", query: searchQuery, response: pageOf(truckRecordSchema) },
  async ({ query }) => pageMatching(await listTrucks(), query),
);

export const POST = route(
  { permission: "fleet", summary: "Add a truck", body: truckInputSchema, response: truckRecordSchema, status: 201 },
  async ({ body, actor }) => {
    const [id] = await saveTrucks([body], actor.name);
    return getTruck(id);
  },
);
