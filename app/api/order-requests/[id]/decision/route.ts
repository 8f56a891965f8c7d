import { decisionSchema, orderRequestSchema } from "@/lib/domain/customers/own-orders";
import { decideRequest } from "@/lib/server/customers/order-requests";
import { idParams } from "@/lib/server/http/records";
import { route } from "@/lib/server/http/route";

export const POST = route(
  {
    permission: "orders",
    summary: "Answer a customer's request",
    description: "Accepting adds the order, beside any that the station has. Answers 409 if it is no longer waiting.",
    params: idParams,
    body: decisionSchema,
    response: orderRequestSchema,
  },
  ({ params, body, actor }) => decideRequest(params.id, body, actor.name),
);
