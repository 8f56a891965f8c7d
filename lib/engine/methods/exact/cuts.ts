import { sum } from "../../../domain/evaluate/context";
import type { Needs } from "./needs";
import type { Linear, Program } from "./program";
import type { Routing } from "./routing";

/** Up to this many customers every set of them is tried. Beyond, sets are grown from each customer in turn. */
const MOST_ENUMERATED = 16;
const CUTS_PER_ROUND = 40;
const LEAST_VIOLATION = 1e-3;

/**
 * Rounded capacity cuts: a set of customers that needs more than two truckloads is entered at least three times.
 * They forbid no plan that the paper's model allows. They raise its bound.
 */
export class CapacityCuts {
  private readonly truckloads: (set: number[]) => number;

  constructor(
    private readonly program: Program,
    private readonly routing: Routing,
    private readonly needs: Needs,
  ) {
    this.truckloads = needs.truckloads(routing.trucks.map(({ truck }) => truck));
  }

  /** Adds the cuts that a fractional solution breaks most, and says how many. */
  addViolated(value: (expression: Linear) => number): number {
    const { routing } = this;
    const all = [...routing.customers.keys()];
    const visits = all.map((customer) => value(routing.visited(customer)));
    const joins = all.map((one) => all.map((other) => value([routing.arc(one, other), routing.arc(other, one)])));
    const found = new Map<string, { set: number[]; violation: number }>();

    const enlarged = (set: number[], entries: number, next: number) => {
      const larger = {
        set: [...set, next],
        entries: entries + visits[next] - sum(set, (member) => joins[member][next]),
      };
      const violation = this.trucksNeeded(larger.set) - larger.entries;
      if (violation > LEAST_VIOLATION) found.set(`${larger.set.toSorted()}`, { set: larger.set, violation });
      return larger;
    };
    const tryAll = ({ set, entries }: { set: number[]; entries: number }) => {
      for (const next of all.slice((set.at(-1) ?? -1) + 1)) tryAll(enlarged(set, entries, next));
    };
    const growFrom = (seed: number) => {
      for (let grown = enlarged([], 0, seed); grown.set.length < all.length; ) {
        const { set, entries } = grown;
        const pull = all.map((other) => (set.includes(other) ? -1 : sum(set, (member) => joins[member][other])));
        grown = enlarged(set, entries, pull.indexOf(Math.max(...pull)));
      }
    };
    if (all.length <= MOST_ENUMERATED) tryAll({ set: [], entries: 0 });
    else all.forEach(growFrom);

    const worst = [...found.values()]
      .sort((a, b) => b.violation - a.violation || a.set.length - b.set.length)
      .slice(0, CUTS_PER_ROUND);
    for (const { set } of worst) {
      const inner = set.map((from) => set.map((to) => routing.arc(from, to)));
      this.program.atMost(
        [inner, this.trucksNeeded(set)],
        set.map((customer) => routing.visited(customer)),
      );
    }
    return worst.length;
  }

  private trucksNeeded(set: number[]): number {
    return Math.max(this.truckloads(set), set.some((customer) => this.needs.mustVisit[customer]) ? 1 : 0);
  }
}
