import { z } from "zod";
import { accountSchema, newAccountSchema } from "@/lib/access/records";
import { addAccount, hasAccounts, listAccounts } from "@/lib/server/access/accounts";
import { pageFrom } from "@/lib/server/paging";
import { HttpError, pageOf, paging, route } from "@/lib/server/route";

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
