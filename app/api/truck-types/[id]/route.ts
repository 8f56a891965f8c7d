import { getTruckType, removeTruckType, saveTruckType } from "@/lib/db/truck-types";
import { truckBuildSchema, truckTypeSchema } from "@/lib/scenarios/scenario";
import { idParams, replacementFields } from "@/lib/server/records";
import { route } from "@/lib/server/route";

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
