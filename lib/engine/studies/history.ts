import { z } from "zod";
import { daySchema } from "../../domain/model/calendar";
import type { PublishedDay } from "../../domain/model/saved-plan";
import { sumOf } from "./study";

const STATIONS_LISTED = 20;

const figuresSchema = z.object({
  ordered: z.number(),
  delivered: z.number().describe("By own trucks and by carriers: as reported where it is, and else as planned"),
  short: z.number(),
  km: z.number(),
  runningCost: z.number().describe("Trucks and carriers, without the prices put on shortfall and lateness"),
  onTime: z.number().nullable().describe("The share of stops, from 0 to 1"),
  costPer1000Litres: z.number().nullable(),
  planned: z
    .object({
      litres: z.number(),
      short: z.number(),
      stops: z.int(),
      onTime: z.number().nullable(),
      km: z.number(),
      costPer1000Litres: z.number().nullable(),
    })
    .describe("By the latest published version alone"),
  confirmed: z
    .object({
      litres: z.number(),
      stops: z.int(),
      dueStops: z.int().describe("Planned, and never reported"),
      onTime: z.number().nullable().describe("Of the stops whose time was reported"),
      closedDays: z.int(),
    })
    .describe("By the record alone"),
});

export const historySchema = z.object({
  total: figuresSchema,
  days: z.array(figuresSchema.extend({ day: daySchema, version: z.int() })),
  oftenShort: z.array(
    z.object({ station: z.string(), name: z.string(), days: z.int(), litres: z.number(), lastDay: daySchema }),
  ),
});

export type History = z.infer<typeof historySchema>;

const onTimeOf = (late: number, stops: number) => (stops > 0 ? 1 - late / stops : null);

function plannedOf(days: PublishedDay[]): History["total"]["planned"] {
  const fuel = days.flatMap(({ asPublished }) => asPublished.fuel ?? []);
  const litres = sumOf(fuel, (day) => day.planned ?? day.delivered + day.outsourced);
  const stops = sumOf(fuel, (day) => day.stops);
  return {
    litres,
    short: sumOf(fuel, (day) => day.short),
    stops,
    onTime: onTimeOf(
      sumOf(fuel, (day) => day.lateStops),
      stops,
    ),
    km: sumOf(days, ({ asPublished }) => asPublished.km),
    costPer1000Litres: litres > 0 ? (sumOf(fuel, (day) => day.runningCost) / litres) * 1000 : null,
  };
}

function confirmedOf(days: PublishedDay[]): History["total"]["confirmed"] {
  const confirmed = days.flatMap((day) => day.confirmed ?? []);
  return {
    litres: sumOf(confirmed, (day) => day.litres),
    stops: sumOf(confirmed, (day) => day.stops),
    dueStops: sumOf(days, (day) => day.confirmed?.dueStops ?? day.asPublished.fuel?.stops ?? 0),
    onTime: onTimeOf(
      sumOf(confirmed, (day) => day.lateStops),
      sumOf(confirmed, (day) => day.timedStops),
    ),
    closedDays: confirmed.filter(({ isClosed }) => isClosed).length,
  };
}

function figuresOf(versions: PublishedDay[]): History["total"] {
  const fuel = versions.flatMap(({ figures }) => figures.fuel ?? []);
  const delivered = sumOf(fuel, (day) => day.delivered + day.outsourced);
  const runningCost = sumOf(fuel, (day) => day.runningCost);
  const stops = sumOf(fuel, (day) => day.stops);
  return {
    ordered: sumOf(fuel, (day) => day.ordered),
    delivered,
    short: sumOf(fuel, (day) => day.short),
    km: sumOf(versions, ({ figures }) => figures.km),
    runningCost,
    onTime: onTimeOf(
      sumOf(fuel, (day) => day.lateStops),
      stops,
    ),
    costPer1000Litres: delivered > 0 ? (runningCost / delivered) * 1000 : null,
    planned: plannedOf(versions),
    confirmed: confirmedOf(versions),
  };
}

/** Sums up published days, given as each day's latest version, the earliest first. */
export function historyOf(versions: PublishedDay[]): History {
  const short = new Map<string, History["oftenShort"][number]>();
  for (const { day, shortAt } of versions) {
    for (const { station, name, litres } of shortAt) {
      const before = short.get(station) ?? { days: 0, litres: 0 };
      short.set(station, { station, name, days: before.days + 1, litres: before.litres + litres, lastDay: day });
    }
  }
  return {
    total: figuresOf(versions),
    days: versions.map((version) => ({ day: version.day, version: version.number, ...figuresOf([version]) })),
    oftenShort: [...short.values()].sort((a, b) => b.days - a.days || b.litres - a.litres).slice(0, STATIONS_LISTED),
  };
}
