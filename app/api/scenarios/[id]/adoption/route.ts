import { adoptionSchema } from "@/lib/domain/scenarios/adoption";
import { idParams } from "@/lib/server/http/records";
import { route } from "@/lib/server/http/route";
import { adoptFleet, previewAdoption } from "@/lib/server/scenarios/scenarios";

export const GET = route(
  {
    permission: "read",
    summary: "See what adopting a scenario's fleet would do",
    params: idParams,
    response: adoptionSchema,
  },
  ({ params }) => previewAdoption(params.id),
);

export const POST = route(
  {
    permission: "fleet",
    summary: "Make a scenario's fleet the live one",
    description: "It is refused if the fleet or the scenario has changed since the token was read.",
    params: idParams,
    body: adoptionSchema.pick({ token: true }),
    response: adoptionSchema,
  },
  ({ params, body, actor }) => adoptFleet(params.id, body.token, actor.name),
);
