import type { Period } from "../model/site";
import type { DaySite } from "./day-site";

/** A truck may come to a bay this many minutes before the last has left: rounding error, which the evaluator forgives. */
const SLACK = 1e-5;

/** The time that a trip spends in a bay. */
export interface Loading {
  readonly terminal: DaySite;
  readonly from: number;
  readonly to: number;
}

/** Who has the bays of each terminal, and when. An owner is any number that stands for a route. */
export class Bays {
  /** By terminal, in order of time: a bay is taken (1) or given back (-1). */
  private readonly events = new Map<DaySite, { at: number; change: number; owner: number; loading: Loading }[]>();

  add(owner: number, loadings: readonly Loading[]): void {
    for (const loading of loadings) {
      const { terminal, from, to } = loading;
      if (terminal.bays === Infinity || to - from < SLACK) continue;
      const events = this.events.get(terminal) ?? [];
      this.events.set(terminal, events);
      for (const event of [
        { at: from, change: 1, owner, loading },
        { at: to, change: -1, owner, loading },
      ]) {
        let place = events.length;
        for (; place > 0 && events[place - 1].at > event.at; place--) events[place] = events[place - 1];
        events[place] = event;
      }
    }
  }

  remove(owner: number, loadings: readonly Loading[]): void {
    for (const { terminal } of loadings) {
      const events = this.events.get(terminal) ?? [];
      let kept = 0;
      for (const event of events) if (event.owner !== owner) events[kept++] = event;
      events.length = kept;
    }
  }

  /** The periods between two moments in which others than `owner` have all of a terminal's bays. */
  fullPeriods(terminal: DaySite, owner: number, from: number, to: number): Period[] {
    const full: Period[] = [];
    let taken = 0;
    let since = 0;
    for (const event of this.events.get(terminal) ?? []) {
      if (event.owner === owner) continue;
      if (event.at > to && taken < terminal.bays) break;
      taken += event.change;
      if (event.change > 0 && taken === terminal.bays) since = event.at;
      else if (
        event.change < 0 &&
        taken === terminal.bays - 1 &&
        event.at > Math.max(from, since) + SLACK &&
        since < to - SLACK
      )
        full.push([since, event.at]);
    }
    return full;
  }

  isFree({ terminal, from, to }: Loading, owner: number): boolean {
    return terminal.bays === Infinity || to - from < SLACK || this.fullPeriods(terminal, owner, from, to).length === 0;
  }

  /** The others who have a bay of the terminal during a loading. */
  rivalsOf({ terminal, from, to }: Loading, owner: number): number[] {
    return (this.events.get(terminal) ?? [])
      .filter(
        ({ change, loading, owner: other }) =>
          change > 0 && other !== owner && loading.from < to - SLACK && loading.to > from + SLACK,
      )
      .map((event) => event.owner);
  }

  /** The periods between two moments in which the terminal is open, and a loading of so many minutes could start. */
  startPeriods(terminal: DaySite, owner: number, minutes: number, from: number, to: number): Period[] {
    const full = minutes < SLACK ? [] : this.fullPeriods(terminal, owner, from, to + minutes);
    const free: Period[] = [];
    for (const [opens, closes] of terminal.periods ?? [[terminal.opens, terminal.closes]]) {
      let start = opens;
      for (const [since, until] of full) {
        const end = Math.min(closes, since - minutes);
        if (end > start - SLACK / 10) free.push([start, Math.max(start, end)]);
        start = Math.max(start, until);
      }
      if (start <= closes) free.push([start, closes]);
    }
    return free;
  }
}
