import { tankInputSchema, tankRecordSchema } from "@/lib/domain/tanks/tank";
import { idParams, replacementFields } from "@/lib/server/http/records";
import { route } from "@/lib/server/http/route";
import { getTank, removeTank, saveTanks } from "@/lib/server/tanks/tanks";

export const PUT = route(
  {
    permission: "orders",
    summary: "Replace a tank",
    params: idParams,
    body: tankInputSchema.safeExtend(replacementFields),
    response: tankRecordSchema,
  },
  async ({ params, body, actor }) => {
    const { id } = await getTank(params.id);
    await saveTanks([{ ...body, id }], actor.name);
    return getTank(id);
  },
);

export const DELETE = route(
  { permission: "orders", summary: "Remove a tank and its readings", params: idParams },
  ({ params }) => removeTank(params.id),
);
