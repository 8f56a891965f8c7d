import type { Booking } from "../../../domain/routing/booking";
import type { Run } from "../../../domain/routing/write-route";
import type { Solution } from "./solution";

/** A solution at rest: each working duty's trips, and on a day when routes queue, its times. */
export interface Snapshot {
  readonly tours: ReadonlyMap<number, readonly Run[]>;
  readonly bookings: ReadonlyMap<number, Booking>;
  readonly cost: number;
}

export function savedTripsOf(solution: Solution, duty: number): Run[] {
  const tour = solution.tours[duty];
  const saved: Run[] = [];
  for (let slot = 0; slot < tour.count; slot++) {
    const trip = solution.trips[tour.trips[slot]];
    saved.push({ terminal: trip.terminal, visits: trip.toList(), locked: trip.locked });
  }
  return saved;
}

export function addSavedTrip(
  solution: Solution,
  duty: number,
  slot: number,
  { terminal, visits, locked = false }: Run,
): void {
  const trip = solution.openTrip(duty, slot, terminal);
  solution.rewrite(trip, visits);
  trip.locked = locked;
  solution.settle(duty);
}

export function clearTour(solution: Solution, duty: number): void {
  const tour = solution.tours[duty];
  for (let slot = 0; slot < tour.count; slot++) solution.rewrite(solution.trips[tour.trips[slot]], []);
  solution.settle(duty);
}

export function clearAllTours(solution: Solution): void {
  while (solution.running.size > 0) clearTour(solution, solution.trips[solution.running.items[0]].duty);
}

export function snapshotOf(solution: Solution): Snapshot {
  const working = solution.tours.filter((tour) => tour.count > 0);
  return {
    tours: new Map(working.map(({ duty }) => [duty, savedTripsOf(solution, duty)])),
    bookings: new Map(working.flatMap(({ duty, booking }) => (booking ? [[duty, booking]] : []))),
    cost: solution.cost(),
  };
}
