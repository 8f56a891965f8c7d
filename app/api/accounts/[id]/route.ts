import { accountChangeSchema, accountSchema } from "@/lib/domain/access/records";
import { changeAccount, removeAccount } from "@/lib/server/accounts/accounts";
import { idParams } from "@/lib/server/http/records";
import { route } from "@/lib/server/http/route";

export const PATCH = route(
  {
    permission: "admin",
    summary: "Change an account",
    params: idParams,
    body: accountChangeSchema,
    response: accountSchema,
  },
  ({ params, body }) => changeAccount(params.id, body),
);

export const DELETE = route(
  { permission: "admin", summary: "Remove an account", params: idParams, status: 204 },
  ({ params }) => removeAccount(params.id),
);
