import { accountChangeSchema, accountSchema } from "@/lib/domain/access/records";
import { changeAccount, removeAccount } from "@/lib/server/accounts/accounts";
import { idParams } from "@/lib/server/http/records";
import { revisionQuery } from "@/lib/server/http/revisions";
import { route } from "@/lib/server/http/route";

export const PATCH = route(
  {
    permission: "admin",
    summary: "Change an account",
    params: idParams,
    query: revisionQuery,
    body: accountChangeSchema,
    response: accountSchema,
  },
  ({ params, query, body }) => changeAccount(params.id, body, query.revision),
);

export const DELETE = route(
  { permission: "admin", summary: "Remove an account", params: idParams, status: 204 },
  ({ params }) => removeAccount(params.id),
);
