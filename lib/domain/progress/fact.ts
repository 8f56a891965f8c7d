import { z } from "zod";
import { daySchema } from "../model/calendar";
import { MINUTES_IN_DAY } from "../model/clock";
import { figureSchema, MAX_LITRES, nameSchema, textSchema } from "../model/company";
import { driverSchema, orderSchema, productSchema, truckSchema } from "../model/fuel";
import { routeSchema, stopSchema } from "../model/fuel-plan";
import { siteSchema } from "../model/site";

export const MOST_FACTS_AT_ONCE = 20_000;

export const SHORT_REASONS = ["no-room", "closed", "no-access", "refused", "quality", "not-aboard", "other"] as const;
export type ShortReason = (typeof SHORT_REASONS)[number];

export const REASONS: Record<ShortReason, string> = {
  "no-room": "No room in the tank",
  closed: "Station closed",
  "no-access": "Could not get in",
  refused: "Refused by the customer",
  quality: "Product in doubt",
  "not-aboard": "Not enough aboard",
  other: "Another reason",
};

const litres = figureSchema.max(MAX_LITRES, "is too large");
const compartment = z.int().min(0).max(1000).describe("From 0");

const common = {
  key: nameSchema.describe("Chosen by the sender, such as a UUID. Sending the same key again adds nothing."),
  at: figureSchema
    .max(7 * MINUTES_IN_DAY, "is too late")
    .optional()
    .describe("When it happened, in minutes after the day's midnight. Leave it out if nobody knows."),
  corrects: nameSchema.optional().describe("The key of a fact that was wrong. Both stay in the record."),
  assumed: z.boolean().optional().describe("Taken from the plan and not measured, so it never replaces a report."),
  note: textSchema.optional(),
};

const ofTrip = {
  ...common,
  trip: nameSchema.describe("A trip's id, from the day's progress"),
  asPlanned: routeSchema.optional().describe("A route with this trip alone, in case the plan has changed since."),
};
const ofStop = { ...ofTrip, stop: nameSchema.describe("A stop's id, from the day's progress") };
const ofTruck = { ...common, truck: nameSchema };

const fact = <Kind extends string, Shape extends z.ZodRawShape>(kind: Kind, shape: Shape) =>
  z.strictObject({ kind: z.literal(kind), ...shape });

/** Something that happened on a day. A later fact about the same thing corrects the earlier one. */
export const factInputSchema = z.discriminatedUnion("kind", [
  fact("loaded", {
    ...ofTrip,
    compartments: z
      .array(z.strictObject({ compartment, product: nameSchema, litres }))
      .max(1000)
      .describe("What was lifted at the rack, without what was aboard already"),
    billOfLading: textSchema.optional(),
  }),
  fact("left", ofTrip),
  fact("arrived", ofStop),
  fact("delivered", {
    ...ofStop,
    order: nameSchema,
    litres: litres.describe("0 if it was refused"),
    byDrop: z.array(litres).max(1000).optional().describe("The litres of each of the order's drops at this stop"),
    ticket: textSchema.optional(),
    reason: z.enum(SHORT_REASONS).optional().describe("Why it was refused, or delivered only in part"),
  }),
  fact("carrier-delivered", {
    ...common,
    order: nameSchema.describe("One that a plan of the day gives to a carrier"),
    litres: litres.describe("0 if none came, which frees the order for the company's own trucks"),
    ticket: textSchema.optional(),
    reason: z.enum(SHORT_REASONS).optional(),
  }),
  fact("diverted", {
    ...ofTrip,
    station: nameSchema.describe("Takes product that is left aboard, after the trip's other stops"),
    product: nameSchema,
    litres: litres.min(1),
    order: nameSchema.optional().describe("An order of that station's that is short. Without one, an order is added."),
  }),
  fact("kept", { ...ofTrip, compartment, product: nameSchema, litres }),
  fact("returned", { ...ofTrip, product: nameSchema, litres }),
  fact("delayed", { ...ofTruck, minutes: z.number().min(1).max(MINUTES_IN_DAY) }),
  fact("broke-down", {
    ...ofTruck,
    trip: ofTrip.trip.optional().describe("The trip that it was on. Its latest, unless given."),
    asPlanned: ofTrip.asPlanned,
    stopsMade: z.int().min(0).optional().describe("How many of that trip's stops it completed, reported or not"),
    tripsMade: z.int().min(0).max(1000).optional().describe("In place of a trip: how many of its trips stand"),
  }),
  fact("back-in-service", ofTruck),
  fact("withdrawn", { ...common, corrects: nameSchema }),
  fact("closed", common),
  fact("reopened", common),
]);

