import { signOut } from "@/lib/server/accounts/sessions";
import { route } from "@/lib/server/http/route";

export const POST = route({ permission: "public", summary: "End the session", status: 204 }, ({ request }) =>
  signOut(request.headers),
);
