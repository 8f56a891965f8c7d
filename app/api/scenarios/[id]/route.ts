import { scenarioInputSchema, scenarioSchema } from "@/lib/domain/scenarios/scenario";
import { idParams, replacementFields } from "@/lib/server/http/records";
import { route } from "@/lib/server/http/route";
import { getScenario, removeScenario, saveScenario } from "@/lib/server/scenarios/scenarios";

export const GET = route(
  { permission: "read", summary: "Read a scenario", params: idParams, response: scenarioSchema },
  ({ params }) => getScenario(params.id),
);

export const PUT = route(
  {
    permission: "fleet",
    summary: "Replace a scenario",
    params: idParams,
    body: scenarioInputSchema.extend({
      ...replacementFields,
      adoptedAt: scenarioSchema.shape.adoptedAt.describe("Ignored."),
      adopted: scenarioSchema.shape.adopted.describe("Ignored."),
    }),
    response: scenarioSchema,
  },
  async ({ params, body, actor }) => saveScenario({ ...body, id: (await getScenario(params.id)).id }, actor.name),
);

export const DELETE = route({ permission: "fleet", summary: "Remove a scenario", params: idParams }, ({ params }) =>
  removeScenario(params.id),
);
