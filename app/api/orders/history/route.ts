import { nameSchema } from "@/lib/domain/model/company";
import { orderChangeSchema } from "@/lib/domain/model/order-book";
import { pageOf, route } from "@/lib/server/http/route";
import { orderHistory } from "@/lib/server/orders/orders";
import { orderQuery } from "@/lib/server/orders/requests";

export const GET = route(
  {
    permission: "read",
    summary: "List who changed which orders, newest first",
    query: orderQuery.extend({ order: nameSchema.optional().describe("An order's id.") }),
    response: pageOf(orderChangeSchema),
  },
  ({ query }) => orderHistory(query),
);
