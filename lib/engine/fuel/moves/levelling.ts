import { type Claim, level } from "../../../domain/loading/claims";
import { LEAST_LITRES, TOLERANCE } from "../../../domain/loading/tolerance";
import type { DaySite } from "../../../domain/routing/day-site";
import { Visit } from "../../../domain/routing/visit";
import type { Random } from "../../search/random";
import { SETTINGS } from "../settings";
import type { Solution } from "../state/solution";
import type { Trip } from "../state/trip";

/** A trip that cannot take its new litres keeps its old, and the others share again, up to so many times. */
const MOST_ATTEMPTS = 3;

interface TripClaim extends Claim {
  trip: Trip;
  stop: number;
  had: number;
}

/** Moves the litres of a short allocation between trips, until one litre more is worth the same to each order. */
export class Levelling {
  constructor(
    private readonly solution: Solution,
    private readonly random: Random,
    private readonly exact: boolean,
  ) {}

  /** Evens out the allocations that this step has drawn on, among its trips and a few others. Now and then, among all. */
  run(): void {
    const { solution, random } = this;
    const { touchedTrips, running, trips, stock } = solution;
    const { levelRate, tripsLevelled, stepsPerTripBetweenLevellings } = SETTINGS.allocations;
    const all = this.exact || random.chance(1 / (stepsPerTripBetweenLevellings * running.size));
    if (!all && !stock.isUneven() && !random.chance(levelRate)) return;
    const ids = new Set(
      all ? running.items.subarray(0, running.size) : touchedTrips.items.subarray(0, touchedTrips.size),
    );
    for (let more = 0; more < tripsLevelled && running.size > 0; more++)
      ids.add(running.items[random.below(running.size)]);
    const chosen = [...ids]
      .map((id) => trips[id])
      .filter((trip) => trip.count > 0 && trip.overload === 0 && solution.mayChange(trip));
    for (const terminal of new Set(chosen.map((trip) => trip.terminal))) {
      const there = chosen.filter((trip) => trip.terminal === terminal);
      for (const [product, { index, litres }] of terminal.offers?.entries() ?? [])
        if (litres < Infinity && (all || stock.touched.has(index))) this.even(terminal, product, there);
    }
  }

  private even(terminal: DaySite, product: number, trips: Trip[]): void {
    const { solution } = this;
    let claims = this.claimsOn(product, trips);
    const left = solution.stock.left(terminal, product);
    // With enough for all that the trips have room for, no order need give way.
    if (left >= claims.reduce((total, { most, had }) => total + most - had, 0)) return;
    for (let attempt = 0; attempt < MOST_ATTEMPTS && claims.length > 0; attempt++) {
      if (
        !level(
          claims,
          0,
          claims.reduce((total, { had }) => total + had, left),
        )
      )
        return;
      const gain = claims.reduce(
        (total, { demand, wanted, had, given }) =>
          total + demand.shortCost(wanted - had) - demand.shortCost(wanted - given),
        0,
      );
      if (gain < 100 * TOLERANCE && left > -TOLERANCE) return;
      const changes = [...new Set(claims.map(({ trip }) => trip))].map((trip) => ({
        trip,
        visits: visitsAfter(trip, claims),
      }));
      const failed = changes.filter(({ trip, visits }) => !this.works(trip, visits)).map(({ trip }) => trip);
      if (failed.length === 0) {
        for (const { trip, visits } of changes) solution.rewrite(trip, visits);
        for (const duty of new Set(changes.map(({ trip }) => trip.duty))) solution.settle(duty);
        return;
      }
      claims = claims.filter(({ trip }) => !failed.includes(trip));
    }
  }

  /** One for each order, at the first of its stops. A trip's spare room is shared alike among its orders that are short. */
  private claimsOn(product: number, trips: Trip[]): TripClaim[] {
    const { ledger, loader } = this.solution;
    const claims: TripClaim[] = [];
    const seen = new Set<number>();
    for (const trip of trips) {
      const { tanker } = trip.type;
      const visits = trip.toList();
      const own = visits.flatMap(({ deliveries }, stop) =>
        deliveries.filter(({ demand }) => demand.product === product).map((delivery) => ({ ...delivery, stop })),
      );
      const sharers = own.filter(({ demand }) => ledger.lacks(demand) > 0).length;
      for (const { demand, litres: had, stop } of own) {
        if (seen.has(demand.index)) continue;
        seen.add(demand.index);
        const lacks = ledger.lacks(demand);
        const byWeight = (tanker.payloadKg - trip.kg) / demand.kgPerLitre;
        const room =
          lacks > 0 ? Math.max(0, Math.min(byWeight, loader.room(tanker, visits, product, demand))) / sharers : 0;
        const least = Math.min(had, Math.max(0, demand.minLitres - ledger.served[demand.index] + had));
        claims.push({
          demand,
          need: 0,
          wanted: had + lacks,
          least,
          most: had + Math.min(lacks, room),
          given: had,
          settled: false,
          trip,
          stop,
          had,
        });
      }
    }
    return claims;
  }

  private works(trip: Trip, visits: Visit[]): boolean {
    const { loader, costing, tours } = this.solution;
    const tour = tours[trip.duty];
    const slot = tour.slotOf(trip.id);
    return (
      loader.takes(trip.type.tanker, visits) &&
      costing.costWith(tour, slot, slot + 1, trip.terminal, visits, visits.length) < Infinity
    );
  }
}

function visitsAfter(trip: Trip, claims: TripClaim[]): Visit[] {
  const own = claims.filter((claim) => claim.trip === trip);
  return trip.toList().flatMap((visit, stop) => {
    if (!own.some((claim) => claim.stop === stop)) return visit;
    const deliveries = visit.deliveries
      .map(({ demand, litres }) => ({
        demand,
        litres: own.find((claim) => claim.stop === stop && claim.demand === demand)?.given ?? litres,
      }))
      .filter(({ litres }) => litres >= LEAST_LITRES);
    return deliveries.length > 0 ? new Visit(deliveries) : [];
  });
}
