import { z } from "zod";
import { nameSchema } from "@/lib/domain/model/company";
import { supplyInputSchema, supplyRecordSchema } from "@/lib/domain/supply/terms";
import { pageFrom } from "@/lib/server/http/records";
import { pageOf, paging, route } from "@/lib/server/http/route";
import { getSupply, listSupply, saveSupply } from "@/lib/server/supply/terms";

export const GET = route(
  {
    permission: "read",
    summary: "List terms of supply",
    query: z.object({ ...paging, terminal: nameSchema.optional(), product: nameSchema.optional() }),
    response: pageOf(supplyRecordSchema),
  },
  async ({ query }) =>
    pageFrom(await listSupply(undefined, { terminalId: query.terminal, productId: query.product }), query),
);

export const POST = route(
  {
    permission: "plans",
    summary: "Add terms of supply",
    description: "They take the place of any for the same terminal, product and days.",
    body: supplyInputSchema,
    response: supplyRecordSchema,
    status: 201,
  },
  async ({ body, actor }) => {
    const [id] = await saveSupply([body], actor.name);
    return getSupply(id);
  },
);
