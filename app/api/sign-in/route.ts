import { signInSchema } from "@/lib/domain/access/records";
import { signIn } from "@/lib/server/accounts/sessions";
import { route } from "@/lib/server/http/route";

export const POST = route(
  { permission: "public", summary: "Sign in, and get a session cookie", body: signInSchema, status: 204 },
  ({ body, request }) => signIn(body, request.headers),
);
