import { setupSchema } from "@/lib/access/records";
import { signIn } from "@/lib/server/access/sessions";
import { addFirstAdministrator } from "@/lib/server/access/setup-link";
import { route } from "@/lib/server/route";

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
