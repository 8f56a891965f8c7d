import { z } from "zod";
import type { Actor } from "../../domain/access/roles";
import { daySchema } from "../../domain/model/calendar";
import { nameSchema } from "../../domain/model/company";
import { paging } from "../../domain/model/paging";
import type { Author } from "./order-writes";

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
