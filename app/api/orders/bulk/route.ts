import { z } from "zod";
import { MAX_ORDERS_AT_ONCE, orderUploadSchema } from "@/lib/domain/model/order-book";
import { MEGABYTE, route } from "@/lib/server/http/route";
import { withIds } from "@/lib/server/orders/order-names";
import { uploadOrders } from "@/lib/server/orders/order-upload";

export const POST = route(
  {
    permission: "orders",
    summary: "Upload many orders",
    description:
      "All or nothing, and safe to repeat. A row stands for the order with its reference, or without one for the " +
      "station's order of that product on that day. A station is an id, code or name; a product is an id or name.",
    body: z.strictObject({ orders: z.array(orderUploadSchema).max(MAX_ORDERS_AT_ONCE) }),
    maxBytes: 10 * MEGABYTE,
    response: z.object({ added: z.int(), changed: z.int(), unchanged: z.int(), removed: z.int() }),
  },
  async ({ body, actor }) => {
    const orders = await withIds(body.orders, (index) => `orders.${index}.`);
    return uploadOrders(orders, { by: actor.name, source: "api" });
  },
);
