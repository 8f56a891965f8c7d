import { z } from "zod";
import { daySchema } from "../model/calendar";
import { figureSchema, nameSchema, stampFields } from "../model/company";

/** What a terminal offers of one product, from a date. */
export const supplyInputSchema = z
  .strictObject({
    terminal: nameSchema,
    product: nameSchema,
    from: daySchema,
    to: daySchema.optional().describe("The last day, after which the standing terms return. None: until later terms"),
    available: z.boolean().optional().describe("False: the terminal does not have it"),
    pricePerLitre: figureSchema.max(1e6, "is too large").optional().describe("The rack price"),
    dayLitres: figureSchema.optional().describe("The allocation for each day"),
    monthLitres: figureSchema.optional().describe("The allocation for each calendar month"),
    liftedElsewhere: figureSchema
      .optional()
      .describe("Litres of the allocation for the month of `from` that were lifted outside these plans"),
  })
  .refine(({ from, to = from }) => from <= to, { path: ["to"], message: "is before the first day" });

export const supplyRecordSchema = supplyInputSchema.safeExtend(stampFields);

export const liftingSchema = z.object({ terminal: z.string(), product: z.string(), litres: z.number() });

/** A terminal's product on one day. */
export const offerSchema = z.object({
  terms: supplyRecordSchema,
  liftedBefore: z
    .number()
    .optional()
    .describe("With a monthly allocation: litres lifted or planned earlier in the month"),
  litres: z.number().optional().describe("The most that the day may lift"),
});

export type SupplyInput = z.infer<typeof supplyInputSchema>;
export type SupplyRecord = z.infer<typeof supplyRecordSchema>;
export type Lifting = z.infer<typeof liftingSchema>;
export type Offer = z.infer<typeof offerSchema>;

export const rackKey = ({ terminal, product }: { terminal: string; product: string }) => `${terminal} ${product}`;
export const monthStartOf = (day: string) => `${day.slice(0, 8)}01`;

/** For each terminal and product, the terms in force: the latest that have an end, or else the latest that have none. */
export function termsOn<Terms extends SupplyInput>(day: string, all: Terms[]): Map<string, Terms> {
  const current = all.filter(({ from, to = day }) => from <= day && day <= to);
  current.sort(
    (a, b) => Number(!!a.to) - Number(!!b.to) || a.from.localeCompare(b.from) || (b.to ?? "").localeCompare(a.to ?? ""),
  );
  return new Map(current.map((terms) => [rackKey(terms), terms]));
}

/** `lifted` is what the earlier days of the month took. */
export function offersOn(day: string, all: SupplyRecord[], lifted: Lifting[]): Offer[] {
  const corrections = all.filter(
    ({ from, liftedElsewhere }) => liftedElsewhere !== undefined && from >= monthStartOf(day) && from <= day,
  );
  const elsewhere = new Map(
    corrections.sort((a, b) => a.from.localeCompare(b.from)).map((terms) => [rackKey(terms), terms.liftedElsewhere]),
  );
  return [...termsOn(day, all)].map(([key, terms]) => {
    if (terms.monthLitres === undefined) return { terms, litres: terms.dayLitres };
    const own = lifted.filter((lifting) => rackKey(lifting) === key);
    const liftedBefore = Math.round(own.reduce((sum, { litres }) => sum + litres, elsewhere.get(key) ?? 0));
    return {
      terms,
      liftedBefore,
      litres: Math.min(terms.dayLitres ?? Infinity, Math.max(0, terms.monthLitres - liftedBefore)),
    };
  });
}
