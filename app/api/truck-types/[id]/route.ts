import { truckBuildSchema, truckTypeSchema } from "@/lib/domain/scenarios/scenario";
import { getTruckType, removeTruckType, saveTruckType } from "@/lib/server/company/truck-types";
import { idParams, replacementFields } from "@/lib/server/http/records";
import { route } from "@/lib/server/http/route";

export const PUT = route(
  {
    permission: "fleet",
    summary: "Replace a truck type",
    params: idParams,
    body: truckBuildSchema.extend(replacementFields),
    response: truckTypeSchema,
  },
  async ({ params, body: { updatedBy: _ignored, ...type }, actor }) =>
    saveTruckType({ ...type, id: (await getTruckType(params.id)).id }, actor.name),
);

export const DELETE = route({ permission: "fleet", summary: "Remove a truck type", params: idParams }, ({ params }) =>
  removeTruckType(params.id),
);
