import { z } from "zod";
import { stampFields, textSchema } from "../../domain/model/company";
import { type Page, paging } from "../../domain/model/paging";

// What the routes of products, terminals, stations and trucks have in common.

export const idParams = z.object({ id: stampFields.id });

export const searchQuery = z.object({
  ...paging,
  search: textSchema.optional().describe("Part of a name, code or address."),
});

export const removalQuery = z.object({
  withOrders: z
    .stringbool()
    .default(false)
    .describe("Removes its orders too. Without it, having orders is a conflict."),
});

/** A record that was read can be sent back as it is. */
export const replacementFields = {
  id: stampFields.id.optional().describe("Ignored."),
  updatedBy: stampFields.updatedBy.optional().describe("Ignored."),
  updatedAt: stampFields.updatedAt.optional().describe("As it was read. The change is refused if there was one since."),
};

export function pageMatching<Item extends { name: string; code?: string; address?: string }>(
  records: Item[],
  { search = "", limit, offset }: z.output<typeof searchQuery>,
): Page<Item> {
  const wanted = search.toLowerCase();
  const matching = records.filter(({ name, code, address }) =>
    [name, code, address].some((text) => text?.toLowerCase().includes(wanted)),
  );
  return pageFrom(matching, { limit, offset });
}

export function pageFrom<Item>(items: Item[], { limit, offset }: { limit: number; offset: number }): Page<Item> {
  return { items: items.slice(offset, offset + limit), total: items.length };
}
