import { passwordChangeSchema } from "@/lib/domain/access/records";
import { changePassword } from "@/lib/server/accounts/sessions";
import { route } from "@/lib/server/http/route";

export const PUT = route(
  { permission: "read", summary: "Change one's own password", body: passwordChangeSchema, status: 204 },
  ({ actor, body, request }) => changePassword(actor, body, request.headers),
);
