import { scenarioInputSchema, scenarioSchema } from "@/lib/domain/scenarios/scenario";
import { pageMatching, searchQuery } from "@/lib/server/http/records";
import { pageOf, route } from "@/lib/server/http/route";
import { listScenarios, saveScenario } from "@/lib/server/scenarios/scenarios";

export const GET = route(
  { permission: "read", summary: "List scenarios", query: searchQuery, response: pageOf(scenarioSchema) },
  async ({ query }) => pageMatching(await listScenarios(), query),
);

export const POST = route(
  { permission: "fleet", summary: "Add a scenario", body: scenarioInputSchema, response: scenarioSchema, status: 201 },
  ({ body, actor }) => saveScenario(body, actor.name),
);
