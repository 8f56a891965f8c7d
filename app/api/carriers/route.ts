import { carrierInputSchema, carrierRecordSchema } from "@/lib/domain/carriers/carrier";
import { getCarrier, listCarriers, saveCarrier } from "@/lib/server/carriers/carriers";
import { pageMatching, searchQuery } from "@/lib/server/http/records";
import { pageOf, route } from "@/lib/server/http/route";

export const GET = route(
  { permission: "read", summary: "List carriers", query: searchQuery, response: pageOf(carrierRecordSchema) },
  async ({ query }) => pageMatching(await listCarriers(), query),
);

export const POST = route(
  {
    permission: "fleet",
    summary: "Add a carrier",
    description: "Each order that has no `outsourcePrice` of its own then gets the cheapest carrier's.",
    body: carrierInputSchema,
    response: carrierRecordSchema,
    status: 201,
  },
  async ({ body, actor }) => getCarrier(await saveCarrier(body, actor.name)),
);
