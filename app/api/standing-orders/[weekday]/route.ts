import { z } from "zod";
import { cellEditsSchema, cellResultSchema, standingOrderSchema } from "@/lib/domain/model/order-book";
import { MEGABYTE, route } from "@/lib/server/http/route";
import { editStandingCells, listStandingOrders } from "@/lib/server/orders/standing-orders";

const params = z.object({ weekday: z.coerce.number().int().min(1).max(7).describe("1 is Monday.") });

export const GET = route(
  { permission: "read", summary: "Read a weekday's standing orders", params, response: z.array(standingOrderSchema) },
  ({ params }) => listStandingOrders(params.weekday),
);

export const PATCH = route(
  {
    permission: "orders",
    summary: "Change a weekday's standing orders",
    description: "Each edit is saved unless its cell no longer holds what was seen. Edits are safe to repeat.",
    params,
    body: z.strictObject({ edits: cellEditsSchema }),
    maxBytes: 10 * MEGABYTE,
    response: z.array(cellResultSchema),
  },
  ({ params, body, actor }) => editStandingCells(params.weekday, body.edits, actor.name),
);
