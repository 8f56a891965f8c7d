import { z } from "zod";
import { tankInputSchema, tankRecordSchema } from "@/lib/domain/tanks/tank";
import { pageOf, paging, route } from "@/lib/server/http/route";
import { getTank, pageOfTanks, saveTanks } from "@/lib/server/tanks/tanks";

export const GET = route(
  {
    permission: "read",
    summary: "List tanks",
    query: z.object({ ...paging, station: z.string().optional() }),
    response: pageOf(tankRecordSchema),
  },
  ({ query }) => pageOfTanks(query),
);

export const POST = route(
  { permission: "orders", summary: "Add a tank", body: tankInputSchema, response: tankRecordSchema, status: 201 },
  async ({ body, actor }) => {
    const [id] = await saveTanks([body], actor.name);
    return getTank(id);
  },
);
