import { z } from "zod";
import { nameSchema } from "@/lib/domain/model/company";
import { orderInputSchema, orderRecordSchema } from "@/lib/domain/model/order-book";
import { pageOf, route } from "@/lib/server/http/route";
import { withIds } from "@/lib/server/orders/order-names";
import { addOrders, listOrders } from "@/lib/server/orders/orders";
import { authorOf, orderQuery } from "@/lib/server/orders/requests";

export const GET = route(
  {
    permission: "read",
    summary: "List orders",
    query: orderQuery.extend({ reference: nameSchema.optional() }),
    response: pageOf(orderRecordSchema),
  },
  ({ query }) => listOrders(query),
);

export const POST = route(
  {
    permission: "orders",
    summary: "Add an order",
    description:
      "It is added beside any that the station has. The station is an id, code or name; the product an id or name.",
    body: orderInputSchema.safeExtend({
      urgent: z.boolean().optional().describe("An extra order, which no upload replaces."),
    }),
    response: orderRecordSchema,
    status: 201,
  },
  async ({ body: { urgent, ...input }, actor }) => {
    const author = { ...authorOf(actor), ...(urgent && { source: "urgent" as const }) };
    const [order] = await addOrders(await withIds([input]), author);
    return order;
  },
);
