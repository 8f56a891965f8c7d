import { contextOf } from "../evaluate/context";
import { evaluateRoute } from "../evaluate/fuel";
import { loadingSitesOf, resolveTruck } from "../model/defaults";
import type { FuelProblem } from "../model/fuel";
import type { Route } from "../model/fuel-plan";

/** What a route has already done, in trips that can no longer change, if it went home after them. */
export interface Progress {
  startedAt: number;
  paidUntil: number;
  /** It loads nothing before this. */
  backAt: number;
  km: number;
  trips: number;
  driving: number;
  drivenSinceRest: number;
  /** Whether going straight home would break a rule, as when the only road leads by way of the next trip. */
  mustGoOn?: boolean;
  /** For a truck that may load away from home, the leg that a further trip would take the place of. */
  wayHome?: {
    station: string;
    from: number;
    km: number;
    driving: number;
    drivenSinceRest: number;
    plannedRests: number;
  };
}

/** The route with so many rests after its last stop. */
export function withLastRests(route: Route, rests: number): Route {
  const last = route.trips[route.trips.length - 1];
  if (rests === (last.rests ?? 0)) return route;
  return { ...route, trips: route.trips.with(-1, { ...last, rests: rests || undefined }) };
}

/**
 * Where some trips that can no longer change leave their truck. If the last was to go on to another terminal, the way
 * home may need more rests, so this also returns the route as it would then be.
 */
export function progressAfter(problem: FuelProblem, given: Route): { route: Route; progress: Progress } {
  const { trucks, drivers } = contextOf(problem);
  const truck = trucks.get(given.truck) ?? { terminal: "" };
  const limit = (drivers.get(given.driver ?? "")?.rest ?? resolveTruck(truck).rest).afterDrivingMinutes;
  const after = (driven: number, leg: { driveMinutes: number; rests: number }) =>
    Math.max(0, driven + leg.driveMinutes - (leg.rests > 0 ? leg.rests * limit : 0));
  const planned = evaluateRoute(problem, given);
  const legs = [planned.approach, ...planned.trips.flatMap((trip) => [...trip.stops, trip.back])];
  const [home, driven] = [legs[legs.length - 1], legs.slice(0, -1).reduce(after, 0)];
  const lastStop = planned.trips.at(-1)?.stops.at(-1);
  const roams = lastStop && loadingSitesOf(truck).some((site) => site !== truck.terminal);
  const needed = Math.ceil((driven + home.driveMinutes) / limit - 1e-9) - 1;
  const rests = roams ? Math.max(home.rests, needed) : home.rests;
  const route = withLastRests(given, rests);
  const report = route === given ? planned : evaluateRoute(problem, route);
  const delay = Math.max(0, (route.trips.at(-1)?.backAt ?? 0) - report.end);
  const progress: Progress = {
    startedAt: report.start,
    paidUntil: report.end,
    backAt: (roams ? lastStop.end : report.end) + delay,
    km: report.km,
    trips: route.trips.length,
    driving: report.driveMinutes,
    drivenSinceRest: after(driven, { ...home, rests }),
  };
  if (!roams) return { route, progress };
  const leg = { km: home.km, driving: home.driveMinutes, drivenSinceRest: driven, plannedRests: home.rests };
  return {
    route,
    progress: { ...progress, wayHome: { station: lastStop.station, from: lastStop.end + delay, ...leg } },
  };
}
