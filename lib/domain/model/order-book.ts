import { z } from "zod";
import { daySchema } from "./calendar";
import {
  deliveryWindowSchema,
  figureSchema,
  litresSchema,
  MAX_LITRES,
  nameSchema,
  stampFields,
  timeSchema,
} from "./company";
import { gather, valueAt } from "./fields";
import { prioritySchema, type TimeWindow } from "./fuel";
import { ORDER_FIELDS } from "./order-fields";

// Orders as operators keep them: by day, with revisions and a history.

/** The most orders that one request may carry. */
export const MAX_ORDERS_AT_ONCE = 20_000;

const termFields = {
  litres: litresSchema,
  minLitres: figureSchema.optional(),
  priority: prioritySchema.optional(),
  window: deliveryWindowSchema.optional().describe("Without one, the station's usual window applies. {} is any time"),
  readyAt: timeSchema.optional(),
  outsourcePrice: figureSchema.optional(),
};

function checkMinimum({ litres, minLitres = 0 }: { litres: number; minLitres?: number }, context: z.RefinementCtx) {
  if (litres > 0 && minLitres > litres) {
    context.addIssue({ code: "custom", path: ["minLitres"], message: "is more than the order" });
  }
}

/** What is ordered, apart from where and on which day. */
export const orderTermsSchema = z.strictObject(termFields).superRefine(checkMinimum);

const cellFields = { station: nameSchema, product: nameSchema };

export const cellKey = ({ station, product }: { station: string; product: string }) => `${station} ${product}`;

export const orderInputSchema = orderTermsSchema.safeExtend({
  day: daySchema,
  ...cellFields,
  reference: nameSchema.optional().describe("Another system's number for this order"),
});

export const orderUploadSchema = orderInputSchema.safeExtend({
  litres: figureSchema.max(MAX_LITRES).describe("0 removes the order"),
});

const orderSourceSchema = z.enum(["typed", "imported", "api", "copied", "standing", "suggested", "carried", "urgent"]);

export const orderRecordSchema = orderInputSchema.safeExtend({
  ...stampFields,
  line: z.int(),
  revision: z.int(),
  source: orderSourceSchema,
  carriedFrom: z.string().optional(),
});

export const orderChangeSchema = z.object({
  order: z.string(),
  revision: z.int(),
  day: daySchema,
  ...cellFields,
  before: orderTermsSchema.nullable(),
  after: orderTermsSchema.nullable(),
  source: orderSourceSchema,
  at: z.iso.datetime(),
  by: z.string(),
});

/** A change to one cell of the grid of stations by products. */
const cellEditSchema = z.strictObject({
  ...cellFields,
  seen: orderTermsSchema.nullable().describe("What the cell held when the change was made. Null: nothing"),
  terms: orderTermsSchema.nullable().describe("Null removes the order"),
  restores: z
    .boolean()
    .optional()
    .describe("Brings back the order with these terms that was last removed from the cell"),
});

export const cellEditsSchema = z
  .array(cellEditSchema)
  .max(MAX_ORDERS_AT_ONCE)
  .refine((edits) => new Set(edits.map(cellKey)).size === edits.length, "may change each cell once only");

/** What a cell holds after an edit: the edit's own terms if it was saved, or else somebody else's. */
export const cellResultSchema = z.object({
  ...cellFields,
  saved: z.boolean(),
  terms: orderTermsSchema.nullable(),
  by: z.string().optional(),
  at: z.iso.datetime().optional(),
});

export const standingOrderSchema = orderTermsSchema.safeExtend({
  weekday: z.int().min(1).max(7).describe("1 is Monday"),
  ...cellFields,
  updatedAt: stampFields.updatedAt,
  updatedBy: stampFields.updatedBy,
});

export type OrderTerms = z.infer<typeof orderTermsSchema>;
export type OrderInput = z.infer<typeof orderInputSchema> & { carriedFrom?: string };
export type OrderRecord = z.infer<typeof orderRecordSchema>;
export type OrderSource = z.infer<typeof orderSourceSchema>;
export type OrderChange = z.infer<typeof orderChangeSchema>;
export type CellEdit = z.infer<typeof cellEditSchema>;
export type CellResult = z.infer<typeof cellResultSchema>;
export type StandingOrder = z.infer<typeof standingOrderSchema>;

/** Urgent and carried-over orders come on top of a station's regular order, and nothing replaces them unasked. */
export const isRegular = ({ source }: { source: OrderSource }) => source !== "urgent" && source !== "carried";

function tidyWindow({ earliest, due, latest, soft }: TimeWindow): TimeWindow {
  return { earliest, due, latest, soft: soft || undefined };
}

/** Only the terms, in one spelling: defaults are left out. */
export function termsOf(terms: OrderTerms): OrderTerms {
  const unusual = gather(ORDER_FIELDS, ({ path, usual, zeroIsBlank }) => {
    const value = valueAt(terms, path);
    return value === (zeroIsBlank ? 0 : usual) ? undefined : value;
  });
  return { litres: terms.litres, ...unusual, window: terms.window && tidyWindow(terms.window) };
}

export function sameTerms(a: OrderTerms | null | undefined, b: OrderTerms | null | undefined): boolean {
  if (!a || !b) return !a && !b;
  return JSON.stringify(termsOf(a)) === JSON.stringify(termsOf(b));
}
