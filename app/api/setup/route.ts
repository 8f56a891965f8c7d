import { setupSchema } from "@/lib/domain/access/records";
import { signIn } from "@/lib/server/accounts/sessions";
import { addFirstAdministrator } from "@/lib/server/accounts/setup-link";
import { route } from "@/lib/server/http/route";

export const POST = route(
  {
    permission: "public",
    summary: "Make the first administrator, with a one-time link's secret",
    body: setupSchema,
    status: 204,
  },
  async ({ body: { secret, ...person }, request }) => {
    await addFirstAdministrator(secret, person);
    return signIn({ email: person.email, password: person.password }, request.headers);
  },
);
