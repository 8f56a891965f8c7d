import { LEAST_LITRES } from "../../../domain/loading/tolerance";
import type { Demand } from "../../../domain/routing/demand";
import type { TruckType } from "../../../domain/routing/truck-type";
import { Visit } from "../../../domain/routing/visit";
import type { Random } from "../../search/random";
import type { Solution } from "../state/solution";
import type { Trip } from "../state/trip";
import type { Candidates } from "./candidates";
import type { Insertion } from "./insertion";

/** Finds a place for as much of an order as a trip has room for, when the rest may follow in another stop. */
export class Splitting {
  /** The litres of the best piece, when a piece is the best that `Insertion` has seen. */
  litres = 0;
  private piece: Visit | null = null;

  constructor(
    private readonly solution: Solution,
    private readonly insertion: Insertion,
    private readonly candidates: Candidates,
    private readonly random: Random,
  ) {}

  /** Offers `Insertion` a piece of the visit for each trip, with a guess at what the rest will cost as a surcharge. */
  tryPieces(visit: Visit): void {
    const { solution, insertion, candidates } = this;
    const { demand } = visit.deliveries[0];
    // Nobody knows what the rest will cost. Guessing anew each time lets the search try both small and large pieces.
    const guess = this.random.between(0, 2);
    const offer = (type: TruckType, trip: Trip | null) => {
      const terminals = trip ? [trip.terminal] : type.terminals;
      const supply =
        solution.day.offers.length === 0
          ? Infinity
          : Math.max(...terminals.map((terminal) => solution.stock.left(terminal, demand.product)));
      let room = this.roomIn(type, trip, demand, Math.min(supply, visit.litres));
      if (!trip && type.tanker.guarded && room >= LEAST_LITRES)
        room = solution.loader.mostThatIsSafe(type.tanker, [Visit.of(demand, room)], demand, room);
      if (room < LEAST_LITRES || room >= visit.litres - LEAST_LITRES) return;
      const rest = visit.litres - room;
      const perLitre =
        (Math.max(0, type.fixed + type.truckFixed) / type.maxTrips + insertion.roundTripCost(type, visit)) /
        type.tanker.volume;
      const surcharge = Math.min(
        guess * perLitre * type.tanker.spaceFor(rest) + (insertion.leastFuelCost(visit) * rest) / visit.litres,
        demand.shortCost(rest),
      );
      const before = insertion.best.cost;
      if (surcharge >= before) return;
      if (trip) insertion.tryTrip(trip, this.pieceOf(demand, room), surcharge);
      else candidates.tryNewTrips(type, this.pieceOf(demand, room), surcharge);
      if (insertion.best.cost < before) this.litres = room;
    };

    this.litres = visit.litres;
    const count = candidates.findTrips(visit.site, LEAST_LITRES);
    for (let at = 0; at < count; at++) {
      const trip = solution.trips[candidates.trips[at]];
      if (trip.overload === 0) offer(trip.type, trip);
    }
    for (const type of candidates.typesFor(visit.site)) offer(type, null);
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
    const { loader } = this.solution;
    if (trip && (tanker.metered || !trip.delivers(demand))) return Math.min(most, trip.roomFor(demand.product, loader));
    return Math.min(most, loader.room(tanker, trip?.toList() ?? [], demand.product, demand));
  }
}
