import type { Period } from "./site";
import { conventions } from "./units";

export const MINUTES_IN_DAY = 24 * 60;

export const hasTwelveHours = () => conventions().clockStyle === "12-hour";

const twoDigits = (value: number) => String(value).padStart(2, "0");

/** Minutes after midnight on the company's clock: 460 is "07:40" or "7:40am", and 1500 is "01:00 +1". */
export function formatClock(minutes: number): string {
  if (!Number.isFinite(minutes)) return "--:--";
  const whole = Math.round(minutes);
  const days = Math.floor(whole / MINUTES_IN_DAY);
  const inDay = whole - days * MINUTES_IN_DAY;
  const [hour, minute] = [Math.floor(inDay / 60), twoDigits(inDay % 60)];
  const time = hasTwelveHours()
    ? `${hour % 12 || 12}:${minute}${hour < 12 ? "am" : "pm"}`
    : `${twoDigits(hour)}:${minute}`;
  return days === 0 ? time : `${time} ${days > 0 ? "+" : ""}${days}`;
}

/** From the plan's minute `at` on, the clock is `by` minutes ahead of the plan's minutes. */
export type ClockChange = { at: number; by: number };

/** What the clock shows at a minute of a plan. */
export const onClock = (minute: number, change?: ClockChange) =>
  change && Math.round(minute) >= change.at ? minute + change.by : minute;

/** The plan's minute for a clock time. A skipped time is the moment of the change, and one that comes twice is its first. */
export const elapsedAt = (clock: number, change?: ClockChange) =>
  change && clock >= change.at ? Math.max(change.at, clock - change.by) : clock;

/** Writes a plan's minutes as true clock times. In the hour that comes twice, the second is "02:10 again". */
export function clockOf(
  { clockChange: change }: { clockChange?: ClockChange },
  format = formatClock,
): (minute: number) => string {
  return (minute) => {
    const isRepeat = change && Math.round(minute) >= change.at && Math.round(minute) < change.at - change.by;
    return format(onClock(minute, change)) + (isRepeat ? " again" : "");
  };
}

export function formatPeriod([from, to]: Period): string {
  return `${formatClock(from)}–${formatClock(to)}`;
}

/** A length of time: "40 min", "2 h" or "2 h 05 min". */
export function formatDuration(minutes: number): string {
  if (!Number.isFinite(minutes)) return "–";
  const whole = Math.round(minutes);
  if (whole < 60) return `${whole} min`;
  const hours = `${Math.floor(whole / 60)} h`;
  return whole % 60 === 0 ? hours : `${hours} ${twoDigits(whole % 60)} min`;
}

const CLOCK = /^(\d{1,2})(?:[:.h]?(\d{2})(?::(\d{2}))?|h)?\s*(?:([ap])(?:\.?m\.?)?)?\s*(?:\(?\+(\d)d?\)?)?$/i;

/**
 * Reads a clock time as people type it: "7:40", "07.40", "0740", "7", "7:40 pm", and "25:00" or "01:00 +1" for the next
 * morning. Returns minutes after midnight, or undefined when it is no time.
 */
export function parseClock(text: string): number | undefined {
  const match = CLOCK.exec(text.trim());
  if (!match) return undefined;
  const [hour, minute, second, days] = [1, 2, 3, 5].map((group) => Number(match[group] ?? 0));
  const half = match[4]?.toLowerCase();
  if (minute > 59 || second > 59 || hour > (half ? 12 : 47)) return undefined;
  const hourOfDay = half ? (hour % 12) + (half === "p" ? 12 : 0) : hour;
  return days * MINUTES_IN_DAY + hourOfDay * 60 + minute + second / 60;
}

/** Two clock times as a period. An end before the start is on the next morning, so 22:00–02:00 is [1320, 1560]. */
export function periodOf(from: number, to: number): Period {
  return [from, to < from ? to + MINUTES_IN_DAY : to];
}
