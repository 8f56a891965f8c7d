import { evaluateRoute } from "../evaluate/fuel";
import type { FuelProblem, Truck } from "../model/fuel";
import type { Trip } from "../model/fuel-plan";
import type { Progress } from "./truck-type";

/** Where trips that can no longer change leave their truck, or undefined when there are none. */
export function progressAfter(problem: FuelProblem, truck: Truck, trips: Trip[]): Progress | undefined {
  if (trips.length === 0) return undefined;
  const report = evaluateRoute(problem, { truck: truck.id, trips });
  const limit = truck.rest?.afterDrivingMinutes ?? 0;
  let driven = 0;
  for (const { driveMinutes, rests } of report.trips.flatMap((trip) => [...trip.stops, trip.back])) {
    driven = Math.max(0, driven + driveMinutes - rests * limit);
  }
  return { startedAt: report.start, backAt: report.end, km: report.km, trips: trips.length, drivenSinceRest: driven };
}
