import { tractorInputSchema, tractorRecordSchema } from "@/lib/domain/model/haulage-records";
import { getTractor, removeTractor, saveTractors } from "@/lib/server/haulage/tractors";
import { idParams, replacementFields } from "@/lib/server/http/records";
import { route } from "@/lib/server/http/route";

export const GET = route(
  { permission: "read", summary: "Read a haulage truck", params: idParams, response: tractorRecordSchema },
  ({ params }) => getTractor(params.id),
);

export const PUT = route(
  {
    permission: "fleet",
    summary: "Replace a haulage truck",
    params: idParams,
    body: tractorInputSchema.safeExtend(replacementFields),
    response: tractorRecordSchema,
  },
  async ({ params, body, actor }) => {
    const { id } = await getTractor(params.id);
    await saveTractors([{ ...body, id }], actor.name);
    return getTractor(id);
  },
);

export const DELETE = route(
  {
    permission: "fleet",
    summary: "Remove a haulage truck",
    description: "Saved plans keep their own copy of it.",
    params: idParams,
  },
  ({ params }) => removeTractor(params.id),
);
