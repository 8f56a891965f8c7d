import { z } from "zod";
import { daySchema } from "@/lib/domain/model/calendar";
import { carryOverSchema } from "@/lib/domain/model/carry-over";
import { MAX_ORDERS_AT_ONCE, orderRecordSchema } from "@/lib/domain/model/order-book";
import { route } from "@/lib/server/http/route";
import { carryOver, listCarryOver } from "@/lib/server/orders/carry-over";
import { dayParams, revisionField } from "../plan/schemas";

export const GET = route(
  {
    permission: "read",
    summary: "List a day's shortfall, and what of it has been carried over",
    params: dayParams,
    response: z.array(carryOverSchema),
  },
  ({ params }) => listCarryOver(params.day),
);

export const POST = route(
  {
    permission: "plans",
    summary: "Carry shortfall over to a later day, at a higher priority",
    description: "Answers 409, and adds nothing, if one of the orders has been carried over before.",
    params: dayParams,
    body: z.strictObject({
      orders: z.array(z.string()).min(1).max(MAX_ORDERS_AT_ONCE),
      to: daySchema.optional().describe("The next day, unless given."),
      revision: revisionField,
    }),
    response: z.array(orderRecordSchema),
    status: 201,
  },
  ({ params, body, actor }) => carryOver(params.day, { ...body, by: actor.name }),
);
