import type { FuelProblem } from "../lib/domain/model/fuel";
import { FuelDay } from "../lib/domain/routing/day";
import type { Visit } from "../lib/domain/routing/visit";
import { Fleet } from "../lib/engine/fuel/day/fleet";
import { OrderBook } from "../lib/engine/fuel/day/order-book";
import { Moves } from "../lib/engine/fuel/moves/moves";
import { commit } from "../lib/engine/fuel/plans/commitments";
import { addSavedTrip, savedTripsOf } from "../lib/engine/fuel/state/snapshot";
import { Solution } from "../lib/engine/fuel/state/solution";
import { Random } from "../lib/engine/search/random";

/** The engine's moves on a problem whose trucks make these trips, each a list of whole orders. */
export function movesOn(problem: FuelProblem, trips: string[][][] = [], seed = 1) {
  const day = new FuelDay(problem);
  const solution = new Solution(day, new Fleet(day, commit(day, {}).terms));
  const moves = new Moves(solution, new OrderBook(day), new Random(seed));
  const visitOf = (order: string) => moves.book.orderVisit[day.demandOf(order)?.index ?? -1];
  for (const [truck, own] of trips.entries()) {
    for (const [slot, orders] of own.entries())
      addSavedTrip(solution, truck, slot, {
        terminal: solution.tours[truck].type.terminals[0],
        visits: orders.map(visitOf),
      });
  }
  solution.commit();
  const ordersOf = ({ deliveries }: Visit) => deliveries.map(({ demand }) => demand.order.id);
  /** The trips as they are now, in the form in which they were given. */
  const tripsNow = () =>
    solution.tours.map((_, truck) => savedTripsOf(solution, truck).map(({ visits }) => visits.flatMap(ordersOf)));
  return { moves, solution, visitOf, tripsNow };
}
