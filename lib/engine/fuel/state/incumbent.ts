import { IndexSet } from "./index-set";
import { addSavedTrip, clearAllTours, type SavedTrip, type Snapshot, savedTripsOf } from "./snapshot";
import type { Solution } from "./solution";

/** Keeps the best valid solution of a round. It copies only the trucks that have changed since it last did. */
export class Incumbent {
  cost = Infinity;
  /** Whether that solution leaves an order short. */
  fallsShort = false;
  private readonly tours = new Map<number, readonly SavedTrip[]>();
  private readonly changed: IndexSet;

  constructor(private readonly solution: Solution) {
    this.changed = new IndexSet(solution.day.problem.trucks.length);
    for (const tour of solution.tours) if (tour?.count) this.changed.add(tour.truck);
    this.keepIfBest();
  }

  /** Commits the solution's step. */
  commit(): void {
    this.noteChanges();
    this.solution.commit();
    this.keepIfBest();
  }

  /** Commits a change to the whole solution, after which its totals are best added up afresh. */
  commitAll(): void {
    this.noteChanges();
    this.solution.commit();
    this.solution.recount();
    this.keepIfBest();
  }

  /** Gives the trucks these trips and no others, and commits. */
  restore(tours: Snapshot["tours"]): void {
    const { solution } = this;
    clearAllTours(solution);
    for (const [truck, trips] of tours) {
      for (const [slot, trip] of trips.entries()) addSavedTrip(solution, truck, slot, trip);
    }
    this.commitAll();
  }

  snapshot(): Snapshot {
    return { tours: new Map(this.tours), cost: this.cost };
  }

  /** Begins a new round: the next valid commit is its best. */
  forget(): void {
    this.cost = Infinity;
    this.fallsShort = false;
  }

  private noteChanges(): void {
    const { touchedTrucks } = this.solution;
    for (let at = 0; at < touchedTrucks.size; at++) this.changed.add(touchedTrucks.items[at]);
  }

  private keepIfBest(): void {
    const { solution, changed } = this;
    const cost = solution.cost();
    if (solution.inExcess.size > 0 || cost >= this.cost - 1e-7) return;
    this.cost = cost;
    this.fallsShort = solution.ledger.short.size > 0;
    for (let at = 0; at < changed.size; at++) {
      const truck = changed.items[at];
      if (solution.tours[truck].count === 0) this.tours.delete(truck);
      else this.tours.set(truck, savedTripsOf(solution, truck));
    }
    changed.clear();
  }
}
