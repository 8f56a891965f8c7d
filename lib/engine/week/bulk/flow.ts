import { NO_RUN, type Outline } from "./outline";

const LEAST_GAIN = 1e-9;

/**
 * Moves litres between a station's stops, to unload runs that carry too much and fill those with room. These are the
 * shortest cycles of the flow that gives routes their best litres (Diniz, Martinelli and Poggi). The day after the
 * last stands for litres that do not come at all.
 */
export class Flow {
  /** By run: about how many litres could give way to others, and at what loss in all. */
  readonly yields: Float64Array;
  readonly loss: Float64Array;
  /** The best shift found: between the stop in hand and the station's stop on `day`. */
  private readonly best = { station: 0, day: 0, litres: 0, price: 0 };

  constructor(private readonly outline: Outline) {
    [this.yields, this.loss] = [0, 1].map(() => new Float64Array(outline.stops.length));
  }

  /** For the runs that this step has touched. */
  settle(overloadPrice: number): void {
    const { outline } = this;
    const { touchedRuns } = outline;
    for (let at = 0; at < touchedRuns.size; at++) {
      const run = touchedRuns.items[at];
      while (outline.roomOn(run) < 0 && this.shift(run, -1, overloadPrice, overloadPrice));
    }
    for (let at = 0; at < touchedRuns.size; at++) {
      const run = touchedRuns.items[at];
      while (outline.roomOn(run) > 0 && this.shift(run, 1, 0, overloadPrice));
    }
  }

  /** Works out what a run's stops could yield. */
  survey(run: number): void {
    const { outline, best } = this;
    const { day } = outline.bulk.runs[run];
    this.yields[run] = this.loss[run] = 0;
    for (let at = 0; at < outline.length[run]; at++) {
      best.price = Infinity;
      best.litres = 0;
      this.offer(outline.stops[run][at], day, -1, 0);
      this.yields[run] += best.litres;
      if (best.litres > 0) this.loss[run] += best.litres * Math.max(0, best.price);
    }
  }

  /** Makes the cheapest shift of litres onto a run (1) or off it (-1), if a litre of it costs less than `limit`. */
  private shift(run: number, sign: number, limit: number, overloadPrice: number): boolean {
    const { outline, best } = this;
    const { day } = outline.bulk.runs[run];
    const stops = outline.stops[run];
    best.price = limit - LEAST_GAIN;
    best.litres = 0;
    for (let at = outline.length[run] - 1; at >= 0; at--) this.offer(stops[at], day, sign, overloadPrice);
    if (best.litres === 0) return false;
    const litres = sign * Math.min(best.litres, Math.abs(outline.roomOn(run)));
    outline.addLitres(best.station, day, litres);
    if (best.day < outline.bulk.days) outline.addLitres(best.station, best.day, -litres);
    return true;
  }

  /** Tries giving a stop more (1) or less (-1), and each other stop of its station the opposite. */
  private offer(station: number, day: number, sign: number, overloadPrice: number): void {
    const { outline, best } = this;
    const { runAt, litres } = outline;
    const { price, days, leastDrop } = outline.bulk;
    const first = station * outline.row;
    for (let other = 0; other <= days; other++) {
      const run = runAt[first + other];
      if (other === day || (run === NO_RUN && other < days)) continue;
      const room = run === NO_RUN ? Infinity : outline.roomOn(run);
      const relieves = sign > 0 && room < 0;
      const each = sign * (price[first + day] - price[first + other]) - (relieves ? overloadPrice : 0);
      if (each >= best.price) continue;
      const from = sign > 0 ? other : day;
      let most = sign < 0 ? room : relieves ? -room : Infinity;
      if (from < days) most = Math.min(most, litres[first + from] - leastDrop[station]);
      if (most > 0) most = Math.min(most, this.movable(first, from, sign > 0 ? day : other));
      if (most <= 0) continue;
      best.station = station;
      best.day = other;
      best.litres = most;
      best.price = each;
    }
  }

  /** The litres that a tank can have on one day instead of another, without running over or low in between. */
  private movable(first: number, from: number, to: number): number {
    const { litres } = this.outline;
    const { least, most } = this.outline.bulk;
    const [early, late] = from < to ? [from, to] : [to, from];
    let had = 0;
    let movable = Infinity;
    for (let day = 0; day < late; day++) {
      had += litres[first + day];
      if (day >= early) movable = Math.min(movable, from < to ? had - least[first + day] : most[first + day] - had);
    }
    return movable;
  }
}
