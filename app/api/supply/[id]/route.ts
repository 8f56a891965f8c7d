import { supplyInputSchema, supplyRecordSchema } from "@/lib/domain/supply/terms";
import { idParams, replacementFields } from "@/lib/server/http/records";
import { route } from "@/lib/server/http/route";
import { getSupply, removeSupply, saveSupply } from "@/lib/server/supply/terms";

export const GET = route(
  { permission: "read", summary: "Read terms of supply", params: idParams, response: supplyRecordSchema },
  ({ params }) => getSupply(params.id),
);

export const PUT = route(
  {
    permission: "plans",
    summary: "Replace terms of supply",
    params: idParams,
    body: supplyInputSchema.safeExtend(replacementFields),
    response: supplyRecordSchema,
  },
  async ({ params, body, actor }) => {
    const { id } = await getSupply(params.id);
    await saveSupply([{ ...body, id }], actor.name);
    return getSupply(id);
  },
);

export const DELETE = route(
  { permission: "plans", summary: "Remove terms of supply", params: idParams },
  ({ params }) => removeSupply(params.id),
);
