import type { Visit } from "../../domain/routing/visit";
import type { Moves } from "./moves/moves";
import { draftTrips } from "./moves/savings";
import { GREEDY, type Tactics } from "./moves/tactics";
import { triage } from "./moves/triage";
import { SETTINGS } from "./settings";
import { clearAllTours } from "./state/snapshot";

/** Plans whatever the solution does not serve yet, greedily, and commits. */
export function completePlan(moves: Moves): void {
  const { solution, quotas, book } = moves;
  moves.begin(GREEDY);
  solution.commit();
  quotas.share(book.open);
  const drafts = solution.running.size === 0 ? draftTrips(solution, book, (visit) => quotas.cut(visit)) : [];
  const { first, last } = triage(solution, drafts);
  const isShortOfTrucks = last.length > SETTINGS.firstPlan.shortFrom * drafts.length;
  if (drafts.length > 0) assignDraftTrips(moves, isShortOfTrucks ? [...first, ...last] : drafts);

  // Every order has its chance to go whole before any is cut.
  placeStations(moves, GREEDY, isShortOfTrucks);
  if (solution.ledger.short.size * solution.running.size <= SETTINGS.firstPlan.mostTriesEverywhere)
    placeStations(moves, { ...GREEDY, everywhere: true }, isShortOfTrucks);
  placeStations(moves, { ...GREEDY, mayCut: true }, isShortOfTrucks);
  quotas.clear();
  solution.recount();
}

function assignDraftTrips({ solution, assignment, recreate }: Moves, drafts: Visit[][]): void {
  const costOfStayingHome = solution.cost();
  for (const visits of drafts) {
    if (solution.garage.mayAddTrip) assignment.assign(visits, 0);
    if (recreate.run(Infinity)) solution.commit();
    else solution.rollback();
  }
  if (solution.cost() > costOfStayingHome) clearAllTours(solution);
  solution.commit();
}

/** The most urgent first, and of those the soonest due, and then the farthest. With too few trucks, the nearest. */
function placeStations(moves: Moves, tactics: Tactics, nearestFirst: boolean): void {
  const { solution, book, queue, recreate } = moves;
  const urgency = (site: number) => book.stationVisit[site].factor;
  const deadline = (site: number) => Math.min(book.stationVisit[site].deadline, Number.MAX_SAFE_INTEGER);
  const stations = book.stations.toSorted(
    (a, b) =>
      urgency(b) - urgency(a) ||
      (nearestFirst
        ? queue.remotenessOf(a) - queue.remotenessOf(b)
        : deadline(a) - deadline(b) || queue.remotenessOf(b) - queue.remotenessOf(a)),
  );
  for (const site of stations) {
    moves.begin(tactics);
    queue.addStation(site, true);
    if (queue.size === 0) continue;
    if (recreate.run(Infinity)) solution.commit();
    else solution.rollback();
  }
}
