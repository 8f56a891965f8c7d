import { carrierInputSchema, carrierRecordSchema } from "@/lib/domain/carriers/carrier";
import { getCarrier, removeCarrier, saveCarrier } from "@/lib/server/carriers/carriers";
import { idParams, replacementFields } from "@/lib/server/http/records";
import { route } from "@/lib/server/http/route";

export const GET = route(
  { permission: "read", summary: "Read a carrier", params: idParams, response: carrierRecordSchema },
  ({ params }) => getCarrier(params.id),
);

export const PUT = route(
  {
    permission: "fleet",
    summary: "Replace a carrier",
    params: idParams,
    body: carrierInputSchema.safeExtend(replacementFields),
    response: carrierRecordSchema,
  },
  async ({ params, body, actor }) => {
    const { id } = await getCarrier(params.id);
    return getCarrier(await saveCarrier({ ...body, id }, actor.name));
  },
);

export const DELETE = route(
  {
    permission: "fleet",
    summary: "Remove a carrier",
    description: "Saved plans and reports keep its name and prices.",
    params: idParams,
  },
  ({ params }) => removeCarrier(params.id),
);
