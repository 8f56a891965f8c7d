import type { Visit } from "../../../domain/routing/visit";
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

export function clearAllTours(solution: Solution): void {
  while (solution.running.size > 0) clearTour(solution, solution.trips[solution.running.items[0]].truck);
}

export function savedToursOf(solution: Solution): Snapshot["tours"] {
  const working = solution.tours.filter((tour) => tour.count > 0);
  return new Map(working.map(({ truck }) => [truck, savedTripsOf(solution, truck)]));
}
