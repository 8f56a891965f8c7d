import { LEAST_LITRES } from "../../../domain/loading/tolerance";
import type { Demand } from "../../../domain/routing/demand";
import type { TruckType } from "../../../domain/routing/truck-type";
import { Visit } from "../../../domain/routing/visit";
import type { Random } from "../../search/random";
import type { Solution } from "../state/solution";
import type { Trip } from "../state/trip";
import type { Insertion } from "./insertion";
import type { Places } from "./places";

/** Finds a place for as much of an order as a trip has room for, when the rest may follow in another stop. */
export class Splitting {
  /** The litres of the best piece, when a piece is the best that `Insertion` has seen. */
  litres = 0;
  private piece: Visit | null = null;

  constructor(
    private readonly solution: Solution,
    private readonly insertion: Insertion,
    private readonly places: Places,
    private readonly random: Random,
  ) {}

  /** Offers `Insertion` a piece of the visit for each trip, with a guess at what the rest will cost as a surcharge. */
  tryPieces(visit: Visit): void {
    const { solution, insertion, places } = this;
    const { demand } = visit.deliveries[0];
    // Nobody knows what the rest will cost. Guessing anew each time lets the search try both small and large pieces.
    const guess = this.random.between(0, 2);
    const offer = (type: TruckType, trip: Trip | null) => {
      const room = this.roomIn(type, trip, demand, visit.litres);
      if (room < LEAST_LITRES || room >= visit.litres - LEAST_LITRES) return;
      const rest = visit.litres - room;
      const perLitre = (type.fixed / type.maxTrips + insertion.roundTripCost(type, visit)) / type.tanker.volume;
      const surcharge = Math.min(guess * perLitre * type.tanker.spaceFor(rest), demand.shortCost(rest));
      const before = insertion.best.cost;
      if (surcharge >= before) return;
      if (trip) insertion.tryTrip(trip, this.pieceOf(demand, room), surcharge);
      else places.tryNewTrips(type, this.pieceOf(demand, room), surcharge);
      if (insertion.best.cost < before) this.litres = room;
    };

    this.litres = visit.litres;
    const count = places.findTrips(visit.site, LEAST_LITRES);
    for (let at = 0; at < count; at++) {
      const trip = solution.trips[places.trips[at]];
      if (trip.overload === 0) offer(trip.type, trip);
    }
    for (const type of places.typesFor(visit.site)) offer(type, null);
  }

  /** Many trips have just the same room, so the last piece is often the one to use again. */
  private pieceOf(demand: Demand, litres: number): Visit {
    if (this.piece?.litres !== litres || this.piece.deliveries[0].demand !== demand)
      this.piece = Visit.of(demand, litres);
    return this.piece;
  }

  /** How many of the wanted litres fit beside what the trip has. */
  private roomIn({ tanker }: TruckType, trip: Trip | null, demand: Demand, wanted: number): number {
    const byWeight = (tanker.payloadKg - (trip?.kg ?? 0)) / demand.kgPerLitre;
    const most = Math.min(wanted, byWeight, tanker.volume - (trip?.litres ?? 0));
    if (most < LEAST_LITRES || tanker.packsFreely) return most;
    const { costing } = this.solution;
    if (trip && (tanker.metered || !trip.delivers(demand)))
      return Math.min(most, costing.roomFor(trip, demand.product));
    const { needs, packer } = costing;
    needs.begin(tanker.metered);
    // Without a meter, more of an order shares the compartments that it has in this trip already.
    let aboard = 0;
    for (let at = 0; trip && at < trip.count; at++) {
      for (const delivery of trip.visits[at].deliveries) {
        if (delivery.demand === demand && aboard === 0) aboard = delivery.litres;
        else needs.add(delivery.demand.product, delivery.litres);
      }
    }
    needs.moveLast(needs.add(demand.product, aboard + most));
    const already = needs.litres[needs.count - 1] - most;
    return packer.room(tanker, needs, already) - already;
  }
}
