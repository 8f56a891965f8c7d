import { z } from "zod";
import { daySchema } from "../model/calendar";
import { nameSchema } from "../model/company";
import { SHORT_REASONS } from "../progress/fact";

export const DIMENSIONS = ["customer", "station", "product", "truck", "driver", "terminal"] as const;
export const GROUPINGS = [...DIMENSIONS, "day", "month"] as const;
export type Dimension = (typeof DIMENSIONS)[number];
export type Grouping = (typeof GROUPINGS)[number];

/** Stands for no customer, truck, driver or terminal. */
export const NONE = "-";

const only = nameSchema.optional().describe(`Only this one, by its id. "${NONE}" is none.`);
export const scopeSchema = z
  .object({
    from: daySchema,
    to: daySchema,
    customer: only,
    station: only,
    product: only,
    truck: only,
    driver: only,
    terminal: only,
  })
  .refine(({ from, to }) => from <= to, { path: ["to"], message: "is before the first day" });
export type Scope = z.infer<typeof scopeSchema>;

const BOTH = ["Litres", "Drops", "Cost", "Carried", "Capacity", "Minutes", "Timed", "Late", "LateMinutes"] as const;
const REPORTED = [...BOTH, "Returned", "RunOuts", "Untimed", "Open"] as const;

/**
 * What is kept for each delivery, all of which add up. `Carried` are litres on the company's own trucks. `Timed` counts
 * deliveries with a time, `Untimed` those on trips whose hours are not known, and `Open` those still to be reported.
 */
export const SUMS = [...BOTH.map((sum) => `planned${sum}` as const), ...REPORTED.map((sum) => `actual${sum}` as const)];
export type Sums = Partial<Record<(typeof SUMS)[number], number>>;

export function addTo(total: Sums, more: Sums): Sums {
  for (const key of SUMS) if (more[key]) total[key] = (total[key] ?? 0) + more[key];
  return total;
}

const known = (what: string) => z.number().nullable().describe(what);
const figuresSchema = z.object({
  litres: z.number(),
  deliveries: z.number(),
  cost: z.number().describe("To serve: its share of the trucks' running cost, and carriers' prices"),
  costPer1000Litres: z.number().nullable(),
  dropLitres: known("The mean of a delivery"),
  fill: known("Litres over the capacity of the trips, from 0 to 1"),
  hours: known("Its share of the trips' hours"),
  lateShare: known("Of the deliveries that have a time, from 0 to 1"),
  lateMinutes: known("In all"),
});
const actualSchema = figuresSchema.extend({
  runOuts: z.number().describe("Days on which a station's tank for a product was read as empty"),
  returnedLitres: z.number(),
  untimedDeliveries: z.number().describe("On trips whose times were not reported, which `hours` leaves out"),
  openDeliveries: z.number().describe("Not reported yet"),
});
const sides = { planned: figuresSchema, actual: actualSchema };

const namedSchema = z.object({ id: z.string(), name: z.string(), code: z.string().optional() });

export const reportSchema = z.object({
  by: z.enum(GROUPINGS),
  rows: z.array(namedSchema.extend(sides)),
  total: z.object(sides),
  only: z.partialRecord(z.enum(DIMENSIONS), z.string()).describe("The names of what it is narrowed to"),
});

export const detailsSchema = z.object({
  plannedAt: z.number().optional().describe("The start of unloading, in minutes after the day's midnight"),
  at: z.number().optional().describe("As reported"),
  reported: z.enum(["measured", "assumed"]).optional().describe("An assumed figure was confirmed as planned"),
  ticket: z.string().optional(),
  billOfLading: z.string().optional(),
  reason: z.enum(SHORT_REASONS).optional(),
});

export const deliveryLineSchema = detailsSchema.extend({
  id: z.string().describe("The same as in webhooks and the invoice export"),
  day: daySchema,
  order: z.string().describe("Blank for a run-out on a day with no delivery"),
  reference: z.string().optional(),
  ...(Object.fromEntries(DIMENSIONS.map((each) => [each, namedSchema])) as Record<Dimension, typeof namedSchema>),
  ...sides,
});

export type Named = z.infer<typeof namedSchema>;
export type Report = z.infer<typeof reportSchema>;
export type Sides = Report["total"];
export type Details = z.infer<typeof detailsSchema>;
export type DeliveryLine = z.infer<typeof deliveryLineSchema>;

const rounded = (value: number) => Math.round(value * 10_000) / 10_000;
const ratio = (part: number, whole: number) => (whole > 0 ? rounded(part / whole) : null);

function figuresOf(sums: Sums, side: "planned" | "actual"): Sides["planned"] {
  const of = (name: (typeof BOTH)[number]) => sums[`${side}${name}`] ?? 0;
  return {
    litres: rounded(of("Litres")),
    deliveries: of("Drops"),
    cost: rounded(of("Cost")),
    costPer1000Litres: ratio(of("Cost") * 1000, of("Litres")),
    dropLitres: ratio(of("Litres"), of("Drops")),
    fill: ratio(of("Carried"), of("Capacity")),
    hours: of("Minutes") > 0 ? rounded(of("Minutes") / 60) : null,
    lateShare: ratio(of("Late"), of("Timed")),
    lateMinutes: of("Timed") > 0 ? rounded(of("LateMinutes")) : null,
  };
}

/** Each side comes from its own sums alone. */
export const sidesOf = (sums: Sums): Sides => ({
  planned: figuresOf(sums, "planned"),
  actual: {
    ...figuresOf(sums, "actual"),
    runOuts: sums.actualRunOuts ?? 0,
    returnedLitres: rounded(sums.actualReturned ?? 0),
    untimedDeliveries: sums.actualUntimed ?? 0,
    openDeliveries: sums.actualOpen ?? 0,
  },
});
