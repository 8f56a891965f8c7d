import { orderRequestSchema, requestInputSchema } from "@/lib/domain/customers/own-orders";
import { holderOf } from "@/lib/domain/links/link";
import { requestOrder } from "@/lib/server/customers/order-requests";
import { route } from "@/lib/server/http/route";

export const POST = route(
  {
    permission: "customer's link",
    summary: "Request an order",
    body: requestInputSchema,
    response: orderRequestSchema,
    status: 201,
  },
  ({ body, actor }) => requestOrder(holderOf(actor.id).id, body),
);
