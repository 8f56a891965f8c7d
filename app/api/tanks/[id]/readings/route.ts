import { z } from "zod";
import { pageFrom } from "@/lib/domain/model/paging";
import { readingRecordSchema } from "@/lib/domain/tanks/tank";
import { idParams } from "@/lib/server/http/records";
import { pageOf, paging, route } from "@/lib/server/http/route";
import { listReadings, removeReading } from "@/lib/server/tanks/tanks";

export const GET = route(
  {
    permission: "read",
    summary: "List a tank's readings, newest first",
    params: idParams,
    query: z.object(paging),
    response: pageOf(readingRecordSchema),
  },
  async ({ params, query }) => pageFrom((await listReadings({ tank: params.id })).reverse(), query),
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
