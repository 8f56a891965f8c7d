import { contextOf, TOLERANCE } from "../evaluate/context";
import type { RouteReport, TripReport } from "../evaluate/report";
import type { FuelProblem } from "../model/fuel";

export interface Loading {
  route: RouteReport;
  /** The trip's place in its route. */
  index: number;
  trip: TripReport;
  /** From 0, at a terminal that has `bays`. In a plan that crowds them, it may be one that is not there. */
  bay?: number;
}

/** Every loading in rack order: by terminal, then by time. Each takes the lowest bay that is free. */
export function inRackOrder(problem: FuelProblem, routes: RouteReport[]): Loading[] {
  const context = contextOf(problem);
  const loadings = routes.flatMap((route) => route.trips.map((trip, index) => ({ route, index, trip })));
  const terminals = new Set(loadings.map(({ trip }) => trip.terminal));
  const known = problem.sites.map(({ id }) => id).filter((id) => terminals.has(id));
  return [...new Set([...known, ...terminals])].flatMap((terminal) => {
    const own = loadings.filter(({ trip }) => trip.terminal === terminal).sort((a, b) => a.trip.start - b.trip.start);
    if (context.site(terminal).bays === undefined) return own;
    const freeAt: number[] = [];
    return own.map((loading) => {
      const free = freeAt.findIndex((minute) => minute <= loading.trip.start + TOLERANCE);
      const bay = free < 0 ? freeAt.length : free;
      freeAt[bay] = loading.trip.departure;
      return { ...loading, bay };
    });
  });
}

/** Where trucks sleep or may load. */
export const terminalsOf = ({ trucks }: Pick<FuelProblem, "trucks">) =>
  new Set(trucks.flatMap(({ terminal, loadsAt = [] }) => [terminal, ...loadsAt]));

/** The sites that a trip passes, from home if it is the first, and on to the next loading or home. */
export function sitesAlong({ truck, trips }: Pick<RouteReport, "truck" | "trips">, index: number): string[] {
  const { terminal, stops } = trips[index];
  const fromHome = index === 0 && terminal !== truck.terminal ? [truck.terminal] : [];
  return [...fromHome, terminal, ...stops.map(({ station }) => station), trips[index + 1]?.terminal ?? truck.terminal];
}
