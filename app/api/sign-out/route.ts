import { signOut } from "@/lib/server/access/sessions";
import { route } from "@/lib/server/route";

export const POST = route({ permission: "public", summary: "End the session", status: 204 }, ({ request }) =>
  signOut(request.headers),
);
