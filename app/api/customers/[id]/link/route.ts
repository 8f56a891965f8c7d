import { holderKey, linkSchema } from "@/lib/domain/links/link";
import { getCustomer } from "@/lib/server/customers/customers";
import { idParams } from "@/lib/server/http/records";
import { route } from "@/lib/server/http/route";
import { issueLinks, liveLinks, revokeLinks } from "@/lib/server/links/links";

const holderFor = async (id: string) => holderKey({ kind: "customer", id: (await getCustomer(id)).id });

export const GET = route(
  { permission: "orders", summary: "Read a customer's link", params: idParams, response: linkSchema.nullable() },
  async ({ params }) => (await liveLinks([await holderFor(params.id)]))[0] ?? null,
);

export const POST = route(
  {
    permission: "orders",
    summary: "Make a customer's link",
    description: "The customer keeps the link that it has, unless that is in the last quarter of its life.",
    params: idParams,
    response: linkSchema,
  },
  async ({ params, actor }) => (await issueLinks([await holderFor(params.id)], actor.name)).links[0],
);

export const DELETE = route(
  { permission: "orders", summary: "Revoke a customer's links", params: idParams },
  async ({ params }) => revokeLinks(await holderFor(params.id)),
);
