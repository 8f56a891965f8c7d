import { z } from "zod";
import { nameSchema } from "@/lib/domain/model/company";
import { orderRecordSchema } from "@/lib/domain/model/order-book";
import { idParams } from "@/lib/server/http/records";
import { route } from "@/lib/server/http/route";
import { changeReference } from "@/lib/server/orders/order-references";
import { authorOf } from "@/lib/server/orders/requests";

export const PUT = route(
  {
    permission: "orders",
    summary: "Change an order's reference",
    params: idParams,
    body: z.strictObject({
      reference: nameSchema.nullable(),
      seen: nameSchema.nullable().optional().describe("As it was read. Refused if it has changed since."),
    }),
    response: orderRecordSchema,
  },
  ({ params, body, actor }) => changeReference(params.id, body, authorOf(actor)),
);
