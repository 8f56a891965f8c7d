import { type Context, handlingMinutes, TOLERANCE } from "../evaluate/context";
import type { RouteReport } from "../evaluate/report";
import { hoursOf } from "../evaluate/stop";
import { type Cause, familyOf } from "../findings/causes";
import { resolveDriver, resolveTruck } from "../model/defaults";
import type { Driver, Order, Truck } from "../model/fuel";
import type { ShortfallCause } from "../model/fuel-plan";
import type { Site } from "../model/site";
import { nameOf } from "../model/words";
import type { Crew } from "./plan-facts";

/** What keeps a truck from making a trip. */
export interface Obstacle {
  cause: Cause;
  /** In minutes or kilometres, to tell which of several trucks comes closest. */
  miss: number;
}

/** In the order in which a trip meets them. */
const CAUSES: ShortfallCause[] = ["no-road", "closed", "window", "hours", "drivers", "distance", "bays"];

export function isCloser(one: Obstacle, other: Obstacle): boolean {
  const further = CAUSES.indexOf(familyOf(one.cause)) - CAUSES.indexOf(familyOf(other.cause));
  return further === 0 ? one.miss < other.miss : further > 0;
}

/** The least that is worth bringing. */
export const leastLitres = (order: Order) => Math.min(order.litres, order.minLitres || 1);

function nextOpening(site: Site, time: number): number {
  if (!site.open) return time;
  return Math.min(
    ...site.open.filter(([, closes]) => closes >= time - TOLERANCE).map(([opens]) => Math.max(opens, time)),
  );
}

function restMinutes(rest: Truck["rest"], driving: number): number {
  return rest ? Math.max(0, Math.ceil(driving / rest.afterDrivingMinutes - TOLERANCE) - 1) * rest.minutes : 0;
}

const roundedUp = (time: number) => Math.ceil(time - TOLERANCE);

export interface DirectTrip extends Crew {
  terminal: Site;
  /** It leaves no sooner than the first, and loads no sooner than the second. */
  notBefore?: number;
  bayFreeAt?: number;
  /** The trip comes after those of this route. */
  route?: RouteReport;
  /** What the truck drives in all its routes. */
  km?: number;
}

/** When the trip could begin to load at the soonest, and for how long, and the drive to there. */
export function approachOf(
  context: Context,
  { truck, driver, terminal, notBefore = 0, route }: DirectTrip,
  order: Order,
) {
  // After a route, it goes from the last stop straight to the terminal, in the place of the way home.
  const last = terminal.id === truck.terminal ? undefined : route?.trips.at(-1);
  const origin = last?.stops.at(-1)?.station ?? truck.terminal;
  const leg = origin === terminal.id ? { km: 0, minutes: 0 } : context.leg(origin, terminal.id);
  const shiftStart = Math.max(truck.shift?.[0] ?? 0, driver?.shift[0] ?? 0);
  const leaves = Math.max(last?.stops.at(-1)?.end ?? route?.end ?? shiftStart, notBefore);
  const litres = Math.min(leastLitres(order), context.room(truck, order.product));
  const free = leaves + (leg?.minutes ?? 0);
  const saved = last?.back ?? { km: 0, driveMinutes: 0 };
  return {
    origin,
    leg,
    saved,
    free,
    litres,
    ready: Math.max(free, order.readyAt ?? 0),
    minutes: handlingMinutes(terminal, litres),
  };
}

/** What stops a truck from loading an order, driving straight to its station and going home, as early as it can. */
export function directTripObstacle(context: Context, trip: DirectTrip, order: Order): Obstacle | undefined {
  const { truck, driver, terminal, route, bayFreeAt = 0 } = trip;
  const [home, station] = [context.site(truck.terminal), context.site(order.station)];
  const [out, back] = [context.leg(terminal.id, station.id), context.leg(station.id, home.id)];
  const { origin, leg, saved, free, ready, litres, minutes } = approachOf(context, trip, order);
  const name = nameOf(truck);
  const obstacle = (miss: number, cause: Cause): Obstacle => ({
    miss,
    cause: route ? { ...cause, free: { truck: name, at: roundedUp(route.end) } } : cause,
  });
  if (terminal.bays === 0) return { miss: 0, cause: { code: "bays/none", site: nameOf(terminal) } };
  if (!leg || !out || !back) {
    const [from, to] = !leg ? [context.site(origin), terminal] : out ? [station, home] : [terminal, station];
    return obstacle(0, { code: "no-road", origin: nameOf(from), site: nameOf(to) });
  }

  const { earliest = 0, latest = Infinity, soft } = order.window ?? {};
  const loading = nextOpening(terminal, Math.max(ready, bayFreeAt));
  if (loading === Infinity)
    return obstacle(ready, { code: "closed/terminal", at: roundedUp(ready), ...hoursOf(terminal) });

  const rest = driver?.rest ?? truck.rest;
  const toArrive = minutes + out.minutes + restMinutes(rest, leg.minutes + out.minutes);
  const arrival = loading + toArrive;
  const soonest = { arrival: roundedUp(arrival), readyAt: ready > free ? ready : undefined };
  const closes = soft ? Infinity : latest;
  if (arrival > closes + TOLERANCE) return obstacle(arrival - closes, { code: "window", limit: closes, ...soonest });
  const start = nextOpening(station, Math.max(arrival, earliest));
  if (start === Infinity || start > closes + TOLERANCE) {
    const window = { earliest, latest: closes < Infinity ? closes : undefined };
    return obstacle(arrival, { code: "closed/station", ...hoursOf(station), ...window, ...soonest });
  }

  const driving = leg.minutes + out.minutes + back.minutes;
  const toReturn =
    handlingMinutes(station, litres) +
    back.minutes +
    restMinutes(rest, driving) -
    restMinutes(rest, driving - back.minutes);
  const end = start + toReturn;
  const worked = route ? end - route.start : leg.minutes + toArrive + toReturn;
  const { shift, maxMinutes, maxKm } = resolveTruck(truck);
  if (end > shift[1] + TOLERANCE)
    return obstacle(end - shift[1], { code: "hours/shift", truck: name, at: roundedUp(end), limit: shift[1] });
  if (worked > maxMinutes + TOLERANCE)
    return obstacle(worked - maxMinutes, {
      code: "hours/limit",
      truck: name,
      minutes: Math.ceil(worked),
      limit: maxMinutes,
    });
  const overHours =
    driver && driverObstacle(driver, end, worked, (route?.driveMinutes ?? 0) - saved.driveMinutes + driving);
  if (overHours) return obstacle(overHours.miss, overHours.cause);
  const km = (trip.km ?? 0) - saved.km + leg.km + out.km + back.km;
  if (km > maxKm + TOLERANCE)
    return obstacle(km - maxKm, { code: "distance", truck: name, km: Math.ceil(km), limit: maxKm });
  return undefined;
}

function driverObstacle(given: Driver, end: number, worked: number, driving: number): Obstacle | undefined {
  const [{ shift, maxMinutes, maxDrivingMinutes }, driver] = [resolveDriver(given), nameOf(given)];
  if (end > shift[1] + TOLERANCE)
    return { miss: end - shift[1], cause: { code: "drivers/shift", driver, at: roundedUp(end), limit: shift[1] } };
  const [code, minutes, limit] =
    worked > maxMinutes + TOLERANCE
      ? (["drivers/limit", worked, maxMinutes] as const)
      : (["drivers/driving", driving, maxDrivingMinutes] as const);
  return minutes > limit + TOLERANCE
    ? { miss: minutes - limit, cause: { code, driver, minutes: Math.ceil(minutes), limit } }
    : undefined;
}
