import { z } from "zod";
import { orderRecordSchema, orderTermsSchema } from "@/lib/domain/model/order-book";
import { idParams } from "@/lib/server/http/records";
import { route } from "@/lib/server/http/route";
import { changeOrder, getOrder, removeOrder } from "@/lib/server/orders/orders";
import { authorOf } from "@/lib/server/orders/requests";

const revision = z.coerce.number().int().optional().describe("As it was read. Refused if the order has changed since.");

export const GET = route(
  { permission: "read", summary: "Read an order", params: idParams, response: orderRecordSchema },
  ({ params }) => getOrder(params.id),
);

export const PUT = route(
  {
    permission: "orders",
    summary: "Replace an order's litres, window and other terms",
    params: idParams,
    body: orderTermsSchema.safeExtend({ revision }),
    response: orderRecordSchema,
  },
  ({ params, body, actor }) => changeOrder(params.id, body, authorOf(actor)),
);

export const DELETE = route(
  { permission: "orders", summary: "Remove an order", params: idParams, query: z.object({ revision }) },
  ({ params, query, actor }) => removeOrder(params.id, query, authorOf(actor)),
);
