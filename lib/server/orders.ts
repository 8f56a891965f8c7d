import { z } from "zod";
import type { Actor } from "../access/roles";
import type { Author } from "../db/order-writes";
import { daySchema } from "../model/calendar";
import { nameSchema } from "../model/company";
import { paging } from "./paging";

// What the routes of orders have in common.

export const orderQuery = z.object({
  ...paging,
  day: daySchema.optional(),
  from: daySchema.optional().describe("The first day."),
  to: daySchema.optional().describe("The last day."),
  station: nameSchema.optional().describe("A station's id."),
  product: nameSchema.optional().describe("A product's id."),
});

export const authorOf = (actor: Actor): Author => ({
  by: actor.name,
  source: actor.kind === "token" ? "api" : "typed",
});
