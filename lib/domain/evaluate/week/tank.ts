import { MINUTES_IN_DAY } from "../../model/clock";
import type { ResolvedTank, WeekTank } from "../../model/week";
import { sum } from "../context";

/** What one stop brings a tank. */
export interface TankDelivery {
  /** The day of its route, and its place there. */
  day: number;
  truck: string;
  driver?: string;
  trip: number;
  stop: number;
  /** Minutes after the week's first midnight. */
  at: number;
  litres: number;
  /** The level just before it lands. */
  before: number;
}

export interface TankReport {
  tank: WeekTank;
  /** In order of time. */
  deliveries: TankDelivery[];
  /** By day. */
  lowest: number[];
  last: number[];
  /** Sales that are lost, and when the first is. */
  dryLitres: number;
  dryAt?: number;
}

/** The litres that a tank would sell from the first midnight until a minute. */
export function salesUntil({ sales, hours }: Pick<ResolvedTank, "sales" | "hours">, minute: number): number {
  const day = Math.floor(minute / MINUTES_IN_DAY);
  const hour = (minute - day * MINUTES_IN_DAY) / 60;
  let [gone, all] = [0, 0];
  for (let each = 0; each < hours.length; each++) {
    gone += hours[each] * Math.max(0, Math.min(1, hour - each));
    all += hours[each];
  }
  return sum(sales.slice(0, day), (litres) => litres) + ((sales[day] ?? 0) * gone) / all;
}

/** Follows a tank's level through the days, and sets each delivery's `before`. What does not fit stays on the truck. */
export function followTank(tank: ResolvedTank, deliveries: TankDelivery[], days: number): Omit<TankReport, "tank"> {
  const report: Omit<TankReport, "tank"> = { deliveries, lowest: [], last: [], dryLitres: 0 };
  let [level, sold, clock, next] = [tank.litres, 0, 0, 0];
  const sellUntil = (minute: number) => {
    const wanted = salesUntil(tank, minute) - sold;
    if (wanted > level + 1e-6) report.dryAt ??= minuteOfSelling(tank, sold + level, clock, minute);
    report.dryLitres += Math.max(0, wanted - level);
    [level, sold, clock] = [Math.max(0, level - wanted), sold + wanted, minute];
    return level;
  };
  for (let day = 1; day <= days; day++) {
    let lowest = Infinity;
    for (; deliveries[next]?.at < day * MINUTES_IN_DAY; next++) {
      const delivery = deliveries[next];
      delivery.before = sellUntil(delivery.at);
      lowest = Math.min(lowest, level);
      level = Math.max(level, Math.min(tank.safeFill, level + delivery.litres));
    }
    report.lowest.push(Math.min(lowest, sellUntil(day * MINUTES_IN_DAY)));
    report.last.push(level);
  }
  return report;
}

/** The last minute, between two, by which no more than so many litres have been sold. */
export function minuteOfSelling(
  tank: Pick<ResolvedTank, "sales" | "hours">,
  litres: number,
  from: number,
  to: number,
): number {
  let [early, late] = [from, to];
  while (late - early > 0.01) {
    const middle = (early + late) / 2;
    if (salesUntil(tank, middle) > litres) late = middle;
    else early = middle;
  }
  return Math.round(early);
}
