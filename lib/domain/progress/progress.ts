import { type StopAt, type TripAt, withRoute } from "../edit/draft";
import { sum } from "../evaluate/context";
import { evaluateFuel } from "../evaluate/fuel";
import type { DropReport, FuelEvaluation } from "../evaluate/report";
import type { FuelProblem } from "../model/fuel";
import type { Drop, FuelPlan, Route, Stop, Trip } from "../model/fuel-plan";

// News from the road, as changes to a plan. None of them alters the plan that it is given.

const withTrips = (plan: FuelPlan, truck: string, change: (trip: Trip, index: number) => Trip) =>
  withRoute(plan, truck, (route) => ({ ...route, trips: route.trips.map(change) }));

const unreported = (stop: Stop): Stop => ({ ...stop, drops: stop.drops.map(({ actualLitres: _, ...drop }) => drop) });

export const isDelivered = (stop: { drops: Pick<Drop, "actualLitres">[] }) =>
  stop.drops.length > 0 && stop.drops.every((drop) => drop.actualLitres !== undefined);

/** Whether the day is under way, so that part of its plan is history. */
export const isUnderWay = (plan: FuelPlan) =>
  plan.notBefore !== undefined || plan.routes.some((route) => route.trips.some((trip) => trip.left));

/** A trip has left, and so have the truck's trips before it. */
export function markLeft(plan: FuelPlan, at: TripAt): FuelPlan {
  return withTrips(plan, at.truck, (trip, index) => (index <= at.trip ? { ...trip, left: true } : trip));
}

/** A trip has not left after all, so neither have the later ones, and nothing on them is delivered. */
export function markNotLeft(plan: FuelPlan, at: TripAt): FuelPlan {
  return withTrips(plan, at.truck, (trip, index) => {
    const { left: _left, brokeDown: _brokeDown, ...waiting } = trip;
    return index < at.trip ? trip : { ...waiting, stops: trip.stops.map(unreported) };
  });
}

function withStop(plan: FuelPlan, at: StopAt, change: (stop: Stop) => Stop): FuelPlan {
  return withTrips(plan, at.truck, (trip, index) =>
    index === at.trip ? { ...trip, stops: trip.stops.with(at.stop, change(trip.stops[at.stop])) } : trip,
  );
}

/** Records the litres that each order really got at a stop. They are counted against its compartments in turn. */
export function markDelivered(plan: FuelPlan, at: StopAt, litresByOrder: ReadonlyMap<string, number>): FuelPlan {
  return withStop(markLeft(plan, at), at, (stop) => {
    const uncounted = new Map(litresByOrder);
    const drops = stop.drops.map((drop, index) => {
      const left = uncounted.get(drop.order) ?? 0;
      const isLast = stop.drops.findLastIndex(({ order }) => order === drop.order) === index;
      const actualLitres = isLast ? left : Math.min(left, Math.round(drop.litres));
      uncounted.set(drop.order, left - actualLitres);
      return { ...drop, actualLitres };
    });
    return { ...stop, drops };
  });
}

export const markNotDelivered = (plan: FuelPlan, at: StopAt) => withStop(plan, at, unreported);

/** The trips that should have started loading by `time`, but are not marked as left. */
export function tripsDueBy(plan: FuelPlan, time: number): TripAt[] {
  return plan.routes.flatMap(({ truck, trips }) =>
    trips.flatMap(({ start, left }, trip) => (start < time && !left ? { truck, trip } : [])),
  );
}

/** A locked day as locked trips, whose times may move. */
const loosened = ({ locked, ...route }: Route): Route =>
  locked ? { ...route, trips: route.trips.map((trip) => ({ ...trip, locked })) } : route;

/** The plan to start from when the day is planned again from `time`, given which of the trips due by then have left. */
export function resumedFrom(plan: FuelPlan, time: number, left: TripAt[]): FuelPlan {
  let resumed = left.reduce(markLeft, plan);
  // A locked day keeps its times, and these are now in the past.
  for (const { truck } of tripsDueBy(resumed, time)) resumed = withRoute(resumed, truck, loosened);
  return { ...resumed, notBefore: time };
}

/** The plan after a truck broke down, having made its first `stopsMade` stops. What it had still to deliver is freed. */
export function afterBreakdown(problem: FuelProblem, plan: FuelPlan, truck: string, stopsMade: number): FuelPlan {
  const cutShort = withRoute(plan, truck, (route) => {
    let remaining = stopsMade;
    const trips = route.trips.flatMap((trip): Trip[] => {
      const stops = trip.stops.slice(0, remaining);
      remaining -= stops.length;
      if (stops.length === trip.stops.length) return [{ ...trip, left: true }];
      return stops.length > 0 ? [{ start: trip.start, stops, left: true, brokeDown: true }] : [];
    });
    return { truck, trips };
  });
  // The rest of a split order may now be below its minimum, and a locked day could not give it up.
  const tooSmall = evaluateFuel(problem, cutShort).broken.filter(({ rule }) => rule === "minimum");
  const orders = new Set(tooSmall.map(({ order }) => order));
  const holdsOne = (trip: Trip) => trip.stops.some((stop) => stop.drops.some((drop) => orders.has(drop.order)));
  return {
    ...cutShort,
    routes: cutShort.routes.map((route) => (route.trips.some(holdsOne) ? loosened(route) : route)),
    lockedOrders: plan.lockedOrders?.filter((lock) => lock.truck !== truck),
  };
}

/** What a drop comes to: the driver's figure if there is one, and else the plan's. */
export const expectedLitres = (drop: DropReport) => drop.actualLitres ?? drop.litres;

export function expectedByOrder(evaluation: FuelEvaluation): Map<string, number> {
  const litres = new Map(evaluation.orders.map(({ order, outsourced }) => [order.id, outsourced]));
  for (const stop of evaluation.routes.flatMap((route) => route.trips).flatMap((trip) => trip.stops))
    for (const drop of stop.drops) litres.set(drop.order, (litres.get(drop.order) ?? 0) + expectedLitres(drop));
  return litres;
}

/** How far the day has come. */
export function progressOf(plan: FuelPlan, evaluation: FuelEvaluation) {
  const delivered = evaluation.routes.flatMap((route) => route.trips.flatMap((trip) => trip.stops.filter(isDelivered)));
  const drops = delivered.flatMap((stop) => stop.drops);
  return {
    tripsLeft: sum(plan.routes, (route) => route.trips.filter((trip) => trip.left).length),
    stopsDelivered: delivered.length,
    litres: sum(drops, expectedLitres),
    /** Litres that were planned for those stops and did not arrive. More at one station makes up for none. */
    missing: sum(drops, (drop) => Math.max(0, drop.litres - expectedLitres(drop))),
  };
}
