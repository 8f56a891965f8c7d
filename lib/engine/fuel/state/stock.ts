import { TOLERANCE } from "../../../domain/loading/tolerance";
import type { DaySite, Offer } from "../../../domain/routing/day-site";
import type { Visit } from "../../../domain/routing/visit";
import { IndexSet } from "../../search/index-set";

/** How much of each terminal's allocations the trips lift. */
export class Stock {
  private readonly lifted: Float64Array;
  private readonly committed: Float64Array;
  /** The offers that this step has changed. */
  readonly touched: IndexSet;

  /** The share of a visit that may be lifted although it is not there, by a step that will even that out at its end. */
  overdraft = 0;

  constructor(private readonly offers: Offer[]) {
    this.lifted = new Float64Array(offers.length);
    this.committed = new Float64Array(offers.length);
    this.touched = new IndexSet(offers.length);
  }

  /** Books a visit's fuel in (`sign` 1) or out (-1). */
  book({ offers }: DaySite, { deliveries }: Visit, sign: number): void {
    for (let at = 0; offers !== null && at < deliveries.length; at++) {
      const { index } = offers[deliveries[at].demand.product];
      const lifted = this.lifted[index] + sign * deliveries[at].litres;
      this.lifted[index] = lifted < TOLERANCE ? 0 : lifted;
      this.touched.add(index);
    }
  }

  left({ offers }: DaySite, product: number): number {
    return offers === null ? Infinity : offers[product].litres - this.lifted[offers[product].index];
  }

  /** Whether enough is left for a visit. */
  has(terminal: DaySite, { deliveries, litres }: Visit): boolean {
    for (let at = 0; terminal.offers !== null && at < deliveries.length; at++) {
      const { product } = deliveries[at].demand;
      const left = this.left(terminal, product) + TOLERANCE;
      if (left >= litres) continue;
      let wanted = 0;
      for (const delivery of deliveries) if (delivery.demand.product === product) wanted += delivery.litres;
      if (wanted * (1 - this.overdraft) > left) return false;
    }
    return true;
  }

  hasAll(terminal: DaySite, visits: readonly Visit[]): boolean {
    if (terminal.offers === null) return true;
    const wanted: number[] = [];
    for (const { deliveries } of visits) {
      for (const {
        demand: { product },
        litres,
      } of deliveries) {
        wanted[product] = (wanted[product] ?? 0) + litres;
        if (wanted[product] > this.left(terminal, product) + TOLERANCE) return false;
      }
    }
    return true;
  }

  /** Whether this step has lifted more of something than there is. */
  isOverdrawn(): boolean {
    for (let at = 0; at < this.touched.size; at++) {
      const offer = this.touched.items[at];
      if (this.lifted[offer] > this.offers[offer].litres + 2 * TOLERANCE) return true;
    }
    return false;
  }

  /** Whether this step has changed the total that is lifted of a limited allocation. */
  isUneven(): boolean {
    for (let at = 0; at < this.touched.size; at++) {
      const offer = this.touched.items[at];
      if (this.offers[offer].litres < Infinity && Math.abs(this.lifted[offer] - this.committed[offer]) > TOLERANCE)
        return true;
    }
    return false;
  }

  commit(): void {
    this.copy(this.lifted, this.committed);
  }

  rollback(): void {
    this.copy(this.committed, this.lifted);
  }

  private copy(from: Float64Array, to: Float64Array): void {
    const { touched } = this;
    for (let at = 0; at < touched.size; at++) to[touched.items[at]] = from[touched.items[at]];
    touched.clear();
  }
}
