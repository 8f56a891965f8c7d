import { stationInputSchema, stationRecordSchema } from "@/lib/domain/model/company";
import { getStation, removeStation, saveStations } from "@/lib/server/company/stations";
import { idParams, removalQuery, replacementFields } from "@/lib/server/http/records";
import { route } from "@/lib/server/http/route";

export const GET = route(
  { permission: "read", summary: "Read a station", params: idParams, response: stationRecordSchema },
  ({ params }) => getStation(params.id),
);

export const PUT = route(
  {
    permission: "orders",
    summary: "Replace a station",
    params: idParams,
    body: stationInputSchema.safeExtend(replacementFields),
    response: stationRecordSchema,
  },
  async ({ params, body, actor }) => {
    const { id } = await getStation(params.id);
    await saveStations([{ ...body, id }], actor.name);
    return getStation(id);
  },
);

export const DELETE = route(
  {
    permission: "orders",
    summary: "Remove a station",
    description:
      "Its tanks, readings and standing orders go too: /api/dependants counts them. Saved plans keep their own copy of it.",
    params: idParams,
    query: removalQuery,
  },
  ({ params, query }) => removeStation(params.id, query),
);
