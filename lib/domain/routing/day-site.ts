import type { ResolvedSite } from "../model/defaults";
import type { Period } from "../model/site";
import type { Visit } from "./visit";

/** One product at one terminal. */
export interface Offer {
  readonly index: number;
  readonly price: number;
  /** The allocation, less what trips that can no longer change have lifted. 0 for a product that it does not have. */
  litres: number;
}

/** A terminal or station, as the engine needs it. */
export class DaySite {
  readonly stopMinutes: number = 0;
  readonly minutesPerLitre: number = 0;
  /** The start of its first opening period, and the end of its last. */
  readonly opens: number = 0;
  readonly closes: number = Infinity;
  /** Its opening periods in order, when it is shut for a while between `opens` and `closes`. */
  readonly periods: Period[] | null = null;

  readonly bays: number = Infinity;
  /** By product. Null when it has every product, freely. */
  offers: Offer[] | null = null;

  constructor(
    readonly index: number,
    readonly site: ResolvedSite,
  ) {
    this.stopMinutes = site.stopMinutes;
    this.minutesPerLitre = 1 / site.litresPerMinute;
    this.bays = site.bays;
    if (!site.open) return;
    const periods = joinOverlaps(site.open);
    this.opens = periods[0]?.[0] ?? 0;
    this.closes = periods.at(-1)?.[1] ?? -1;
    if (periods.length > 1) this.periods = periods;
  }

  /** What it costs to lift a visit's fuel here. */
  priceOf({ deliveries }: Visit): number {
    const { offers } = this;
    if (offers === null) return 0;
    let price = 0;
    for (let at = 0; at < deliveries.length; at++)
      price += offers[deliveries[at].demand.product].price * deliveries[at].litres;
    return price;
  }

  /** Whether it has any of each of a visit's products. */
  supplies({ deliveries }: Visit): boolean {
    const { offers } = this;
    return offers === null || deliveries.every(({ demand }) => offers[demand.product].litres > 0);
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
