import type { TruckType } from "../../../domain/routing/truck-type";
import type { Run } from "../../../domain/routing/write-route";
import { Random } from "../../search/random";
import { SETTINGS } from "../settings";
import { savedTripsOf } from "../state/snapshot";
import type { Solution } from "../state/solution";
import type { Tour } from "../state/tour";

/** A truck's day that the search has come across. */
export interface PooledTour {
  type: TruckType;
  trips: readonly Run[];
  orders: number[];
  cost: number;
  /** The cost of the best solution that it was part of. */
  company: number;
}

/** Remembers the cheapest valid tour for each set of whole orders and type of truck. */
export class TourPool {
  private tours = new Map<number, PooledTour>();
  /** A set of orders is known by the sum of their codes. */
  private readonly orderCodes: Float64Array;
  private readonly typeCodes: Float64Array;

  constructor(private readonly solution: Solution) {
    const random = new Random(0);
    const code = () => random.below(2 ** 20) * 2 ** 20 + random.below(2 ** 20);
    this.orderCodes = Float64Array.from(solution.day.demands, code);
    this.typeCodes = Float64Array.from(solution.fleet.types, code);
  }

  /** As many of the best as a partitioning can take. The others are forgotten. */
  best(): PooledTour[] {
    this.thin(SETTINGS.rounds.poolSize);
    return [...this.tours.values()];
  }

  /** Offers the tours that this step has changed. `company` is what the solution costs. */
  addTouched(company: number): void {
    const { touchedTours, tours } = this.solution;
    for (let at = 0; at < touchedTours.size; at++) this.add(tours[touchedTours.items[at]], company);
  }

  addAll(company: number): void {
    const { running, trips, tours } = this.solution;
    for (let at = 0; at < running.size; at++) this.add(tours[trips[running.items[at]].duty], company);
  }

  private add(tour: Tour, company: number): void {
    if (tour.count === 0 || tour.inExcess) return;
    let key = this.typeCodes[tour.type.index];
    for (let slot = 0; slot < tour.count; slot++) {
      const trip = this.solution.trips[tour.trips[slot]];
      if (trip.locked) return;
      for (let at = 0; at < trip.count; at++) {
        const { whole, deliveries } = trip.visits[at];
        if (!whole) return;
        for (let each = 0; each < deliveries.length; each++) key += this.orderCodes[deliveries[each].demand.index];
      }
    }
    const known = this.tours.get(key);
    if (known && company < known.company) known.company = company;
    if (known && known.cost <= tour.cost + 1e-9) return;
    const trips = savedTripsOf(this.solution, tour.duty);
    const orders: number[] = [];
    for (const { visits } of trips)
      for (const visit of visits) for (const { demand } of visit.deliveries) orders.push(demand.index);
    this.tours.set(key, { type: tour.type, trips, orders, cost: tour.cost, company: known?.company ?? company });
    if (this.tours.size > 5 * SETTINGS.rounds.poolSize) this.thin(2 * SETTINGS.rounds.poolSize);
  }

  /** Keeps the tours that were in the best company. */
  private thin(size: number): void {
    this.tours = new Map([...this.tours].sort((a, b) => a[1].company - b[1].company).slice(0, size));
  }
}
