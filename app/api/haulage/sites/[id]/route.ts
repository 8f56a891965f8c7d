import { haulageSiteInputSchema, haulageSiteRecordSchema } from "@/lib/domain/model/haulage-records";
import { getHaulageSite, removeHaulageSite, saveHaulageSites } from "@/lib/server/haulage/sites";
import { idParams, replacementFields } from "@/lib/server/http/records";
import { route } from "@/lib/server/http/route";

export const GET = route(
  { permission: "read", summary: "Read a haulage site", params: idParams, response: haulageSiteRecordSchema },
  ({ params }) => getHaulageSite(params.id),
);

export const PUT = route(
  {
    permission: "orders",
    summary: "Replace a haulage site",
    params: idParams,
    body: haulageSiteInputSchema.safeExtend(replacementFields),
    response: haulageSiteRecordSchema,
  },
  async ({ params, body, actor }) => {
    const { id } = await getHaulageSite(params.id);
    await saveHaulageSites([{ ...body, id }], actor.name);
    return getHaulageSite(id);
  },
);

export const DELETE = route(
  {
    permission: "orders",
    summary: "Remove a haulage site",
    description: "Saved plans keep their own copy of it.",
    params: idParams,
  },
  ({ params }) => removeHaulageSite(params.id),
);
