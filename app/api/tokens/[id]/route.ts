import { revokeToken } from "@/lib/server/accounts/tokens";
import { idParams } from "@/lib/server/http/records";
import { route } from "@/lib/server/http/route";

export const DELETE = route(
  { permission: "admin", summary: "Revoke an API token", params: idParams, status: 204 },
  ({ params }) => revokeToken(params.id),
);
