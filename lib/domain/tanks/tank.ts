import { z } from "zod";
import type { SalesCurve } from "../forecast/curve";
import type { TankForecast } from "../forecast/records";
import { daySchema } from "../model/calendar";
import {
  deliveryWindowSchema,
  figureSchema,
  litresSchema,
  MAX_LITRES,
  nameSchema,
  stampFields,
  textSchema,
} from "../model/company";

export const DEFAULT_SAFE_FILL = 0.9;
export const MS_PER_HOUR = 3_600_000;
export const MS_PER_DAY = 24 * MS_PER_HOUR;
/** Readings older than this are used neither for a forecast nor for an estimate of sales. */
export const READING_DAYS = 28;
/** A reading as old as this is flagged. */
export const STALE_DAYS = 3;
/** A gauge's clock may be a little ahead of ours. */
export const CLOCK_SLACK_MS = 15 * 60_000;

const stockSchema = figureSchema.max(MAX_LITRES, "is too large");

/** The most that a tank may be filled to. */
export const safeLitres = ({ capacity, safeFill = DEFAULT_SAFE_FILL }: { capacity: number; safeFill?: number }) =>
  Math.round(capacity * safeFill * 1000) / 1000;

export const tankInputSchema = z
  .strictObject({
    station: nameSchema.describe("A station's id"),
    product: nameSchema.describe("A product's id"),
    name: textSchema.optional().describe("Tells apart a station's tanks for one product"),
    capacity: litresSchema,
    safeFill: z
      .number()
      .positive("must be more than 0")
      .max(1, "must be 100% at most")
      .optional()
      .describe("A share of the capacity: 0.9"),
    reserve: stockSchema.optional(),
    dailySales: stockSchema.optional().describe("Without it, sales are estimated from readings and deliveries"),
  })
  .refine((tank) => (tank.reserve ?? 0) < safeLitres(tank), {
    path: ["reserve"],
    message: "must be below the safe fill",
  });

export const tankRecordSchema = tankInputSchema.safeExtend({
  ...stampFields,
  name: z.string(),
  safeFill: z.number(),
  reserve: z.number(),
});

export const readingInputSchema = z.strictObject({
  tank: nameSchema.describe("A tank's id"),
  at: z.iso.datetime({ offset: true }).optional().describe("Now unless given"),
  litres: stockSchema,
});

export const readingRecordSchema = z.object({
  tank: z.string(),
  at: z.iso.datetime(),
  litres: z.number(),
  updatedBy: z.string(),
});

const instantSchema = z.number().describe("Milliseconds since 1970");
const stockAtSchema = z.object({ at: instantSchema, litres: z.number() });

const deliverySchema = stockAtSchema.extend({
  day: daySchema,
  state: z.enum(["planned", "carrier", "ordered"]).describe("An ordered one is in no plan yet"),
});

const tankStateSchema = tankRecordSchema.safeExtend({
  reading: stockAtSchema.optional().describe("The latest, unless it is too old to go by"),
  estimatedSales: z.number().optional().describe("Litres a day"),
});

/** A station's tanks for one product. An order names no tank, so they share their deliveries. */
const storageSchema = z.object({
  station: z.string(),
  product: z.string(),
  stationName: z.string(),
  productName: z.string(),
  usualWindow: deliveryWindowSchema.optional(),
  tanks: z.array(tankStateSchema),
  deliveries: z.array(deliverySchema),
  orderedLitres: z.number().describe("On the day asked for"),
  topUps: z.array(z.string()).optional().describe("The orders of that day that were released from the week"),
});

export const stocksSchema = z.object({
  now: instantSchema,
  day: daySchema,
  timeZone: z.string(),
  storages: z.array(storageSchema),
});

export type TankInput = z.infer<typeof tankInputSchema>;
export type TankRecord = z.infer<typeof tankRecordSchema>;
export type ReadingInput = z.infer<typeof readingInputSchema>;
export type ReadingRecord = z.infer<typeof readingRecordSchema>;
export type StockAt = z.infer<typeof stockAtSchema>;
export type Delivery = z.infer<typeof deliverySchema>;
/** `withForecasts` adds what was learned of its sales. */
export type TankState = z.infer<typeof tankStateSchema> & { learned?: TankForecast; curve?: SalesCurve };
export type Storage = Omit<z.infer<typeof storageSchema>, "tanks"> & { tanks: TankState[] };
export type Stocks = Omit<z.infer<typeof stocksSchema>, "storages"> & { storages: Storage[] };

/** Litres a day: as typed, or else as estimated. */
export const salesOf = (tank: TankState): number | undefined => tank.dailySales ?? tank.estimatedSales;

/** Shares a delivery among tanks in proportion to their room, as a driver would. */
export function shareByRoom(litres: number, rooms: number[]): number[] {
  const total = rooms.reduce((sum, room) => sum + room, 0);
  return rooms.map((room) => (total > 0 ? (litres * room) / total : litres / rooms.length));
}
