import { z } from "zod";
import { amountSchema, idSchema, minuteSchema, periodSchema, siteSchema, sizeSchema, travelSchema } from "./site";

export const DEFAULT_KG_PER_LITRE = 0.8;
export const PRIORITY_FACTOR = { normal: 1, high: 10, critical: 100 } as const;
export const DEFAULT_PRICES = { shortLitre: 10, unevenLitre: 0.5, lateMinute: 1, waitMinute: 0, dissatisfaction: 20 };
export const DEFAULT_TRUCK_COST = { fixed: 0, perKm: 1, perHour: 0, perTrip: 0 };

export const productSchema = z.strictObject({
  id: idSchema,
  name: z.string().optional(),
  kgPerLitre: sizeSchema.optional(),
});

export const compartmentSchema = z.strictObject({ litres: sizeSchema, product: idSchema.optional() });

export const truckSchema = z.strictObject({
  id: idSchema,
  name: z.string().optional(),
  terminal: idSchema,
  compartments: z.array(compartmentSchema).min(1),
  metered: z.boolean().optional(),
  singleProduct: z.boolean().optional(),
  payloadKg: amountSchema.optional(),
  shift: periodSchema.optional(),
  maxMinutes: amountSchema.optional(),
  maxKm: amountSchema.optional(),
  maxTrips: z.int().min(0).optional(),
  rest: z.strictObject({ afterDrivingMinutes: sizeSchema, minutes: amountSchema }).optional(),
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
  window: windowSchema.optional(),
  readyAt: minuteSchema.optional(),
  outsourcePrice: amountSchema.optional(),
});

export const pricesSchema = z.strictObject({
  shortLitre: amountSchema.optional(),
  unevenLitre: amountSchema.optional(),
  lateMinute: amountSchema.optional(),
  waitMinute: amountSchema.optional(),
  dissatisfaction: amountSchema.optional(),
});

export const fuelProblemSchema = z.strictObject({
  version: z.literal(1),
  kind: z.literal("fuel"),
  name: z.string().optional(),
  products: z.array(productSchema),
  sites: z.array(siteSchema),
  travel: travelSchema,
  trucks: z.array(truckSchema),
  orders: z.array(orderSchema),
  keepTogether: z.enum(["station", "order", "none"]).optional(),
  prices: pricesSchema.optional(),
});

export type Product = z.infer<typeof productSchema>;
export type Compartment = z.infer<typeof compartmentSchema>;
export type Truck = z.infer<typeof truckSchema>;
export type TimeWindow = z.infer<typeof windowSchema>;
export type Priority = z.infer<typeof prioritySchema>;
export type Order = z.infer<typeof orderSchema>;
export type Prices = typeof DEFAULT_PRICES;
export type FuelProblem = z.infer<typeof fuelProblemSchema>;
