import { z } from "zod";
import { daySchema } from "@/lib/domain/model/calendar";
import { cellEditsSchema, cellResultSchema, orderRecordSchema } from "@/lib/domain/model/order-book";
import { MEGABYTE, route } from "@/lib/server/http/route";
import { editDayCells } from "@/lib/server/orders/order-cells";
import { ordersOfDay } from "@/lib/server/orders/orders";

const params = z.object({ day: daySchema });

export const GET = route(
  { permission: "read", summary: "Read all of a day's orders", params, response: z.array(orderRecordSchema) },
  ({ params }) => ordersOfDay(params.day),
);

export const PATCH = route(
  {
    permission: "orders",
    summary: "Change orders in a day's grid",
    description: "Each edit is saved unless its cell no longer holds what was seen. Edits are safe to repeat.",
    params,
    body: z.strictObject({ edits: cellEditsSchema, source: z.enum(["typed", "copied"]).default("typed") }),
    maxBytes: 10 * MEGABYTE,
    response: z.array(cellResultSchema),
  },
  ({ params, body, actor }) => editDayCells(params.day, body.edits, { by: actor.name, source: body.source }),
);
