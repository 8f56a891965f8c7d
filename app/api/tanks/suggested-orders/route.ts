import { z } from "zod";
import { orderRecordSchema } from "@/lib/domain/model/order-book";
import { acceptedSchema } from "@/lib/domain/tanks/suggest";
import { MEGABYTE, route } from "@/lib/server/http/route";
import { acceptSuggestions } from "@/lib/server/tanks/tank-stocks";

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
