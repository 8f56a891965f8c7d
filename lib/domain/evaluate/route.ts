import { resolveDriver, resolveTruck } from "../model/defaults";
import type { Truck } from "../model/fuel";
import type { Drop, Route } from "../model/fuel-plan";
import { nameOf } from "../model/words";
import { type Context, mayDrive, sum, TOLERANCE } from "./context";
import { type Fault, faultOf } from "./fault";
import { Logbook } from "./logbook";
import type { BrokenRule, CostParts, RouteReport } from "./report";
import { type Duty, judgeTrip, shareOf } from "./trip";

export const noCosts = (): CostParts => ({
  fixed: 0,
  distance: 0,
  hours: 0,
  trips: 0,
  fuel: 0,
  outsourcing: 0,
  shortfall: 0,
  waiting: 0,
  lateness: 0,
  dissatisfaction: 0,
});

export const totalOf = (parts: CostParts) => sum(Object.values(parts), (part) => part);

/** What counts towards limits: all of a route, but for the way home of a truck that broke down. */
export function drivenOf({ trips, start, end, km, driveMinutes }: RouteReport) {
  const last = trips.at(-1);
  if (!last?.brokeDown) return { end, km, driveMinutes };
  return {
    end: last.stops.at(-1)?.end ?? start,
    km: km - last.back.km,
    driveMinutes: driveMinutes - last.back.driveMinutes,
  };
}

/** The limits that hold for all of a truck's routes together. */
export function judgeUse(truck: Truck, routes: RouteReport[], fault: Fault) {
  const { maxTrips, maxKm } = resolveTruck(truck);
  const [count, km] = [sum(routes, ({ trips }) => trips.length), sum(routes, (route) => drivenOf(route).km)];
  if (count > maxTrips) fault({ code: "max-trips", count, limit: maxTrips });
  if (km > maxKm + TOLERANCE) fault({ code: "max-km", km, limit: maxKm });
}

function judgeHours(report: RouteReport, fault: Fault) {
  const { start, trips } = report;
  const { end, driveMinutes } = drivenOf(report);
  const driver = report.driver && { ...resolveDriver(report.driver), driver: nameOf(report.driver) };
  const truck = { ...resolveTruck(report.truck), driver: undefined };
  for (const { shift, maxMinutes, driver: whose } of driver ? [truck, driver] : [truck]) {
    if (trips.length > 0 && start < shift[0] - TOLERANCE) {
      const code = start < trips[0].start ? "shift/leaving" : "shift/start";
      fault({ code, driver: whose, at: start, limit: shift[0] }, { trip: 0 });
    }
    if (end - start > maxMinutes + TOLERANCE)
      fault({ code: "max-minutes", driver: whose, minutes: end - start, limit: maxMinutes });
    if (end > shift[1] + TOLERANCE) fault({ code: "shift/end", driver: whose, at: end, limit: shift[1] });
  }
  if (driver && driveMinutes > driver.maxDrivingMinutes + TOLERANCE)
    fault({ code: "max-driving", driver: driver.driver, minutes: driveMinutes, limit: driver.maxDrivingMinutes });
}

function judgeDriver({ context, truck, driver }: Duty, route: Route, fault: Fault) {
  if (driver) {
    if (!mayDrive(driver, truck)) fault({ code: "driver/not-allowed", driver: nameOf(driver) });
  } else if (route.driver !== undefined) fault({ code: "unknown-id/driver", id: route.driver });
  else if (context.problem.drivers) fault({ code: "driver/missing" });
}

/**
 * Judges all that can be told from one route. What an order gets in all, and what routes share, are judged over the
 * whole plan.
 */
export function judgeRoute(context: Context, truck: Truck, route: Route, shown: (drop: Drop) => number): RouteReport {
  const broken: BrokenRule[] = [];
  const driver = context.drivers.get(route.driver ?? "");
  const faultIn = (trip?: number) => faultOf(context, { truck, driver }, broken, trip);
  const { shift, cost: rates } = resolveTruck(truck);
  const terminalOf = (trip: number) => route.trips[trip]?.terminal ?? truck.terminal;

  // The truck leaves home just in time for its first loading, so that leg is driven once to learn how long it takes.
  const leave = (at: number, fault: Fault) => {
    const log = new Logbook(context, driver?.rest ?? truck.rest, truck.terminal, at);
    const isAway = terminalOf(0) !== truck.terminal;
    const approach = isAway ? log.drive({ trip: 0, site: terminalOf(0) }, route.rests, fault) : undefined;
    return { log, approach: approach ?? { km: 0, driveMinutes: 0, rests: 0 } };
  };
  const firstLoading = route.trips[0]?.start;
  const start = Number.isFinite(firstLoading) ? firstLoading - leave(0, () => undefined).log.clock : shift[0];
  const { log, approach } = leave(start, faultIn(0));

  const costs = noCosts();
  const duty = { context, truck, driver, log, costs, shown };
  const trips = route.trips.map((trip, index) => judgeTrip(duty, trip, index, terminalOf(index + 1), faultIn(index)));
  const { clock: end, km } = log;
  const wage = driver ? resolveDriver(driver).cost : { fixed: 0, perHour: 0 };
  if (trips.length > 0) {
    trips[0].km += approach.km;
    costs.fixed = rates.fixed + wage.fixed;
  }
  costs.distance = rates.perKm * km;
  costs.hours = ((rates.perHour + wage.perHour) * (end - start)) / 60;
  costs.trips = rates.perTrip * trips.length;
  const litres = sum(trips, (trip) => trip.litres);
  const capacity = sum(trips, (trip) => trip.capacity);
  const report = {
    truck,
    driver,
    approach,
    trips,
    spans: log.spans,
    start,
    end,
    km,
    litres,
    capacity,
    fill: shareOf(litres, capacity),
    driveMinutes: log.driveMinutes,
    waitMinutes: sum(trips, (trip) => sum(trip.stops, (stop) => stop.waitMinutes)),
    cost: totalOf(costs),
    costParts: costs,
    broken,
  };
  if (trips.length === 0) faultIn()({ code: "empty/route" });
  judgeDriver(duty, route, faultIn());
  judgeUse(truck, [report], faultIn());
  judgeHours(report, (breach, place) => faultIn(place?.trip)(breach));
  return report;
}
