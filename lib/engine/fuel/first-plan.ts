import type { Moves } from "./moves/moves";
import { draftTrips } from "./moves/savings";
import { clearAllTours } from "./state/snapshot";

/** Trying every trip for every order that is left over is worth this many tries, and no more. */
const MOST_TRIES_EVERYWHERE = 200_000;

/** Plans whatever the solution does not serve yet, greedily, and commits. */
export function completePlan(moves: Moves): void {
  const { solution, recreate } = moves;
  recreate.insertion.overloadPrice = Infinity;
  recreate.insertion.blinkRate = 0;
  recreate.places.expectsFullTrips = true;
  solution.commit();
  if (solution.running.size === 0) seatDraftTrips(moves);

  // Every order has its chance to go whole before any is cut.
  recreate.mayCut = false;
  placeStations(moves);
  recreate.places.everywhere = true;
  if (solution.ledger.short.size * solution.running.size <= MOST_TRIES_EVERYWHERE) placeStations(moves);
  recreate.places.everywhere = false;
  recreate.mayCut = true;
  placeStations(moves);
  solution.recount();
}

function seatDraftTrips({ solution, book, reseating }: Moves): void {
  const costOfStayingHome = solution.cost();
  for (const visits of draftTrips(solution, book)) {
    if (solution.garage.mayAddTrip) reseating.seat(visits, 0);
    solution.commit();
  }
  if (solution.cost() > costOfStayingHome) clearAllTours(solution);
  solution.commit();
}

/** The most urgent first, and of those the soonest due, and then the farthest. */
function placeStations({ solution, book, queue, recreate }: Moves): void {
  const urgency = (site: number) => book.stationVisit[site].factor;
  const deadline = (site: number) => Math.min(book.stationVisit[site].deadline, Number.MAX_SAFE_INTEGER);
  const stations = book.stations.toSorted(
    (a, b) => urgency(b) - urgency(a) || deadline(a) - deadline(b) || queue.remotenessOf(b) - queue.remotenessOf(a),
  );
  for (const site of stations) {
    queue.clear();
    queue.addStation(site, true);
    if (queue.size === 0) continue;
    if (recreate.run(Infinity)) solution.commit();
    else solution.rollback();
  }
}
