import type { Pattern } from "./records";
import type { Outlet, SalesCalendar } from "./sales-calendar";

const MS_PER_DAY = 86_400_000;
/** A trend is followed this far, and then held. */
const TREND_DAYS = 14;
/** Beyond this, a tank is taken to sell its average. */
const PATTERN_DAYS = 60;

export const trendOn = (trend: number, day: number) => Math.max(0.1, 1 + trend * Math.min(day, TREND_DAYS));

/** The share of a day's sales that is made between two fractions of it. */
export function shareOfDay(hours: number[], from: number, to: number): number {
  if (from === 0 && to === 1) return 1;
  let share = 0;
  for (let hour = Math.floor(24 * from); hour < 24 * to; hour++)
    share += hours[hour] * (Math.min(hour + 1, 24 * to) - Math.max(hour, 24 * from));
  return share;
}

/** A tank's sales through time. Days are those of its calendar. */
export class SalesCurve {
  constructor(
    readonly pattern: Pattern,
    readonly calendar: SalesCalendar,
    private readonly outlet: Outlet,
    /** How many standard deviations the service level asks for. */
    private readonly deviations = 0,
  ) {}

  onDay(day: number): number {
    const { daily, trend, weekdays } = this.pattern;
    const { calendar } = this;
    return daily * trendOn(trend, day) * weekdays[calendar.kindOf(day)] * calendar.upliftOf(this.outlet, day);
  }

  inDays(from: number, to: number): number {
    let litres = 0;
    for (let day = Math.floor(from); day < to && from < to; day++)
      litres += this.onDay(day) * shareOfDay(this.pattern.hours, Math.max(0, from - day), Math.min(1, to - day));
    return litres;
  }

  /** Between two instants. */
  sold(from: number, to: number): number {
    return this.inDays(this.calendar.dayAt(from), this.calendar.dayAt(to));
  }

  /** The instant by which so many litres have been sold since another. Infinity if they never are. */
  whenSold(from: number, litres: number): number {
    const start = this.calendar.dayAt(from);
    const instant = (day: number) => {
      const guess = from + (day - start) * MS_PER_DAY;
      // The clocks may have changed in between.
      return Number.isFinite(guess) && day < start + 366
        ? guess + (day - this.calendar.dayAt(guess)) * MS_PER_DAY
        : guess;
    };
    let [at, left] = [start, litres];
    while (at < start + PATTERN_DAYS) {
      const day = Math.floor(at);
      const ofDay = this.inDays(at, day + 1);
      for (let hour = Math.floor(24 * (at - day)); ofDay >= left && hour < 24; hour++) {
        const [first, rate] = [Math.max(at, day + hour / 24), 24 * this.onDay(day) * this.pattern.hours[hour]];
        const ofHour = rate * (day + (hour + 1) / 24 - first);
        if (ofHour >= left - 1e-6) return instant(first + (rate > 0 ? left / rate : 0));
        left -= ofHour;
      }
      if (ofDay < left) left -= ofDay;
      at = day + 1;
    }
    return instant(at + left / this.pattern.daily);
  }

  /** How far out the level may be, at the service level, so many days after a reading. */
  margin(days: number): number {
    return this.deviations * this.pattern.spread * this.pattern.daily * Math.sqrt(Math.max(0, days));
  }
}
