import { clockAt, daysBetween } from "../model/calendar";
import { MINUTES_IN_DAY } from "../model/clock";
import type { Forecasts } from "./records";

export const HOLIDAY = 7;

export type Outlet = { station: string; product: string };

/** What the date does to sales. Its days are counted from today's midnight on the company's clock, with fractions. */
export class SalesCalendar {
  private readonly holidays: Set<number>;
  private readonly uplifts;
  private readonly weekday: number;
  private readonly known = new Map<number, number>();

  constructor(private readonly facts: Pick<Forecasts, "today" | "timeZone" | "holidays" | "uplifts">) {
    this.holidays = new Set(facts.holidays.map((date) => this.dayOf(date)));
    this.uplifts = facts.uplifts.map((each) => ({ ...each, from: this.dayOf(each.from), to: this.dayOf(each.to) }));
    // That was a Monday.
    this.weekday = daysBetween("1970-01-05", facts.today) % 7;
  }

  dayOf(date: string): number {
    return daysBetween(this.facts.today, date);
  }

  /** By the quarter hour, since asking the time zone is slow and clocks change only then. */
  dayAt(instant: number): number {
    const quarter = Math.floor(instant / 900_000) * 900_000;
    let minute = this.known.get(quarter);
    if (minute === undefined) {
      minute = clockAt(this.facts.today, this.facts.timeZone, new Date(quarter));
      this.known.set(quarter, minute);
    }
    return (minute + (instant - quarter) / 60_000) / MINUTES_IN_DAY;
  }

  /** 0 is a Monday, and `HOLIDAY` a holiday. */
  kindOf(day: number): number {
    return this.holidays.has(day) ? HOLIDAY : (((this.weekday + day) % 7) + 7) % 7;
  }

  upliftOf(outlet: Outlet, day: number): number {
    let factor = 1;
    for (const { from, to, percent, station = outlet.station, product = outlet.product } of this.uplifts)
      if (from <= day && day <= to && station === outlet.station && product === outlet.product)
        factor *= 1 + percent / 100;
    return factor;
  }
}
