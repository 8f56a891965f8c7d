import { customerInputSchema, customerRecordSchema } from "@/lib/domain/customers/customer";
import { getCustomer, listCustomers, saveCustomer } from "@/lib/server/customers/customers";
import { pageMatching, searchQuery } from "@/lib/server/http/records";
import { pageOf, route } from "@/lib/server/http/route";

export const GET = route(
  { permission: "read", summary: "List customers", query: searchQuery, response: pageOf(customerRecordSchema) },
  async ({ query }) => pageMatching(await listCustomers(), query),
);

export const POST = route(
  {
    permission: "orders",
    summary: "Add a customer",
    body: customerInputSchema,
    response: customerRecordSchema,
    status: 201,
  },
  async ({ body, actor }) => getCustomer(await saveCustomer(body, actor.name)),
);
