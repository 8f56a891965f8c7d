import { evaluateRoute } from "../../../domain/evaluate/fuel";
import { LEAST_LITRES, TOLERANCE } from "../../../domain/loading/tolerance";
import type { FuelPlan, Route, Stop } from "../../../domain/model/fuel-plan";
import { reservationOf } from "../../../domain/routing/booking";
import { likeliestTerminal } from "../../../domain/routing/build-route";
import type { DaySite } from "../../../domain/routing/day-site";
import type { Demand } from "../../../domain/routing/demand";
import { type Delivery, Visit } from "../../../domain/routing/visit";
import { withdraw } from "../moves/recreate";
import { rebook } from "../state/bookings";
import { addSavedTrip, clearAllTours, clearTour } from "../state/snapshot";
import type { Solution } from "../state/solution";
import type { Tour } from "../state/tour";
import { type Commitments, pairOf } from "./commitments";

/**
 * Makes the solution that of a plan, as far as the plan still keeps the rules. It may be stale or hand-made: what does
 * not fit is left unserved, for the search to plan again. The caller commits.
 */
export function readPlan(solution: Solution, plan: FuelPlan, commitments: Commitments): void {
  const { day, fleet, garage } = solution;
  solution.costing.eager = false;
  clearAllTours(solution);
  // Locked trips first, so that they have the first claim on their orders.
  const hasLock = (route: Route) => Number(Boolean(route.locked || route.trips.some((trip) => trip.locked)));
  const read = new Map<number, Route>();
  for (const route of plan.routes.toSorted((a, b) => hasLock(b) - hasLock(a))) {
    const { truck, driver } = pairOf(day, route);
    const settled = commitments.routes.find(
      (one) => one.truck === truck && (!fleet.hasDrivers || one.driver === driver),
    );
    const open = route.trips.slice(settled?.route.trips.length ?? 0);
    const tour = open.length > 0 && tourFor(solution, route, plan);
    if (!tour) continue;
    // Away from home, the first trips of a good route may not work by themselves: there may be no road home.
    const isSound = tour.type.roams && evaluateRoute(day.problem, route).broken.length === 0;
    for (const trip of open) {
      if (!garage.hasTripAndDriver(tour.duty)) break;
      const wanted = visitsOf(solution, tour, trip.stops);
      if (wanted.length === 0) continue;
      const planned = day.placeOf(trip.terminal ?? day.problem.trucks[truck].terminal);
      const terminal = tour.type.terminals.includes(planned) ? planned : likeliestTerminal(day, tour.type, wanted);
      const visits = workable(solution, tour, terminal, wanted, isSound);
      if (visits.length > 0)
        addSavedTrip(solution, tour.duty, tour.count, { terminal, visits, locked: trip.locked || route.locked });
    }
    if (tour.count > 0) read.set(tour.duty, route);
  }
  keepWithinLimits(solution);
  // Each route keeps its bays until its own turn comes, so that a plan whose times work still does.
  for (const [duty, route] of fleet.queues ? read : []) {
    const tour = solution.tours[duty];
    const held = reservationOf(day, evaluateRoute(day.problem, route));
    const loadings = held.loadings.slice(route.trips.findLastIndex((trip) => trip.left) + 1);
    if (tour.count > 0) solution.setBooking(tour, { ...held, loadings, cost: Infinity, starts: [], rests: [] }, 0, 0);
  }
  while (mend(solution, [...read.keys()]));
}

/** The route's own pair. If its driver is gone, one who has no route in the plan and whose shift it lies best in. */
function tourFor({ day, fleet, tours, garage }: Solution, route: Route, plan: FuelPlan): Tour | undefined {
  const { truck, driver } = pairOf(day, route);
  const duties = fleet.dutiesOf[truck] ?? [];
  const own = duties.find((duty) => !fleet.hasDrivers || fleet.duties[duty].driver === driver);
  if (own !== undefined || !fleet.hasDrivers) return tours[own ?? -1];
  const taken = new Set(plan.routes.map((other) => pairOf(day, other).driver));
  const starts = route.trips.flatMap(({ start, stops }) => [start, ...stops.map((stop) => stop.start)]);
  const covered = ({ type }: Tour) =>
    starts.filter((start) => start >= type.shiftStart && start <= type.shiftEnd).length;
  const free = duties.filter(
    (duty) => !taken.has(fleet.duties[duty].driver) && tours[duty].count === 0 && garage.mayExtend(duty),
  );
  return free.map((duty) => tours[duty]).sort((a, b) => covered(b) - covered(a))[0];
}

/** Takes out what breaks a rule. That can break another, so it returns whether it took anything. */
function mend(solution: Solution, duties: number[]): boolean {
  const { day, ledger, loader, fleet } = solution;
  const stops = solution.sites.stops;
  let withdrew = false;
  for (const demand of day.demands) {
    if (!ledger.isPlanned(demand) || ledger.served[demand.index] >= demand.minLitres - 1e-4) continue;
    unlockTripsTo(solution, demand);
    withdraw(solution, demand);
    withdrew = true;
  }
  for (const duty of duties) {
    const tour = solution.tours[duty];
    const trips = tour.trips.slice(0, tour.count).map((id) => solution.trips[id]);
    if (trips.length === 0) continue;
    const unsafe = trips.find(({ type, visits, count }) => !loader.isSafe(type.tanker, visits, count));
    if (!unsafe && !tour.broken && !tour.inExcess && (!fleet.queues || rebook(solution, tour))) continue;
    solution.rewrite(unsafe ?? trips.findLast(({ locked }) => !locked) ?? trips[trips.length - 1], []);
    solution.settle(duty);
  }
  return withdrew || solution.sites.stops < stops;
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
function workable(
  { costing, ledger, loader, stock }: Solution,
  tour: Tour,
  terminal: DaySite,
  visits: Visit[],
  isOnTime: boolean,
): Visit[] {
  const { type, count } = tour;
  const fits = (some: Visit[]) => stock.hasAll(terminal, some) && loader.takes(type.tanker, some);
  const works = (some: Visit[]) =>
    fits(some) && costing.costWith(tour, count, count, terminal, some, some.length) < Infinity;
  if (isOnTime ? fits(visits) : works(visits)) return visits;
  const terms = {
    servedElsewhere: (demand: Demand) => ledger.served[demand.index],
    supplyOf: (product: number) => stock.left(terminal, product),
  };
  const rationed = fits(visits) ? null : loader.ration(type.tanker, visits, terms);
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
    (tour) => tour.count > 0 && !tour.vehicle.begun && !tripsOf(tour).some((trip) => trip.locked),
  );
  for (const tour of free.sort((a, b) => litresOf(a) - litresOf(b))) {
    if (garage.truckCount > fleet.mostTrucks) clearTour(solution, tour.duty);
  }
  for (const trip of trips.filter(({ count, locked }) => count > 0 && !locked).sort((a, b) => a.litres - b.litres)) {
    if (garage.tripCount <= fleet.mostTrips) break;
    solution.rewrite(trip, []);
    solution.settle(trip.duty);
  }
}
