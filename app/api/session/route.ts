import { actorSchema } from "@/lib/domain/access/records";
import { route } from "@/lib/server/http/route";

export const GET = route(
  { permission: "read", summary: "Say who is calling, and their role", response: actorSchema },
  async ({ actor, request }) => {
    if (actor.kind !== "account") return actor;
    // Loaded late: better-auth is large, and would hold up the first screen of a console without accounts.
    const { describeSession } = await import("@/lib/server/accounts/sessions");
    return describeSession(actor, request.headers);
  },
);
