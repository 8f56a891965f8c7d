import { z } from "zod";
import { accountSchema, newAccountSchema } from "@/lib/domain/access/records";
import { pageFrom } from "@/lib/domain/model/paging";
import { addAccount, hasAccounts, listAccounts } from "@/lib/server/accounts/accounts";
import { HttpError, pageOf, paging, route } from "@/lib/server/http/route";

export const GET = route(
  { permission: "admin", summary: "List accounts", query: z.object(paging), response: pageOf(accountSchema) },
  async ({ query }) => pageFrom(await listAccounts(), query),
);

export const POST = route(
  { permission: "admin", summary: "Add an account", body: newAccountSchema, response: accountSchema, status: 201 },
  async ({ body }) => {
    if (await hasAccounts()) return addAccount(body);
    throw new HttpError(409, 'The first administrator is made with "ullage account add" or "ullage account link".');
  },
);
