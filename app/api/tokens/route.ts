import { z } from "zod";
import { issuedTokenSchema, newTokenSchema, tokenSchema } from "@/lib/domain/access/records";
import { pageFrom } from "@/lib/domain/model/paging";
import { issueToken, listTokens } from "@/lib/server/accounts/tokens";
import { pageOf, paging, route } from "@/lib/server/http/route";

export const GET = route(
  { permission: "admin", summary: "List API tokens", query: z.object(paging), response: pageOf(tokenSchema) },
  async ({ query }) => pageFrom(await listTokens(), query),
);

export const POST = route(
  { permission: "admin", summary: "Make an API token", body: newTokenSchema, response: issuedTokenSchema, status: 201 },
  ({ body, actor }) => issueToken(body, actor.name),
);
