import type { ResolvedSite } from "../model/defaults";
import type { Period } from "../model/site";

/** A terminal or station, as the engine needs it. */
export class DaySite {
  readonly stopMinutes: number = 0;
  readonly minutesPerLitre: number = 0;
  /** The start of its first opening period, and the end of its last. */
  readonly opens: number = 0;
  readonly closes: number = Infinity;
  /** Its opening periods in order, when it is shut for a while between `opens` and `closes`. */
  readonly periods: Period[] | null = null;

  constructor(
    readonly index: number,
    readonly site: ResolvedSite,
  ) {
    this.stopMinutes = site.stopMinutes;
    this.minutesPerLitre = 1 / site.litresPerMinute;
    if (!site.open) return;
    const periods = joinOverlaps(site.open);
    this.opens = periods[0]?.[0] ?? 0;
    this.closes = periods.at(-1)?.[1] ?? -1;
    if (periods.length > 1) this.periods = periods;
  }

  handlingMinutes(litres: number): number {
    return this.stopMinutes + litres * this.minutesPerLitre;
  }
}

function joinOverlaps(periods: Period[]): Period[] {
  const joined: Period[] = [];
  for (const [from, to] of periods.toSorted((a, b) => a[0] - b[0])) {
    const last = joined.at(-1);
    if (last && from <= last[1]) last[1] = Math.max(last[1], to);
    else joined.push([from, to]);
  }
  return joined;
}
