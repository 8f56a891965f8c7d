import { daysBetween } from "../../../domain/model/calendar";
import { formatClock, MINUTES_IN_DAY } from "../../../domain/model/clock";
import type { TimeWindow } from "../../../domain/model/fuel";
import { RowError, unlessEmpty } from "../table";

/** A time that has a date of its own, as minutes after midnight of the order's day. */
export function minuteOn(day: string | undefined, time?: { minute?: number; day?: string }): number | undefined {
  if (time?.minute === undefined || !time.day || !day) return time?.minute;
  const daysLater = daysBetween(day, time.day);
  if (daysLater < 0 || daysLater > 1) throw new RowError(`The window's ${time.day} is not the order's day or the next`);
  return time.minute + daysLater * MINUTES_IN_DAY;
}

/** A window from clock times. A time before the opening is on the next morning: 22:00 to 02:00 is four hours. */
export function windowOf({ earliest, due, latest, soft }: TimeWindow): TimeWindow | undefined {
  const afterOpening = (time?: number) => (time !== undefined && time < (earliest ?? 0) ? time + MINUTES_IN_DAY : time);
  const window = { earliest, due: afterOpening(due), latest: afterOpening(latest) };
  // With no opening time, "until 00:00" can only mean the end of the day.
  if (earliest === undefined && latest === 0) window.latest = MINUTES_IN_DAY;
  if (earliest !== undefined && window.latest !== undefined && window.latest < earliest) {
    throw new RowError(`The window closes at ${formatClock(latest ?? 0)}, before it opens`);
  }
  if (window.due !== undefined) {
    if (earliest === undefined || window.latest === undefined) {
      throw new RowError("A due time needs both ends of its window");
    }
    if (window.due < earliest || window.due > window.latest) {
      throw new RowError(`The due time ${formatClock(due ?? 0)} is outside its window`);
    }
  }
  return unlessEmpty({ ...window, soft: soft || undefined });
}
