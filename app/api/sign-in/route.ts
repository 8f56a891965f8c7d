import { signInSchema } from "@/lib/access/records";
import { signIn } from "@/lib/server/access/sessions";
import { route } from "@/lib/server/route";

export const POST = route(
  { permission: "public", summary: "Sign in, and get a session cookie", body: signInSchema, status: 204 },
  ({ body, request }) => signIn(body, request.headers),
);
