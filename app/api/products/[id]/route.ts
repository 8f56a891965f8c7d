import { productInputSchema, productRecordSchema } from "@/lib/domain/model/company";
import { getProduct, removeProduct, saveProducts } from "@/lib/server/company/products";
import { idParams, removalQuery, replacementFields } from "@/lib/server/http/records";
import { route } from "@/lib/server/http/route";

export const GET = route(
  { permission: "read", summary: "Read a product", params: idParams, response: productRecordSchema },
  ({ params }) => getProduct(params.id),
);

export const PUT = route(
  {
    permission: "fleet",
    summary: "Replace a product",
    params: idParams,
    body: productInputSchema.safeExtend(replacementFields),
    response: productRecordSchema,
  },
  async ({ params, body, actor }) => {
    const { id } = await getProduct(params.id);
    await saveProducts([{ ...body, id }], actor.name);
    return getProduct(id);
  },
);

export const DELETE = route(
  {
    permission: "fleet",
    summary: "Remove a product",
    description:
      "Its tanks, readings and standing orders go too: /api/dependants counts them. Saved plans keep their own copy of it.",
    params: idParams,
    query: removalQuery,
  },
  ({ params, query }) => removeProduct(params.id, query),
);
