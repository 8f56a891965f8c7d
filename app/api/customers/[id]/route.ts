import { customerInputSchema, customerRecordSchema } from "@/lib/domain/customers/customer";
import { getCustomer, removeCustomer, saveCustomer } from "@/lib/server/customers/customers";
import { idParams, replacementFields } from "@/lib/server/http/records";
import { route } from "@/lib/server/http/route";

export const GET = route(
  { permission: "read", summary: "Read a customer", params: idParams, response: customerRecordSchema },
  ({ params }) => getCustomer(params.id),
);

export const PUT = route(
  {
    permission: "orders",
    summary: "Replace a customer",
    params: idParams,
    body: customerInputSchema.extend(replacementFields),
    response: customerRecordSchema,
  },
  async ({ params, body, actor }) => {
    const { id } = await getCustomer(params.id);
    return getCustomer(await saveCustomer({ ...body, id }, actor.name));
  },
);

export const DELETE = route(
  {
    permission: "orders",
    summary: "Remove a customer",
    description: "Its stations and their orders stay.",
    params: idParams,
  },
  ({ params }) => removeCustomer(params.id),
);
