import type { Visit } from "../day/visit";
import { IndexSet } from "./index-set";
import type { Solution } from "./solution";

export interface SavedTrip {
  readonly visits: readonly Visit[];
  readonly locked: boolean;
}

/** A solution at rest: each working truck's trips. */
export interface Snapshot {
  readonly tours: ReadonlyMap<number, readonly SavedTrip[]>;
  readonly cost: number;
}

export function savedTripsOf(solution: Solution, truck: number): SavedTrip[] {
  const tour = solution.tours[truck];
  const saved: SavedTrip[] = [];
  for (let slot = 0; slot < tour.count; slot++) {
    const trip = solution.trips[tour.trips[slot]];
    saved.push({ visits: trip.toList(), locked: trip.locked });
  }
  return saved;
}

export function addSavedTrip(solution: Solution, truck: number, slot: number, { visits, locked }: SavedTrip): void {
  const trip = solution.openTrip(truck, slot);
  solution.rewrite(trip, visits);
  trip.locked = locked;
  solution.settle(truck);
}

export function clearTour(solution: Solution, truck: number): void {
  const tour = solution.tours[truck];
  for (let slot = 0; slot < tour.count; slot++) solution.rewrite(solution.trips[tour.trips[slot]], []);
  solution.settle(truck);
}

/** Keeps the best solution of a run. It copies only the trucks that have changed since it last did. */
export class Keeper {
  cost = Infinity;
  short = false;
  private tours = new Map<number, readonly SavedTrip[]>();
  private readonly changed: IndexSet;

  constructor(private readonly solution: Solution) {
    this.changed = new IndexSet(solution.day.problem.trucks.length);
  }

  /** Commits the solution's step, and keeps the result if it is valid and the best so far. */
  commit(keep = true): void {
    const { solution, changed } = this;
    const { touchedTrucks } = solution;
    for (let at = 0; at < touchedTrucks.size; at++) changed.add(touchedTrucks.items[at]);
    solution.commit();
    const cost = solution.cost();
    if (!keep || solution.overload > 0 || cost >= this.cost - 1e-7) return;
    this.cost = cost;
    this.short = solution.ledger.short.size > 0;
    for (let at = 0; at < changed.size; at++) {
      const truck = changed.items[at];
      if (solution.tours[truck].count === 0) this.tours.delete(truck);
      else this.tours.set(truck, savedTripsOf(solution, truck));
    }
    changed.clear();
  }

  snapshot(): Snapshot {
    return { tours: new Map(this.tours), cost: this.cost };
  }

  /** Begins a new run: the next valid commit is its best. */
  forget(): void {
    this.cost = Infinity;
  }

  /** Makes the solution that of a snapshot, and commits it. */
  restore({ tours }: Pick<Snapshot, "tours">): void {
    const { solution } = this;
    while (solution.running.size > 0) clearTour(solution, solution.trips[solution.running.items[0]].truck);
    for (const [truck, trips] of tours)
      for (const [slot, trip] of trips.entries()) addSavedTrip(solution, truck, slot, trip);
    for (let at = 0; at < solution.touchedTrucks.size; at++) this.changed.add(solution.touchedTrucks.items[at]);
    solution.commit();
    solution.recount();
    this.commit();
  }
}