/** A trip as it stood at its first fact, with all that it refers to, so that it outlives the plan and the orders. */
const frozenSchema = z.object({
  route: routeSchema,
  truck: truckSchema,
  driver: driverSchema.optional(),
  orders: z.array(orderSchema),
  sites: z.array(siteSchema),
  products: z.array(productSchema),
  booked: z.array(z.string()).optional().describe("Those of its orders that were in the order book"),
});

/** What the server adds. */
const stampSchema = z.object({
  seq: z.int().describe("Rises with each fact of a day"),
  day: daySchema,
  by: z.string(),
  recordedAt: z.iso.datetime(),
  truck: z.string().optional(),
  driver: z.string().optional(),
  terminal: z.string().optional(),
  trip: z.string().optional(),
  stop: z.string().optional(),
  station: z.string().optional(),
  product: z.string().optional(),
  frozen: frozenSchema.optional(),
  /** The call that a diversion adds. */
  call: z.object({ stop: stopSchema, order: orderSchema, site: siteSchema }).optional(),
  madeOrder: z.boolean().optional().describe("Of a diversion: its order was added for it"),
  /** A carrier's order as it stood at its first report. */
  job: z.object({ order: orderSchema, site: siteSchema, product: productSchema }).optional(),
  until: z.number().optional().describe("Of a delay between trips: when the truck can load again"),
});

const litresByOrder = z.array(z.object({ order: z.string(), litres: z.number() }));

export const factSchema = z.intersection(factInputSchema, stampSchema);

export const dayRecordSchema = z.object({
  facts: z.array(factSchema),
  wanted: litresByOrder.describe("What the orders on recorded trips ask for now: 0 if one was cancelled"),
  carried: litresByOrder.describe("Shortfall that has been carried over to a later day"),
  smallestDrop: z.number(),
});

export type FactInput = z.infer<typeof factInputSchema>;
type WithoutKey<Input> = Input extends unknown ? Omit<Input, "key"> : never;
export type Unkeyed = WithoutKey<FactInput>;
export type Frozen = z.infer<typeof frozenSchema>;
export type Stamp = z.infer<typeof stampSchema>;
export type Fact = FactInput & Stamp;
export type FactOf<Kind extends Fact["kind"]> = Extract<FactInput, { kind: Kind }> & Stamp;
/** A day's facts, oldest first, and what else a plan has to be read with. */
export type DayRecord = z.infer<typeof dayRecordSchema>;

export const NO_RECORD: DayRecord = { facts: [], wanted: [], carried: [], smallestDrop: 0 };

type About = {
  kind: Fact["kind"];
  trip?: string;
  stop?: string;
  order?: string;
  product?: string;
  compartment?: number;
};

/** What a fact is about, for the kinds of which only one can be true. */
export function subjectOf({ kind, trip, stop, order, product, compartment }: About): string | undefined {
  const parts: Partial<Record<Fact["kind"], unknown[]>> = {
    loaded: [],
    left: [],
    arrived: [stop],
    delivered: [stop, order],
    "carrier-delivered": [order],
    kept: [compartment],
    returned: [product],
  };
  return parts[kind] && JSON.stringify([kind, trip, ...parts[kind]]);
}
