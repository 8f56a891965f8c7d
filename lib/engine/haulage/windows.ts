import type { Period } from "../../domain/model/site";

/** Sums of minutes differ in their last digits with the order of adding. An exact fit must still fit. */
export const ROUNDING_MINUTES = 1e-7;

const ALWAYS: Period = [0, Infinity];

/** The times at which handling may start: inside both its own window and the site's opening hours. */
export function allowedPeriods(window: Period = ALWAYS, open: Period[] = [ALWAYS]): Period[] {
  const overlaps = open
    .map(([from, to]): Period => [Math.max(from, window[0]), Math.min(to, window[1])])
    .filter(([from, to]) => from <= to)
    .sort((a, b) => a[0] - b[0]);
  const merged: Period[] = [];
  for (const period of overlaps) {
    const last = merged.at(-1);
    if (last && period[0] <= last[1]) last[1] = Math.max(last[1], period[1]);
    else merged.push(period);
  }
  return merged;
}

/** A list of allowed periods for each of many handlings, in flat arrays. */
export class Windows {
  private readonly first: Int32Array;
  private readonly opens: Float64Array;
  private readonly closes: Float64Array;

  constructor(lists: Period[][]) {
    this.first = new Int32Array(lists.length + 1);
    lists.forEach((list, index) => {
      this.first[index + 1] = this.first[index] + list.length;
    });
    this.opens = Float64Array.from(lists.flat(), (period) => period[0]);
    this.closes = Float64Array.from(lists.flat(), (period) => period[1]);
  }

  /** The first start at or after `arrival`, or Infinity when there is none. */
  earliest(handling: number, arrival: number): number {
    for (let period = this.first[handling]; period < this.first[handling + 1]; period++) {
      if (arrival <= this.closes[period] + ROUNDING_MINUTES) return Math.max(arrival, this.opens[period]);
    }
    return Infinity;
  }

  /** The last start at or before `deadline`, or -Infinity when there is none. */
  latest(handling: number, deadline: number): number {
    for (let period = this.first[handling + 1] - 1; period >= this.first[handling]; period--) {
      if (deadline >= this.opens[period] - ROUNDING_MINUTES) return Math.min(deadline, this.closes[period]);
    }
    return -Infinity;
  }
}
