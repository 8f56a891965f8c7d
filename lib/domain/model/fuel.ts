import { z } from "zod";
import { LIMITS } from "./limits";
import {
  amountSchema,
  idSchema,
  minuteSchema,
  periodSchema,
  signedSchema,
  siteSchema,
  sizeSchema,
  travelSchema,
} from "./site";

export const DEFAULT_KG_PER_LITRE = 0.8;
export const PRIORITY_FACTOR = { normal: 1, high: 10, critical: 100 } as const;
const TOP_UP_SHARE = 0.1;
/** What an order's shortfall and lateness are multiplied by. */
export const factorOf = ({ priority = "normal", topUp }: { priority?: Priority; topUp?: boolean }) =>
  PRIORITY_FACTOR[priority] * (topUp ? TOP_UP_SHARE : 1);
export const DEFAULT_PRICES = { shortLitre: 10, unevenLitre: 0.5, lateMinute: 1, waitMinute: 0, dissatisfaction: 20 };
export const DEFAULT_TRUCK_COST = { fixed: 0, perKm: 1, perHour: 0, perTrip: 0 };

export const productSchema = z.strictObject({
  id: idSchema,
  name: z.string().optional(),
  kgPerLitre: sizeSchema.optional(),
  /** What was taken off each terminal's `pricePerLitre`. It shows what the fuel costs to buy, and changes no cost. */
  basePrice: amountSchema.optional(),
});

export const compartmentSchema = z.strictObject({
  litres: sizeSchema,
  product: idSchema.optional(),
  products: z.array(idSchema).optional(),
  /** It is loaded with nothing, or at least this. */
  minLitres: amountSchema.optional(),
  /** It is never driven holding an amount strictly between these litres, which would surge. */
  avoid: z.tuple([amountSchema, amountSchema]).optional(),
});

export const axleSchema = z.strictObject({
  name: z.string().optional(),
  emptyKg: amountSchema,
  minKg: amountSchema.optional(),
  maxKg: amountSchema,
  /** The share of each compartment's weight that it bears: below 0 or above 1 where one overhangs. */
  shares: z.array(signedSchema),
});

const restSchema = z.strictObject({ afterDrivingMinutes: sizeSchema, minutes: amountSchema });

export const truckSchema = z.strictObject({
  id: idSchema,
  name: z.string().optional(),
  terminal: idSchema,
  /** Where it may load. `terminal` is then just its home. */
  loadsAt: z.array(idSchema).min(1).optional(),
  compartments: z.array(compartmentSchema).min(1),
  metered: z.boolean().optional(),
  singleProduct: z.boolean().optional(),
  payloadKg: amountSchema.optional(),
  axles: z.array(axleSchema).optional(),
  shift: periodSchema.optional(),
  maxMinutes: amountSchema.optional(),
  maxKm: amountSchema.optional(),
  maxTrips: z.int().min(0).optional(),
  rest: restSchema.optional(),
  tags: z.array(z.string()).optional(),
  cost: z
    .strictObject({
      fixed: amountSchema.optional(),
      perKm: amountSchema.optional(),
      perHour: amountSchema.optional(),
      perTrip: amountSchema.optional(),
    })
    .optional(),
});

export const driverSchema = z.strictObject({
  id: idSchema,
  name: z.string().optional(),
  /** They drive the trucks whose home this is. */
  terminal: idSchema,
  shift: periodSchema,
  maxMinutes: amountSchema.optional(),
  maxDrivingMinutes: amountSchema.optional(),
  /** In a week, the least time between two of their routes. */
  offMinutes: amountSchema.optional(),
  rest: restSchema.optional(),
  tags: z.array(z.string()).optional(),
  trucks: z.array(idSchema).optional(),
  cost: z.strictObject({ fixed: amountSchema.optional(), perHour: amountSchema.optional() }).optional(),
});

export const windowSchema = z.strictObject({
  earliest: minuteSchema.optional(),
  due: minuteSchema.optional(),
  latest: minuteSchema.optional(),
  soft: z.boolean().optional(),
});

export const prioritySchema = z.enum(["normal", "high", "critical"]);

