import type { Run } from "../../../domain/routing/write-route";
import type { Snapshot } from "../state/snapshot";
import type { Solution } from "../state/solution";
import { cheaperPartition } from "./partition";
import type { Column } from "./relaxation";
import type { PooledTour } from "./tour-pool";

/**
 * Looks in the pool for tours that together serve the same orders as the solution does, for less. Tours with a locked
 * trip or a divided order stay as they are. Returns the trucks' new trips, or null.
 */
export function recombine(
  solution: Solution,
  current: Snapshot,
  pool: PooledTour[],
  mostWork: number,
): Snapshot["tours"] | null {
  const { day, fleet } = solution;
  const tours = new Map<number, readonly Run[]>();
  const rowOf = new Int32Array(day.demands.length).fill(-1);

  let rowCount = 0;
  const own: PooledTour[] = [];
  let known = 0;
  for (const [duty, trips] of current.tours) {
    const visits = trips.flatMap((trip) => trip.visits);
    if (trips.some((trip) => trip.locked) || visits.some((visit) => !visit.whole)) {
      tours.set(duty, trips);

      continue;
    }
    const orders = visits.flatMap((visit) => visit.deliveries).map(({ demand }) => demand.index);
    const { type, cost } = solution.tours[duty];
    known += cost;
    own.push({ type, trips, orders, cost, company: current.cost });
    for (const order of orders) rowOf[order] = rowCount++;
  }

  const free = fleet.types.map((type) => type.trucks.filter((duty) => !tours.has(duty)));
  const usable = own.concat(pool.filter(({ orders }) => orders.every((order) => rowOf[order] >= 0)));
  const columns = usable.map(
    ({ orders, type, cost }): Column => ({ rows: orders.map((order) => rowOf[order]), group: type.index, cost }),
  );
  if (rowCount === 0) return null;
  const chosen = cheaperPartition(
    { rowCount, groupSizes: free.map((trucks) => trucks.length), columns },
    known,
    mostWork,
  );
  if (chosen === null) return null;
  for (const { type, trips } of chosen.map((column): PooledTour => usable[column]))
    tours.set(free[type.index].shift() as number, trips);
  return keepsDayRules(solution, tours) ? tours : null;
}

/** The rules that no single tour can see. */
function keepsDayRules({ day, fleet }: Solution, tours: Snapshot["tours"]): boolean {
  const trips = [...tours.values()].flat();
  const sites = trips.flatMap((trip) => trip.visits).map((visit) => visit.site);
  const trucks = [...tours.keys()].filter((duty) => fleet.duties[duty].type.paidFrom === Infinity);
  if (day.oneVisitPerStation && new Set(sites).size < sites.length) return false;
  return trips.length <= Math.max(0, fleet.mostTrips) && trucks.length <= Math.max(0, fleet.mostTrucks);
}
