import { z } from "zod";
import { listReadings, removeReading } from "@/lib/db/tanks";
import { idParams } from "@/lib/server/records";
import { pageOf, paging, route } from "@/lib/server/route";
import { readingRecordSchema } from "@/lib/tanks/tank";

export const GET = route(
  {
    permission: "read",
    summary: "List a tank's readings, newest first",
    params: idParams,
    query: z.object(paging),
    response: pageOf(readingRecordSchema),
  },
  async ({ params, query: { offset, limit } }) => {
    const readings = (await listReadings({ tank: params.id })).reverse();
    return { items: readings.slice(offset, offset + limit), total: readings.length };
  },
);

export const DELETE = route(
  {
    permission: "orders",
    summary: "Remove a reading",
    params: idParams,
    query: z.object({ at: z.iso.datetime({ offset: true }) }),
  },
  ({ params, query }) => removeReading(params.id, new Date(query.at)),
);
