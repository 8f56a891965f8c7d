import { getStation, listStations, saveStations } from "@/lib/db/stations";
import { stationInputSchema, stationRecordSchema } from "@/lib/model/company";
import { pageMatching, searchQuery } from "@/lib/server/records";
import { pageOf, route } from "@/lib/server/route";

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
