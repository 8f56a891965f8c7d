import { actorSchema } from "@/lib/access/records";
import { describeSession } from "@/lib/server/access/sessions";
import { route } from "@/lib/server/route";

export const GET = route(
  { permission: "read", summary: "Say who is calling, and their role", response: actorSchema },
  ({ actor, request }) => describeSession(actor, request.headers),
);