export const orderSchema = z.strictObject({
  id: idSchema,
  station: idSchema,
  product: idSchema,
  litres: amountSchema,
  minLitres: amountSchema.optional(),
  priority: prioritySchema.optional(),
  /** Nobody asked for it, so it gives way to the orders that somebody did. */
  topUp: z.boolean().optional(),
  window: windowSchema.optional(),
  readyAt: minuteSchema.optional(),
  outsourcePrice: amountSchema.optional(),
  /** Whose price that is. It changes no rule and no cost. */
  carrier: z.strictObject({ id: idSchema, name: z.string() }).optional(),
});

export const pricesSchema = z.strictObject({
  shortLitre: amountSchema.optional(),
  unevenLitre: amountSchema.optional(),
  lateMinute: amountSchema.optional(),
  waitMinute: amountSchema.optional(),
  dissatisfaction: amountSchema.optional(),
});

/** The id of a truck or driver that is hired for a day starts with this. */
export const HIRED = "hired-";
const hired = { id: z.string().startsWith(HIRED, `must start with "${HIRED}"`) };
const extra = <Kind extends string, Shape extends z.ZodRawShape>(kind: Kind, shape: Shape) =>
  z.strictObject({ kind: z.literal(kind), ...shape });

/** Something that one date has beyond the company's records. `like` names what a hire was modelled on. */
const extraSchema = z.discriminatedUnion("kind", [
  extra("trips", { truck: idSchema, from: z.int().min(0), to: z.int().min(1) }),
  extra("time", {
    of: z.enum(["truck", "driver"]),
    id: idSchema,
    /** The shift starts earlier or ends later, or a truck's `maxMinutes` is higher. */
    edge: z.enum(["start", "end", "limit"]),
    minutes: amountSchema,
  }),
  extra("truck", { truck: truckSchema.extend(hired), like: z.string() }),
  extra("driver", { driver: driverSchema.extend(hired), like: z.string() }),
  extra("allocation", { terminal: idSchema, product: idSchema, litres: amountSchema }),
  extra("carrier", {
    carrier: orderSchema.shape.carrier.unwrap(),
    /** Each holds while its order is of that size. */
    quotes: z.array(z.strictObject({ order: idSchema, litres: amountSchema, price: amountSchema })),
  }),
]);

export const fuelProblemSchema = z.strictObject({
  version: z.literal(1),
  kind: z.literal("fuel"),
  name: z.string().optional(),
  products: z.array(productSchema),
  sites: z.array(siteSchema),
  travel: travelSchema,
  trucks: z.array(truckSchema),
  /** Without them, each truck comes with its driver. */
  drivers: z.array(driverSchema).optional(),
  orders: z.array(orderSchema),
  keepTogether: z.enum(["station", "order", "none"]).optional(),
  prices: pricesSchema.optional(),
  /** What the company's calendar said of the day. It is no rule: bans have been taken out of the trucks' shifts. */
  calendar: z
    .strictObject({
      holiday: z.string().optional(),
      bans: z.array(
        z.strictObject({ name: z.string().optional(), hours: periodSchema, exempt: z.string().optional() }),
      ),
    })
    .optional(),
  /** What remedies have added to the day. It is no rule: they are in its trucks, drivers, sites and orders already. */
  extras: z.array(extraSchema).max(LIMITS.extras).optional(),
  /** Times are elapsed minutes. From minute `at` on, clocks show `by` minutes more. It changes no rule or cost. */
  clockChange: z.strictObject({ at: minuteSchema, by: z.int().min(-120).max(120) }).optional(),
});

export type Product = z.infer<typeof productSchema>;
export type Compartment = z.infer<typeof compartmentSchema>;
export type Truck = z.infer<typeof truckSchema>;
export type Axle = z.infer<typeof axleSchema>;
export type Driver = z.infer<typeof driverSchema>;
export type TimeWindow = z.infer<typeof windowSchema>;
export type Priority = z.infer<typeof prioritySchema>;
export type Order = z.infer<typeof orderSchema>;
export type Extra = z.infer<typeof extraSchema>;
export type ExtraOf<Kind extends Extra["kind"]> = Extract<Extra, { kind: Kind }>;
export type Prices = typeof DEFAULT_PRICES;
export type FuelProblem = z.infer<typeof fuelProblemSchema>;
