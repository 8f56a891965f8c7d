import { orderHistory } from "@/lib/db/orders";
import { nameSchema } from "@/lib/model/company";
import { orderChangeSchema } from "@/lib/model/order-book";
import { orderQuery } from "@/lib/server/orders";
import { pageOf, route } from "@/lib/server/route";

export const GET = route(
  {
    permission: "read",
    summary: "List who changed which orders, newest first",
    query: orderQuery.extend({ order: nameSchema.optional().describe("An order's id.") }),
    response: pageOf(orderChangeSchema),
  },
  ({ query }) => orderHistory(query),
);
