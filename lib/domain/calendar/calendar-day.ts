import { addDays, daysBetween, weekdayOf } from "../model/calendar";
import { MINUTES_IN_DAY } from "../model/clock";
import { DAY_KEYS, type DayKey, type Week } from "../model/company";
import type { Period } from "../model/site";
import { type CalendarEntry, lastDayOf, SUBJECTS } from "./entry";

export type Ban = { name?: string; hours: Period; exempt?: string };

const WHOLE_DAY: Period = [0, MINUTES_IN_DAY];
const later = (periods: Period[], minutes: number) =>
  periods.flatMap(([from, until]): Period[] =>
    until + minutes > 0 ? [[Math.max(0, from + minutes), until + minutes]] : [],
  );

/** What the calendar says of one date. All its times are clock times. */
export class CalendarDay {
  readonly holiday?: CalendarEntry;
  /** Those in force, the one that prevails last: a shorter beats a longer, and then a newer an older. */
  readonly entries: CalendarEntry[];
  private readonly weekday: DayKey;
  private readonly exceptions = new Map<string | undefined, CalendarEntry>();
  private neighbours?: [CalendarDay, CalendarDay];

  constructor(
    readonly day: string,
    private readonly all: CalendarEntry[],
  ) {
    const current = all.filter((entry) => entry.from <= day && day <= (lastDayOf(entry) ?? day));
    const length = (entry: CalendarEntry) => daysBetween(entry.from, lastDayOf(entry) ?? "2999-12-31");
    this.weekday = DAY_KEYS[weekdayOf(day) - 1];
    this.holiday = current.find(({ kind }) => kind === "holiday");
    this.entries = current
      .filter(({ on }) => !on || on.includes(this.weekday) || (this.holiday && on.includes("holiday")))
      .sort((a, b) => length(b) - length(a) || a.updatedAt.localeCompare(b.updatedAt));
    for (const entry of this.entries.filter(({ kind }) => kind === "off" || kind === "hours"))
      this.exceptions.set(SUBJECTS.map((subject) => entry[subject]).find(Boolean), entry);
  }

  exceptionFor(id: string): CalendarEntry | undefined {
    return this.exceptions.get(id);
  }

  pairingOf(driver: string): CalendarEntry | undefined {
    return this.entries.findLast((entry) => entry.kind === "pairing" && entry.driver === driver);
  }

  /** The hours of a truck, driver or site where they are not the usual ones. None at all is off, or closed. */
  hoursOf({ id, week = {} }: { id: string; week?: Week }): Period[] | undefined {
    const exception = this.exceptions.get(id);
    if (exception) return exception.hours ?? [];
    return (this.holiday && (week.holiday ?? week.sun)) ?? week[this.weekday];
  }

  /** When a site is open, from this midnight to the end of the next day. Undefined is always. */
  openingOf(site: { id: string; open?: Period[]; week?: Week }): Period[] | undefined {
    const [yesterday, tomorrow] = this.around();
    const own = this.hoursOf(site);
    // Hours that are the same on every day are for that day alone, as in a problem file.
    if (site.open && !site.week) return own ?? site.open;
    const next = tomorrow.hoursOf(site);
    if (!site.open && !own && !next) return undefined;
    const usual = site.open ?? [WHOLE_DAY];
    const overnight = own?.length === 0 ? [] : later(yesterday.hoursOf(site) ?? usual, -MINUTES_IN_DAY);
    return [...overnight, ...(own ?? usual), ...later(next ?? usual, MINUTES_IN_DAY)];
  }

  /** The bans that this day's work could meet: last night's, today's and tomorrow's. */
  bans(): Ban[] {
    const [yesterday, tomorrow] = this.around();
    return [yesterday, this, tomorrow].flatMap(({ entries }, index) =>
      entries
        .filter(({ kind }) => kind === "ban")
        .flatMap(({ name, hours = [], exempt }) =>
          later(hours, (index - 1) * MINUTES_IN_DAY).map((period) => ({
            ...(name && { name }),
            hours: period,
            ...(exempt && { exempt }),
          })),
        ),
    );
  }

  private around(): [CalendarDay, CalendarDay] {
    this.neighbours ??= [
      new CalendarDay(addDays(this.day, -1), this.all),
      new CalendarDay(addDays(this.day, 1), this.all),
    ];
    return this.neighbours;
  }
}

/**
 * The truck with its shift cut to the longest stretch that no ban touches, or nothing if there is none. A truck
 * without a shift keeps to its own day.
 */
export function outsideBans<Banned extends { shift?: Period; tags?: string[] }>(
  truck: Banned,
  bans: Ban[] = [],
): Banned | undefined {
  const [start, end] = truck.shift ?? [0, 2 * MINUTES_IN_DAY];
  const binding = bans.filter(
    ({ hours: [from, until], exempt }) => from < end && until > start && !(exempt && truck.tags?.includes(exempt)),
  );
  if (binding.length === 0) return truck;
  let stretches: Period[] = [truck.shift ?? WHOLE_DAY];
  for (const { hours } of binding) {
    stretches = stretches
      .flatMap(([from, until]): Period[] => [
        [from, Math.min(until, hours[0])],
        [Math.max(from, hours[1]), until],
      ])
      .filter(([from, until]) => from < until);
  }
  const [shift] = stretches.sort((a, b) => b[1] - b[0] - (a[1] - a[0]));
  return shift && { ...truck, shift };
}
