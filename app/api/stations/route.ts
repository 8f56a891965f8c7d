import { stationInputSchema, stationRecordSchema } from "@/lib/domain/model/company";
import { getStation, listStations, saveStations } from "@/lib/server/company/stations";
import { pageMatching, searchQuery } from "@/lib/server/http/records";
import { pageOf, route } from "@/lib/server/http/route";

export const GET = route(
  { permission: "read", summary: "List stations", query: searchQuery, response: pageOf(stationRecordSchema) },
  async ({ query }) => pageMatching(await listStations(), query),
);

export const POST = route(
  {
    permission: "orders",
    summary: "Add a station",
    body: stationInputSchema,
    response: stationRecordSchema,
    status: 201,
  },
  async ({ body, actor }) => {
    const [id] = await saveStations([body], actor.name);
    return getStation(id);
  },
);
