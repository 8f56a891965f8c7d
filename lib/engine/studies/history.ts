import { z } from "zod";
import { daySchema } from "../../domain/model/calendar";
import type { VersionInfo } from "../../domain/model/saved-plan";
import { sumOf } from "./study";

const STATIONS_LISTED = 20;

const figuresSchema = z.object({
  ordered: z.number(),
  delivered: z.number().describe("By own trucks and by carriers"),
  short: z.number(),
  km: z.number(),
  runningCost: z.number().describe("Trucks and carriers, without the prices put on shortfall and lateness"),
  onTime: z.number().nullable().describe("The share of stops, from 0 to 1"),
  costPer1000Litres: z.number().nullable(),
});

export const historySchema = z.object({
  total: figuresSchema,
  days: z.array(figuresSchema.extend({ day: daySchema, version: z.int() })),
  oftenShort: z.array(
    z.object({ station: z.string(), name: z.string(), days: z.int(), litres: z.number(), lastDay: daySchema }),
  ),
});

export type History = z.infer<typeof historySchema>;

function figuresOf(versions: VersionInfo[]): History["total"] {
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
    onTime: stops > 0 ? 1 - sumOf(fuel, (day) => day.lateStops) / stops : null,
    costPer1000Litres: delivered > 0 ? (runningCost / delivered) * 1000 : null,
  };
}

/** Sums up published days, given as each day's latest version, the earliest first. */
export function historyOf(versions: VersionInfo[]): History {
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
