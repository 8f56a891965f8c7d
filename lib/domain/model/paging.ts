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

/** One page of a list that is short enough to be read whole. */
export function pageFrom<Item>(all: Item[], { limit, offset }: { limit: number; offset: number }): Page<Item> {
  return { items: all.slice(offset, offset + limit), total: all.length };
}
