import { type Context, handlingMinutes, TOLERANCE } from "../evaluate/context";
import type { RouteReport } from "../evaluate/report";
import { openingText } from "../evaluate/stop";
import { formatClock, formatDuration } from "../model/clock";
import type { Order, Truck } from "../model/fuel";
import type { ShortfallCause } from "../model/fuel-plan";
import type { Site } from "../model/site";
import { kmText, nameOf, truckText } from "../model/words";

/** What keeps a truck from making a trip. Most are never told, so the sentence is made only when it is asked for. */
export interface Obstacle {
  cause: ShortfallCause;
  /** In minutes or kilometres, to tell which of several trucks comes closest. */
  miss: number;
  tell(): string;
}

/** In the order in which a trip meets them. */
const CAUSES: ShortfallCause[] = ["no-road", "closed", "window", "hours", "distance"];

export function isCloser(one: Obstacle, other: Obstacle): boolean {
  return one.cause === other.cause ? one.miss < other.miss : CAUSES.indexOf(one.cause) > CAUSES.indexOf(other.cause);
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

const upClock = (time: number) => formatClock(Math.ceil(time - TOLERANCE));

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
  const obstacle = (cause: ShortfallCause, miss: number, tell: () => string): Obstacle => ({
    cause,
    miss,
    tell: () => (route ? `${truckText(truck)} may make another trip from ${upClock(route.end)}. ${tell()}` : tell()),
  });
  if (!out || !back) {
    const [from, to] = out ? [station, terminal] : [terminal, station];
    return obstacle("no-road", 0, () => `There is no road from ${nameOf(from)} to ${nameOf(to)}.`);
  }

  const [shiftStart, shiftEnd] = truck.shift ?? [0, Infinity];
  const { earliest = 0, latest = Infinity, soft } = order.window ?? {};
  const free = Math.max(route?.end ?? shiftStart, notBefore);
  const ready = Math.max(free, order.readyAt ?? 0);
  const loading = nextOpening(terminal, ready);
  if (loading === Infinity)
    return obstacle(
      "closed",
      ready,
      () => `Loading cannot start before ${upClock(ready)}, and ${nameOf(terminal)} ${openingText(terminal)}.`,
    );

  const litres = Math.min(leastLitres(order), context.room(truck, order.product));
  const toArrive = handlingMinutes(terminal, litres) + out.minutes + restMinutes(truck, out.minutes);
  const arrival = loading + toArrive;
  const soonest = () =>
    `the earliest arrival is ${upClock(arrival)}${ready > free ? `, as the order is ready at ${formatClock(ready)}` : ""}`;
  const closes = soft ? Infinity : latest;
  if (arrival > closes + TOLERANCE)
    return obstacle("window", arrival - closes, () => `The window closes at ${formatClock(closes)} and ${soonest()}.`);
  const start = nextOpening(station, Math.max(arrival, earliest));
  if (start === Infinity || start > closes + TOLERANCE) {
    const window = `the window ${closes < Infinity ? `is ${formatClock(earliest)}–${formatClock(closes)}` : `opens at ${formatClock(earliest)}`}`;
    const limit = () => (arrival < earliest ? window : closes < Infinity ? `${window}, and ${soonest()}` : soonest());
    return obstacle("closed", arrival, () => `${nameOf(station)} ${openingText(station)}, but ${limit()}.`);
  }

  const restsBack = restMinutes(truck, out.minutes + back.minutes) - restMinutes(truck, out.minutes);
  const toReturn = handlingMinutes(station, litres) + back.minutes + restsBack;
  const end = start + toReturn;
  if (end > shiftEnd + TOLERANCE)
    return obstacle(
      "hours",
      end - shiftEnd,
      () => `${truckText(truck)} would be back at ${upClock(end)}, but its shift ends at ${formatClock(shiftEnd)}.`,
    );
  const { maxMinutes = Infinity, maxKm = Infinity } = truck;
  const worked = route ? end - route.start : toArrive + toReturn;
  if (worked > maxMinutes + TOLERANCE)
    return obstacle(
      "hours",
      worked - maxMinutes,
      () =>
        `${truckText(truck)} would work ${formatDuration(Math.ceil(worked))}, but may work ${formatDuration(maxMinutes)}.`,
    );
  const km = (route?.km ?? 0) + out.km + back.km;
  if (km > maxKm + TOLERANCE)
    return obstacle(
      "distance",
      km - maxKm,
      () => `${truckText(truck)} would drive ${kmText(Math.ceil(km))}, but may drive ${kmText(maxKm)}.`,
    );
  return undefined;
}
