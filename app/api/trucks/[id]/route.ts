import { truckInputSchema, truckRecordSchema } from "@/lib/domain/model/company";
import { getTruck, removeTruck, saveTrucks } from "@/lib/server/company/trucks";
import { idParams, replacementFields } from "@/lib/server/http/records";
import { route } from "@/lib/server/http/route";

export const GET = route(
  { permission: "read", summary: "Read a truck", params: idParams, response: truckRecordSchema },
  ({ params }) => getTruck(params.id),
);

export const PUT = route(
  {
    permission: "fleet",
    summary: "Replace a truck",
    params: idParams,
    body: truckInputSchema.safeExtend(replacementFields),
    response: truckRecordSchema,
  },
  async ({ params, body, actor }) => {
    const { id } = await getTruck(params.id);
    await saveTrucks([{ ...body, id }], actor.name);
    return getTruck(id);
  },
);

export const DELETE = route(
  {
    permission: "fleet",
    summary: "Remove a truck",
    description: "Saved plans keep their own copy of it.",
    params: idParams,
  },
  ({ params }) => removeTruck(params.id),
);
