import type { Moves } from "./moves/moves";
import { draftTrips } from "./moves/savings";
import { GREEDY, type Tactics } from "./moves/tactics";
import { SETTINGS } from "./settings";
import { clearAllTours } from "./state/snapshot";

/** Plans whatever the solution does not serve yet, greedily, and commits. */
export function completePlan(moves: Moves): void {
  const { solution, quotas, book } = moves;
  moves.begin(GREEDY);
  solution.commit();
  quotas.share(book.open);
  if (solution.running.size === 0) assignDraftTrips(moves);

  // Every order has its chance to go whole before any is cut.
  placeStations(moves, GREEDY);
  if (solution.ledger.short.size * solution.running.size <= SETTINGS.firstPlan.mostTriesEverywhere)
    placeStations(moves, { ...GREEDY, everywhere: true });
  placeStations(moves, { ...GREEDY, mayCut: true });
  quotas.clear();
  solution.recount();
}

function assignDraftTrips({ solution, book, assignment, quotas, recreate }: Moves): void {
  const costOfStayingHome = solution.cost();
  for (const visits of draftTrips(solution, book, (visit) => quotas.cut(visit))) {
    if (solution.garage.mayAddTrip) assignment.assign(visits, 0);
    if (recreate.run(Infinity)) solution.commit();
    else solution.rollback();
  }
  if (solution.cost() > costOfStayingHome) clearAllTours(solution);
  solution.commit();
}

/** The most urgent first, and of those the soonest due, and then the farthest. */
function placeStations(moves: Moves, tactics: Tactics): void {
  const { solution, book, queue, recreate } = moves;
  const urgency = (site: number) => book.stationVisit[site].factor;
  const deadline = (site: number) => Math.min(book.stationVisit[site].deadline, Number.MAX_SAFE_INTEGER);
  const stations = book.stations.toSorted(
    (a, b) => urgency(b) - urgency(a) || deadline(a) - deadline(b) || queue.remotenessOf(b) - queue.remotenessOf(a),
  );
  for (const site of stations) {
    moves.begin(tactics);
    queue.addStation(site, true);
    if (queue.size === 0) continue;
    if (recreate.run(Infinity)) solution.commit();
    else solution.rollback();
  }
}
