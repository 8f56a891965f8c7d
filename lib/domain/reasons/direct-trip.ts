import { type Context, handlingMinutes, TOLERANCE } from "../evaluate/context";
import type { RouteReport } from "../evaluate/report";
import { hoursOf } from "../evaluate/stop";
import { type Cause, familyOf } from "../findings/causes";
import type { Order, Truck } from "../model/fuel";
import type { ShortfallCause } from "../model/fuel-plan";
import type { Site } from "../model/site";
import { nameOf } from "../model/words";

/** What keeps a truck from making a trip. */
export interface Obstacle {
  cause: Cause;
  /** In minutes or kilometres, to tell which of several trucks comes closest. */
  miss: number;
}

/** In the order in which a trip meets them. */
const CAUSES: ShortfallCause[] = ["no-road", "closed", "window", "hours", "distance"];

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

function restMinutes({ rest }: Truck, driving: number): number {
  return rest ? Math.max(0, Math.ceil(driving / rest.afterDrivingMinutes - TOLERANCE) - 1) * rest.minutes : 0;
}

const roundedUp = (time: number) => Math.ceil(time - TOLERANCE);

/**
 * What stops a truck from driving straight to an order's station and back, as early as it can, if anything. With
 * `route`, the trip comes after those that the truck already makes.
 */
export function directTripObstacle(
  context: Context,
  truck: Truck,
  order: Order,
  { notBefore = 0, route }: { notBefore?: number; route?: RouteReport },
): Obstacle | undefined {
  const [terminal, station] = [context.site(truck.terminal), context.site(order.station)];
  const [out, back] = [context.leg(terminal.id, station.id), context.leg(station.id, terminal.id)];
  const name = nameOf(truck);
  const obstacle = (miss: number, cause: Cause): Obstacle => ({
    miss,
    cause: route ? { ...cause, free: { truck: name, at: roundedUp(route.end) } } : cause,
  });
  if (!out || !back) {
    const [from, to] = out ? [station, terminal] : [terminal, station];
    return obstacle(0, { code: "no-road", origin: nameOf(from), site: nameOf(to) });
  }

  const [shiftStart, shiftEnd] = truck.shift ?? [0, Infinity];
  const { earliest = 0, latest = Infinity, soft } = order.window ?? {};
  const free = Math.max(route?.end ?? shiftStart, notBefore);
  const ready = Math.max(free, order.readyAt ?? 0);
  const loading = nextOpening(terminal, ready);
  if (loading === Infinity)
    return obstacle(ready, { code: "closed/terminal", at: roundedUp(ready), ...hoursOf(terminal) });

  const litres = Math.min(leastLitres(order), context.room(truck, order.product));
  const toArrive = handlingMinutes(terminal, litres) + out.minutes + restMinutes(truck, out.minutes);
  const arrival = loading + toArrive;
  const soonest = { arrival: roundedUp(arrival), readyAt: ready > free ? ready : undefined };
  const closes = soft ? Infinity : latest;
  if (arrival > closes + TOLERANCE) return obstacle(arrival - closes, { code: "window", limit: closes, ...soonest });
  const start = nextOpening(station, Math.max(arrival, earliest));
  if (start === Infinity || start > closes + TOLERANCE) {
    const window = { earliest, latest: closes < Infinity ? closes : undefined };
    return obstacle(arrival, { code: "closed/station", ...hoursOf(station), ...window, ...soonest });
  }

  const restsBack = restMinutes(truck, out.minutes + back.minutes) - restMinutes(truck, out.minutes);
  const toReturn = handlingMinutes(station, litres) + back.minutes + restsBack;
  const end = start + toReturn;
  if (end > shiftEnd + TOLERANCE)
    return obstacle(end - shiftEnd, { code: "hours/shift", truck: name, at: roundedUp(end), limit: shiftEnd });
  const { maxMinutes = Infinity, maxKm = Infinity } = truck;
  const worked = route ? end - route.start : toArrive + toReturn;
  if (worked > maxMinutes + TOLERANCE)
    return obstacle(worked - maxMinutes, {
      code: "hours/limit",
      truck: name,
      minutes: Math.ceil(worked),
      limit: maxMinutes,
    });
  const km = (route?.km ?? 0) + out.km + back.km;
  if (km > maxKm + TOLERANCE)
    return obstacle(km - maxKm, { code: "distance", truck: name, km: Math.ceil(km), limit: maxKm });
  return undefined;
}
