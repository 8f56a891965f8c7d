import { TZDate, tzOffset } from "@date-fns/tz";
import { z } from "zod";
import { type ClockChange, MINUTES_IN_DAY } from "./clock";
import { conventions } from "./units";

// A day is written "2026-12-21", and is a date in the company's time zone, whatever the machine's or the browser's.

const MS_PER_DAY = 86_400_000;

export const WEEKDAYS = ["Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday", "Sunday"] as const;

/** A day as Prisma wants it for a DATE column: midnight UTC. */
export const dayToDate = (day: string): Date => new Date(`${day}T00:00:00Z`);
export const dateToDay = (date: Date): string => date.toISOString().slice(0, 10);

export function isDay(text: string): boolean {
  if (!/^[12]\d{3}-\d\d-\d\d$/.test(text)) return false;
  const date = dayToDate(text);
  return !Number.isNaN(date.getTime()) && dateToDay(date) === text;
}

export const daySchema = z.string().refine(isDay, "must be a date such as 2026-12-21").meta({ format: "date" });

const MONTHS = ["Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sept", "Oct", "Nov", "Dec"];

const monthName = (day: string) => MONTHS[Number(day.slice(5, 7)) - 1];

/** "2026-12-21" in the company's order: "21 Dec", "Dec 21" or "12-21". */
export function dateText(day: string, { year = false } = {}): string {
  const { dateStyle } = conventions();
  if (dateStyle === "year-first") return year ? day : day.slice(5);
  const [date, month] = [Number(day.slice(8)), monthName(day)];
  if (dateStyle === "month-first") return `${month} ${date}${year ? `, ${day.slice(0, 4)}` : ""}`;
  return `${date} ${month}${year ? ` ${day.slice(0, 4)}` : ""}`;
}

export const weekdayText = (day: string) => WEEKDAYS[weekdayOf(day) - 1].slice(0, 3);

/** The same with its weekday: "Mon 21 Dec". */
export const dayText = (day: string, options?: { year?: boolean }) => `${weekdayText(day)} ${dateText(day, options)}`;

/** "2026-12" as "Dec 2026". */
export const monthText = (month: string) =>
  conventions().dateStyle === "year-first" ? month : `${monthName(month)} ${month.slice(0, 4)}`;

export function addDays(day: string, days: number): string {
  return dateToDay(new Date(dayToDate(day).getTime() + days * MS_PER_DAY));
}

/** Negative when `to` comes before `from`. */
export function daysBetween(from: string, to: string): number {
  return (dayToDate(to).getTime() - dayToDate(from).getTime()) / MS_PER_DAY;
}

/** 1 is Monday, and 7 is Sunday. */
export const weekdayOf = (day: string): number => dayToDate(day).getUTCDay() || 7;

export function isTimeZone(name: string): boolean {
  try {
    new Intl.DateTimeFormat("en", { timeZone: name });
    return true;
  } catch {
    return false;
  }
}

const QUARTER_HOUR_MS = 900_000;
const offsets = new Map<string, number>();

/** How far a zone's clocks are ahead of UTC. It is kept, since asking is slow, and clocks change only on a quarter hour. */
function offsetAt(ms: number, timeZone: string): number {
  const key = `${timeZone} ${Math.floor(ms / QUARTER_HOUR_MS)}`;
  if (offsets.size > 100_000) offsets.clear();
  const offset = offsets.get(key) ?? tzOffset(timeZone, new Date(ms)) * 60_000;
  offsets.set(key, offset);
  return offset;
}

const onClock = (instant: Date, timeZone: string) => instant.getTime() + offsetAt(instant.getTime(), timeZone);

/** The date on the company's calendar at an instant, which is now unless given. */
export const todayIn = (timeZone: string, instant = new Date()): string =>
  dateToDay(new Date(onClock(instant, timeZone)));

/** What the company's clock shows at an instant, in minutes after midnight of `day`. Negative before that day. */
export const clockAt = (day: string, timeZone: string, instant = new Date()): number =>
  Math.floor((onClock(instant, timeZone) - dayToDate(day).getTime()) / 60_000);

/** The instant at which the company's clock shows this many minutes after midnight of `day`. */
export function instantAtClock(day: string, minute: number, timeZone: string): Date {
  const shown = dayToDate(day).getTime() + Math.round(minute * 60) * 1000;
  const offset = offsetAt(shown - MS_PER_DAY, timeZone);
  if (offset === offsetAt(shown + MS_PER_DAY, timeZone)) return new Date(shown - offset);
  // Near a change of the clocks, a time may come twice or not at all.
  const [year, month, date] = day.split("-").map(Number);
  return new Date(new TZDate(year, month - 1, date, 0, 0, Math.round(minute * 60), timeZone).getTime());
}

// A plan counts the minutes that have passed since its day began. They are the clock's, until the clocks change.

/** The minutes from the start of `day` to an instant, which is now unless given. */
export const minuteOfDay = (day: string, timeZone: string, instant = new Date()): number =>
  Math.floor((instant.getTime() - instantAtClock(day, 0, timeZone).getTime()) / 60_000);

/** The instant so many minutes after the start of `day`. */
export const instantOf = (day: string, minute: number, timeZone: string): Date =>
  new Date(instantAtClock(day, 0, timeZone).getTime() + Math.round(minute * 60) * 1000);

/** The change of the clocks on this day or the next, into which its work may run. */
export function clockChangeOn(day: string, timeZone: string): ClockChange | undefined {
  const aheadAt = (minute: number) => clockAt(day, timeZone, instantOf(day, minute, timeZone)) - minute;
  let [before, at] = [-1, 2 * MINUTES_IN_DAY];
  const by = aheadAt(at);
  if (by === 0) return undefined;
  while (at - before > 1) {
    const middle = Math.floor((before + at) / 2);
    if (aheadAt(middle) === 0) before = middle;
    else at = middle;
  }
  return { at, by };
}
