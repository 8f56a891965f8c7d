import { holderOf } from "@/lib/domain/links/link";
import { withdrawRequest } from "@/lib/server/customers/order-requests";
import { idParams } from "@/lib/server/http/records";
import { route } from "@/lib/server/http/route";

export const DELETE = route(
  { permission: "customer's link", summary: "Withdraw a request that is waiting", params: idParams },
  ({ params, actor }) => withdrawRequest(holderOf(actor.id).id, params.id),
);
