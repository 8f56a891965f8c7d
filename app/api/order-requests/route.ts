import { z } from "zod";
import { orderRequestSchema } from "@/lib/domain/customers/own-orders";
import { listRequests } from "@/lib/server/customers/order-requests";
import { route } from "@/lib/server/http/route";

export const GET = route(
  { permission: "read", summary: "List customers' requests that are waiting", response: z.array(orderRequestSchema) },
  () => listRequests({ state: "waiting" }),
);
