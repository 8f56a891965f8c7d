import { passwordChangeSchema } from "@/lib/access/records";
import { changePassword } from "@/lib/server/access/sessions";
import { route } from "@/lib/server/route";

export const PUT = route(
  { permission: "read", summary: "Change one's own password", body: passwordChangeSchema, status: 204 },
  ({ actor, body, request }) => changePassword(actor, body, request.headers),
);
