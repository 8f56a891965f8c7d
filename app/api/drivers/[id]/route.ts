import { driverInputSchema, driverRecordSchema } from "@/lib/domain/model/driver-record";
import { getDriver, removeDriver, saveDrivers } from "@/lib/server/company/drivers";
import { idParams, replacementFields } from "@/lib/server/http/records";
import { route } from "@/lib/server/http/route";

export const GET = route(
  { permission: "read", summary: "Read a driver", params: idParams, response: driverRecordSchema },
  ({ params }) => getDriver(params.id),
);

export const PUT = route(
  {
    permission: "fleet",
    summary: "Replace a driver",
    params: idParams,
    body: driverInputSchema.safeExtend(replacementFields),
    response: driverRecordSchema,
  },
  async ({ params, body, actor }) => {
    const { id } = await getDriver(params.id);
    await saveDrivers([{ ...body, id }], actor.name);
    return getDriver(id);
  },
);

export const DELETE = route({ permission: "fleet", summary: "Remove a driver", params: idParams }, ({ params }) =>
  removeDriver(params.id),
);
