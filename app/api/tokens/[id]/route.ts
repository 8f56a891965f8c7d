import { revokeToken } from "@/lib/server/access/tokens";
import { idParams } from "@/lib/server/records";
import { route } from "@/lib/server/route";

export const DELETE = route(
  { permission: "admin", summary: "Revoke an API token", params: idParams, status: 204 },
  ({ params }) => revokeToken(params.id),
);
