import { productInputSchema, productRecordSchema } from "@/lib/domain/model/company";
import { getProduct, listProducts, saveProducts } from "@/lib/server/company/products";
import { pageMatching, searchQuery } from "@/lib/server/http/records";
import { pageOf, route } from "@/lib/server/http/route";

export const GET = route(
  { permission: "read", summary: "List products", query: searchQuery, response: pageOf(productRecordSchema) },
  async ({ query }) => pageMatching(await listProducts(), query),
);

export const POST = route(
  {
    permission: "fleet",
    summary: "Add a product",
    body: productInputSchema,
    response: productRecordSchema,
    status: 201,
  },
  async ({ body, actor }) => {
    const [id] = await saveProducts([body], actor.name);
    return getProduct(id);
  },
);
