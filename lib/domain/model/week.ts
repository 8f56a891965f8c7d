import { z } from "zod";
import { MINUTES_IN_DAY } from "./clock";
import {
  driverSchema,
  type FuelProblem,
  fuelProblemSchema,
  type Order,
  orderSchema,
  pricesSchema,
  truckSchema,
} from "./fuel";
import { routeSchema } from "./fuel-plan";
import { LIMITS } from "./limits";
import { amountSchema, idSchema, signedSchema, siteSchema } from "./site";

export const DEFAULT_TANK_PRICES = { dryLitre: 10, lowLitre: 0.1 };

const daySchema = z.int().min(0);

/** Nobody orders for a tank: the solver chooses the day, the litres and the route together. */
export const weekTankSchema = z.strictObject({
  id: idSchema,
  name: z.string().optional(),
  station: idSchema,
  product: idSchema,
  /** At the first midnight. */
  litres: amountSchema,
  safeFill: amountSchema,
  reserve: amountSchema.optional(),
  /** A stop brings it nothing, or at least this. */
  minLitres: amountSchema.optional(),
  sales: z.array(amountSchema),
  /** Weights that spread a day's sales over its hours. */
  hours: z.array(amountSchema).length(24).optional(),
  holdLitre: signedSchema.optional(),
  endLitre: signedSchema.optional(),
  /** Days whose routes may bring it nothing. */
  notOn: z.array(daySchema).optional(),
  /** What a day's routes are to bring it at least. Each litre less is priced and counted as shortfall. */
  pinned: z.array(z.strictObject({ day: daySchema, litres: amountSchema })).optional(),
});

/** What is otherwise on one day. Each entry replaces the fields that it gives, in the site, truck or driver with its id. */
const exceptionSchema = z.strictObject({
  day: daySchema,
  sites: z.array(siteSchema.pick({ id: true, open: true, supply: true, bays: true })).optional(),
  trucks: z
    .array(truckSchema.pick({ id: true, shift: true, maxMinutes: true, maxTrips: true, maxKm: true }))
    .optional(),
  drivers: z
    .array(
      driverSchema
        .pick({ id: true, shift: true, maxMinutes: true, maxDrivingMinutes: true, trucks: true })
        .partial({ shift: true }),
    )
    .optional(),
  clockChange: fuelProblemSchema.shape.clockChange,
});

export const weekProblemSchema = fuelProblemSchema
  .pick({
    version: true,
    name: true,
    products: true,
    sites: true,
    travel: true,
    trucks: true,
    drivers: true,
    keepTogether: true,
  })
  .extend({
    kind: z.literal("week"),
    days: z.int().min(1).max(LIMITS.days),
    off: z
      .array(
        z.strictObject({
          day: daySchema,
          truck: idSchema.optional(),
          driver: idSchema.optional(),
          site: idSchema.optional(),
        }),
      )
      .optional(),
    exceptions: z.array(exceptionSchema).optional(),
    /** The most that may be lifted on the days `from` to `to` together, which are the first and the last unless given. */
    allocations: z
      .array(
        z.strictObject({
          terminal: idSchema,
          product: idSchema,
          litres: amountSchema,
          from: daySchema.optional(),
          to: daySchema.optional(),
        }),
      )
      .optional(),
    tanks: z.array(weekTankSchema),
    orders: z.array(orderSchema.extend({ day: daySchema })).optional(),
    prices: pricesSchema.extend({ dryLitre: amountSchema.optional(), lowLitre: amountSchema.optional() }).optional(),
  });

export const weekPlanSchema = z.strictObject({
  version: z.literal(1),
  kind: z.literal("week"),
  days: z.array(z.strictObject({ routes: z.array(routeSchema), outsourced: z.array(idSchema).default([]) })),
  summary: z.strictObject({
    cost: z.number(),
    km: z.number(),
    trips: z.number(),
    shortLitres: z.number(),
    dryLitres: z.number(),
  }),
});

export type WeekTank = z.infer<typeof weekTankSchema>;
export type WeekProblem = z.infer<typeof weekProblemSchema>;
export type WeekPlan = z.infer<typeof weekPlanSchema>;

export const resolveTank = (tank: WeekTank) => ({
  ...tank,
  reserve: tank.reserve ?? 0,
  minLitres: tank.minLitres ?? 0,
  hours: tank.hours ?? Array<number>(24).fill(1),
  holdLitre: tank.holdLitre ?? 0,
  endLitre: tank.endLitre ?? 0,
  notOn: tank.notOn ?? [],
  pinned: tank.pinned ?? [],
});

export type ResolvedTank = ReturnType<typeof resolveTank>;

export const tankPricesOf = ({ prices }: WeekProblem) => ({
  dryLitre: prices?.dryLitre ?? DEFAULT_TANK_PRICES.dryLitre,
  lowLitre: prices?.lowLitre ?? DEFAULT_TANK_PRICES.lowLitre,
});

export const endOfWeek = ({ days }: WeekProblem) => days * MINUTES_IN_DAY;

/** One day of a week as a fuel problem: its own orders, and then `forTanks`, which stand for what tanks get. */
export function dayOfWeek(week: WeekProblem, day: number, forTanks: Order[] = []): FuelProblem {
  const off = week.off?.filter((entry) => entry.day === day) ?? [];
  const exceptions = week.exceptions?.filter((entry) => entry.day === day) ?? [];
  const isOff = (kind: "truck" | "driver" | "site", id: string) => off.some((entry) => entry[kind] === id);
  function asOnTheDay<Item extends { id: string }>(items: Item[], list: "sites" | "trucks" | "drivers"): Item[] {
    const changes = new Map(
      exceptions.flatMap((entry) => entry[list]?.map((change) => [change.id, change] as const) ?? []),
    );
    return items.map((item) => (changes.has(item.id) ? { ...item, ...changes.get(item.id) } : item));
  }
  const { dryLitre: _dry, lowLitre: _low, ...prices } = week.prices ?? {};
  const orders = week.orders?.flatMap(({ day: its, ...order }) => (its === day ? order : [])) ?? [];
  return {
    version: 1,
    kind: "fuel",
    products: week.products,
    sites: asOnTheDay(week.sites, "sites").map((site) => (isOff("site", site.id) ? { ...site, open: [] } : site)),
    travel: week.travel,
    trucks: asOnTheDay(week.trucks, "trucks").map((truck) =>
      isOff("truck", truck.id) ? { ...truck, maxTrips: 0 } : truck,
    ),
    drivers: week.drivers && asOnTheDay(week.drivers, "drivers").filter(({ id }) => !isOff("driver", id)),
    orders: [...orders, ...forTanks],
    keepTogether: week.keepTogether,
    prices,
    clockChange: exceptions.find((entry) => entry.clockChange)?.clockChange,
  };
}
