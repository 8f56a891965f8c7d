import { LEAST_LITRES, TOLERANCE } from "../../../domain/loading/tolerance";
import type { Demand } from "../../../domain/routing/demand";
import type { Visit } from "../../../domain/routing/visit";
import { IndexSet } from "../../search/index-set";

/** How much each order gets, and the price of what it does not. */
export class Ledger {
  readonly served: Float64Array;
  /** The orders that this step has changed. */
  readonly touched: IndexSet;
  /** As of the last commit: the open orders that lack something, and those of them that get a part. */
  readonly short: IndexSet;
  readonly partial: IndexSet;
  /** As of the last commit. */
  committedCost = 0;
  private readonly committed: Float64Array;

  constructor(private readonly demands: Demand[]) {
    this.served = Float64Array.from(demands, (demand) => demand.committedLitres);
    this.committed = this.served.slice();
    this.touched = new IndexSet(demands.length);
    this.short = new IndexSet(demands.length);
    this.partial = new IndexSet(demands.length);
    for (const demand of demands) this.file(demand);
    this.recount();
  }

  /** Books a visit in (`sign` 1) or out (-1). */
  book(visit: Visit, sign: number): void {
    if (visit.onlyOrder >= 0) this.add(visit.onlyOrder, sign * visit.litres);
    else for (const { demand, litres } of visit.deliveries) this.add(demand.index, sign * litres);
  }

  private add(order: number, litres: number): void {
    this.touched.add(order);
    const served = this.served[order] + litres;
    this.served[order] = served < TOLERANCE ? 0 : served;
  }

  lacks(demand: Demand): number {
    const litres = demand.litres - this.served[demand.index];
    return litres < LEAST_LITRES ? 0 : litres;
  }

  /** Whether trips that can still change bring it anything. */
  isPlanned(demand: Demand): boolean {
    return this.served[demand.index] - demand.committedLitres >= LEAST_LITRES;
  }

  hasChanged({ index }: Demand): boolean {
    return this.served[index] !== this.committed[index];
  }

  costOf(demand: Demand): number {
    return demand.unservedCost(this.served[demand.index]);
  }

  committedCostOf(demand: Demand): number {
    return demand.unservedCost(this.committed[demand.index]);
  }

  /** The price of all that is unserved now. */
  cost(): number {
    let change = 0;
    for (let at = 0; at < this.touched.size; at++) {
      const order = this.touched.items[at];
      if (this.served[order] === this.committed[order]) continue;
      change += this.costOf(this.demands[order]) - this.committedCostOf(this.demands[order]);
    }
    return this.committedCost + change;
  }

  commit(): void {
    const before = this.committedCost;
    this.committedCost = this.cost();
    for (let at = 0; at < this.touched.size; at++) {
      const order = this.touched.items[at];
      if (this.served[order] === this.committed[order]) continue;
      this.committed[order] = this.served[order];
      this.file(this.demands[order]);
    }
    this.touched.clear();
    // What is left of a large sum is mostly its rounding error.
    if (this.committedCost < before / 2) this.recount();
  }

  rollback(): void {
    for (let at = 0; at < this.touched.size; at++) {
      const order = this.touched.items[at];
      this.served[order] = this.committed[order];
    }
    this.touched.clear();
  }

  recount(): void {
    this.committedCost = 0;
    for (const demand of this.demands) this.committedCost += this.committedCostOf(demand);
  }

  private file(demand: Demand): void {
    const short = !demand.closed && this.lacks(demand) > 0;
    this.short.set(demand.index, short);
    this.partial.set(demand.index, short && this.isPlanned(demand));
  }
}
