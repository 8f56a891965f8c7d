import { LEAST_LITRES, TOLERANCE } from "../../../domain/loading/tolerance";
import type { FuelPlan, Stop } from "../../../domain/model/fuel-plan";
import type { Demand } from "../../../domain/routing/demand";
import { type Delivery, Visit } from "../../../domain/routing/visit";
import { withdraw } from "../moves/recreate";
import { addSavedTrip, clearAllTours, clearTour } from "../state/snapshot";
import type { Solution } from "../state/solution";
import type { Tour } from "../state/tour";
import type { Commitments } from "./commitments";

/**
 * Makes the solution that of a plan, as far as the plan still keeps the rules. It may be stale or hand-made: what does
 * not fit is left unserved, for the search to plan again. The caller commits.
 */
export function readPlan(solution: Solution, plan: FuelPlan, commitments: Commitments): void {
  const { day, ledger } = solution;
  clearAllTours(solution);
  // Locked trips first, so that they have the first claim on their orders.
  const hasLock = (route: FuelPlan["routes"][number]) =>
    Number(route.locked || route.trips.some((trip) => trip.locked));
  for (const route of plan.routes.toSorted((a, b) => hasLock(b) - hasLock(a))) {
    const truck = day.truckIndex.get(route.truck) ?? -1;
    const tour: Tour | undefined = solution.tours[truck];
    if (!tour) continue;
    for (const trip of route.trips.slice(commitments.routes.get(truck)?.trips.length ?? 0)) {
      if (tour.count >= tour.type.maxTrips) break;
      const visits = workable(solution, tour, visitsOf(solution, tour, trip.stops));
      if (visits.length > 0)
        addSavedTrip(solution, truck, tour.count, { visits, locked: Boolean(trip.locked || route.locked) });
    }
  }
  keepWithinLimits(solution);
  for (const demand of day.demands) {
    if (!ledger.isPlanned(demand) || ledger.served[demand.index] >= demand.minLitres - 1e-4) continue;
    unlockTripsTo(solution, demand);
    withdraw(solution, demand);
  }
  for (const { truck, broken, inExcess } of solution.tours.filter(Boolean))
    if (broken || inExcess) clearTour(solution, truck);
}

function unlockTripsTo({ sites, trips }: Solution, demand: Demand): void {
  const site = demand.place.index;
  for (let nth = 0; nth < sites.countAt(site); nth++) trips[sites.tripAt(site, nth)].locked = false;
}

/** The visits of a trip's stops, with only what the orders still lack and may have from this truck. */
function visitsOf({ day, ledger, sites }: Solution, { type }: Tour, stops: Stop[]): Visit[] {
  const visits: Visit[] = [];
  const inTrip = new Map<Demand, number>();
  for (const stop of stops) {
    const dropped = new Map<Demand, number>();
    for (const drop of stop.drops) {
      const demand = day.demandOf(drop.order);
      if (demand?.order.station === stop.station && drop.litres > 0)
        dropped.set(demand, (dropped.get(demand) ?? 0) + drop.litres);
    }
    const deliveries: Delivery[] = [];
    for (const [demand, planned] of dropped) {
      const site = demand.place.index;
      const lacks = ledger.lacks(demand) - (inTrip.get(demand) ?? 0);
      const litres = planned > lacks - TOLERANCE ? lacks : planned;
      const secondStop = !demand.splittable && (ledger.isPlanned(demand) || inTrip.has(demand));
      const secondVisit =
        day.oneVisitPerStation && (sites.countAt(site) > 0 || visits.some((visit) => visit.site === site));
      if (demand.closed || litres < LEAST_LITRES || secondStop || secondVisit || !type.admits(Visit.of(demand, litres)))
        continue;
      deliveries.push({ demand, litres });
      inTrip.set(demand, (inTrip.get(demand) ?? 0) + litres);
    }
    if (deliveries.length > 0) visits.push(new Visit(deliveries));
  }
  return visits;
}

/** As much of a trip as can follow the tour's others. */
function workable({ costing, ledger, loader }: Solution, tour: Tour, visits: Visit[]): Visit[] {
  const { type, count } = tour;
  const fits = (some: Visit[]) => loader.overload(type.tanker, some) === 0;
  const works = (some: Visit[]) => fits(some) && costing.costWith(tour, count, count, some, some.length) < Infinity;
  if (works(visits)) return visits;
  const rationed = fits(visits) ? null : loader.ration(type.tanker, visits, (demand) => ledger.served[demand.index]);
  if (rationed && works(rationed)) return rationed;
  const kept: Visit[] = [];
  for (const visit of visits) if (works([...kept, visit])) kept.push(visit);
  return kept;
}

/** Where the plan has more trucks or trips than are allowed now, drops those that carry least. */
function keepWithinLimits(solution: Solution): void {
  const { garage, fleet, trips } = solution;
  const tripsOf = (tour: Tour) => tour.trips.slice(0, tour.count).map((id) => trips[id]);
  const litresOf = (tour: Tour) => tripsOf(tour).reduce((total, trip) => total + trip.litres, 0);
  const free = solution.tours.filter(
    (tour) => tour.count > 0 && tour.type.paidFrom === Infinity && !tripsOf(tour).some((trip) => trip.locked),
  );
  for (const tour of free.sort((a, b) => litresOf(a) - litresOf(b))) {
    if (garage.truckCount > fleet.mostTrucks) clearTour(solution, tour.truck);
  }
  for (const trip of trips.filter(({ count, locked }) => count > 0 && !locked).sort((a, b) => a.litres - b.litres)) {
    if (garage.tripCount <= fleet.mostTrips) break;
    solution.rewrite(trip, []);
    solution.settle(trip.truck);
  }
}
