import { ownOrdersSchema } from "@/lib/domain/customers/own-orders";
import { holderOf } from "@/lib/domain/links/link";
import { ownOrdersOf } from "@/lib/server/customers/own-orders";
import { route } from "@/lib/server/http/route";

export const GET = route(
  { permission: "customer's link", summary: "Get a customer's own orders and requests", response: ownOrdersSchema },
  ({ actor }) => ownOrdersOf(holderOf(actor.id).id),
);
