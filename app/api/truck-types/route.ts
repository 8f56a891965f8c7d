import { truckBuildSchema, truckTypeSchema } from "@/lib/domain/scenarios/scenario";
import { listTruckTypes, saveTruckType } from "@/lib/server/company/truck-types";
import { pageMatching, searchQuery } from "@/lib/server/http/records";
import { pageOf, route } from "@/lib/server/http/route";

export const GET = route(
  {
    permission: "read",
    summary: "List the catalogue of truck types",
    query: searchQuery,
    response: pageOf(truckTypeSchema),
  },
  async ({ query }) => pageMatching(await listTruckTypes(), query),
);

export const POST = route(
  { permission: "fleet", summary: "Add a truck type", body: truckBuildSchema, response: truckTypeSchema, status: 201 },
  ({ body, actor }) => saveTruckType(body, actor.name),
);
