import { accountChangeSchema, accountSchema } from "@/lib/access/records";
import { changeAccount, removeAccount } from "@/lib/server/access/accounts";
import { idParams } from "@/lib/server/records";
import { route } from "@/lib/server/route";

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
