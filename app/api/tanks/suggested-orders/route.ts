import { z } from "zod";
import { acceptSuggestions } from "@/lib/db/tank-stocks";
import { orderRecordSchema } from "@/lib/model/order-book";
import { MEGABYTE, route } from "@/lib/server/route";
import { acceptedSchema } from "@/lib/tanks/suggest";

export const POST = route(
  {
    permission: "orders",
    summary: "Add orders that were suggested from the tanks",
    description: "Refused with 409 if any of the stations' orders have changed since they were seen.",
    body: acceptedSchema,
    maxBytes: 10 * MEGABYTE,
    response: z.array(orderRecordSchema),
    status: 201,
  },
  ({ body, actor }) => acceptSuggestions(body, actor.name),
);
