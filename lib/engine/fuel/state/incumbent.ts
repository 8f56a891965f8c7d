import type { Booking } from "../../../domain/routing/booking";
import type { Run } from "../../../domain/routing/write-route";
import { IndexSet } from "../../search/index-set";
import { addSavedTrip, clearAllTours, type Snapshot, savedTripsOf } from "./snapshot";
import type { Solution } from "./solution";

/** Keeps the best valid solution of a round. It copies only the trucks that have changed since it last did. */
export class Incumbent {
  cost = Infinity;
  /** Whether that solution leaves an order short. */
  fallsShort = false;
  private readonly tours = new Map<number, readonly Run[]>();
  private readonly bookings = new Map<number, Booking>();
  private readonly changed: IndexSet;

  constructor(private readonly solution: Solution) {
    this.changed = new IndexSet(solution.fleet.duties.length);
    for (const tour of solution.tours) if (tour?.count) this.changed.add(tour.duty);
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

  /** Gives the trucks these trips and times and no others, and commits. */
  restore({ tours, bookings }: Omit<Snapshot, "cost">): void {
    const { solution } = this;
    solution.costing.eager = false;
    clearAllTours(solution);
    for (const [duty, trips] of tours) {
      for (const [slot, trip] of trips.entries()) addSavedTrip(solution, duty, slot, trip);
      const [tour, booking] = [solution.tours[duty], bookings.get(duty)];
      if (booking)
        solution.setBooking(tour, booking, booking.cost - tour.timeCost, solution.costing.fingerprintOf(tour));
    }
    this.commitAll();
  }

  snapshot(): Snapshot {
    return { tours: new Map(this.tours), bookings: new Map(this.bookings), cost: this.cost };
  }

  /** Begins a new round: the next valid commit is its best. */
  forget(): void {
    this.cost = Infinity;
    this.fallsShort = false;
  }

  private noteChanges(): void {
    const { touchedTours } = this.solution;
    for (let at = 0; at < touchedTours.size; at++) this.changed.add(touchedTours.items[at]);
  }

  private keepIfBest(): void {
    const { solution, changed } = this;
    const cost = solution.cost();
    if (solution.inExcess.size > 0 || cost >= this.cost - 1e-7) return;
    this.cost = cost;
    this.fallsShort = solution.ledger.short.size > 0;
    for (let at = 0; at < changed.size; at++) {
      const duty = changed.items[at];
      const { count, booking } = solution.tours[duty];
      if (booking) this.bookings.set(duty, booking);
      if (count === 0) this.tours.delete(duty);
      else this.tours.set(duty, savedTripsOf(solution, duty));
    }
    changed.clear();
  }
}
