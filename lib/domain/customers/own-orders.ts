import { z } from "zod";
import { daySchema } from "../model/calendar";
import { litresSchema, nameSchema, textSchema } from "../model/company";

// What a customer's link shows and takes.

/** How far a customer's link looks back and ahead, in days. */
export const REACH = { back: 35, ahead: 14, request: 60 };

export const requestInputSchema = z.strictObject({
  day: daySchema,
  station: nameSchema.describe("The id of one of the customer's stations"),
  product: nameSchema,
  litres: litresSchema,
  reference: nameSchema.optional().describe("The customer's own number, such as a PO"),
  note: textSchema.optional(),
});

export const orderRequestSchema = requestInputSchema.extend({
  id: z.string(),
  customerName: z.string(),
  stationName: z.string(),
  productName: z.string(),
  state: z.enum(["waiting", "accepted", "declined", "withdrawn"]),
  reply: z.string().optional(),
  createdAt: z.iso.datetime(),
});

export const decisionSchema = z.strictObject({
  state: z.enum(["accepted", "declined"]),
  reply: textSchema.optional().describe("The customer reads it"),
  reference: nameSchema.optional().describe("For the order, in place of the customer's"),
});

const ownOrderSchema = z.object({
  id: z.string(),
  day: daySchema,
  station: z.string(),
  product: z.string(),
  reference: z.string().optional(),
  litres: z.number(),
  status: z.enum([
    "ordered",
    "not-planned",
    "planned",
    "on-its-way",
    "arrived",
    "carrier",
    "delivered",
    "not-delivered",
    "unconfirmed",
  ]),
  due: z.number().describe("Litres that a published trip has still to bring"),
  expected: z.number().optional().describe("In minutes after the day's midnight"),
  delivered: z.number().optional(),
  notes: z.array(z.string()).describe("The ids of its signed delivery notes"),
});

const named = z.object({ id: z.string(), name: z.string(), code: z.string().optional() });

export const ownOrdersSchema = z.object({
  name: z.string(),
  today: daySchema,
  timeZone: z.string(),
  stations: z.array(named),
  products: z.array(named),
  orders: z.array(ownOrderSchema),
  requests: z.array(orderRequestSchema),
});

export type RequestInput = z.infer<typeof requestInputSchema>;
export type OrderRequest = z.infer<typeof orderRequestSchema>;
export type Decision = z.infer<typeof decisionSchema>;
export type OwnOrder = z.infer<typeof ownOrderSchema>;
export type OwnOrders = z.infer<typeof ownOrdersSchema>;
