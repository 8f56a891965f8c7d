import { deliveryLineSchema, scopeSchema } from "@/lib/domain/reports/report";
import { pageOf, paging, route } from "@/lib/server/http/route";
import { listDeliveries } from "@/lib/server/reports/deliveries";

export const GET = route(
  {
    permission: "read",
    summary: "List the deliveries behind a report",
    query: scopeSchema.safeExtend(paging),
    response: pageOf(deliveryLineSchema),
  },
  ({ query }) => listDeliveries(query),
);
