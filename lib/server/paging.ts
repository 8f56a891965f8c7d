import { z } from "zod";

/** Spread into the query of a route that lists: `z.object({ ...paging, search: … })`. */
export const paging = {
  limit: z.coerce.number().int().min(1).max(20_000).default(100).describe("The most items to return."),
  offset: z.coerce.number().int().min(0).max(1e9).default(0).describe("How many items to skip."),
};

export type Page<Item> = { items: Item[]; total: number };

export function pageOf<Item extends z.ZodType>(item: Item) {
  return z.object({ items: z.array(item), total: z.number().int().describe("How many there are on all pages.") });
}
