import { sum, TOLERANCE, volumeFor } from "../evaluate/context";
import type { OrderReport } from "../evaluate/report";
import type { Order, Truck } from "../model/fuel";
import type { ShortfallCause } from "../model/fuel-plan";
import { countText, kgText, listText, litresText, nameOf, truckText } from "../model/words";
import { directTripObstacle, isCloser, leastLitres, type Obstacle } from "./direct-trip";
import { type Fleet, type Room, roomOn, type Situation } from "./situation";

export interface Cause {
  cause: ShortfallCause;
  reason: string;
}

/** Of the trucks with a trip to spare, only the ones that are free soonest are asked. */
const SPARE_TRUCKS_ASKED = 25;

const tripName = ({ truck, index }: Pick<Room, "truck" | "index">) => `trip ${index + 1} of ${truckText(truck)}`;

/** The obstacle of the truck that comes closest, or else the first truck that has none. */
function closest(trucks: Truck[], obstacleOf: (truck: Truck) => Obstacle | undefined): { able?: Truck; cause?: Cause } {
  let best: Obstacle | undefined;
  for (const truck of trucks) {
    const obstacle = obstacleOf(truck);
    if (!obstacle) return { able: truck };
    if (!best || isCloser(obstacle, best)) best = obstacle;
  }
  return { cause: best && { cause: best.cause, reason: best.tell() } };
}

/** Why no truck could bring the order, even with nothing else to do. */
export function impossibility(situation: Situation, order: Order, fleet: Fleet): Cause | undefined {
  const { context, plan } = situation;
  const [station, product] = [context.site(order.station), context.productName(order.product)];
  const lock = context.trucks.get(situation.lockOf(order) ?? "");
  if (situation.working.length === 0) return { cause: "no-trucks", reason: "No truck is in service." };
  if (lock && fleet.trucks.length === 0)
    return {
      cause: "access",
      reason: `It is locked to ${truckText(lock)}, which cannot bring ${product} to ${nameOf(station)}.`,
    };
  if (fleet.mayEnter.length === 0) {
    const tags = listText((station.requires ?? []).map((tag) => `“${tag}”`));
    return { cause: "access", reason: `No truck may enter ${nameOf(station)}, which needs ${tags}.` };
  }
  const trucks = fleet.mayEnter.length < situation.working.length ? "truck that may enter" : "truck";
  if (fleet.trucks.length === 0)
    return { cause: "compartment", reason: `No ${trucks} has a compartment that takes ${product}.` };

  const least = leastLitres(order);
  const roomOf = (truck: Truck) => context.room(truck, order.product);
  const canTakeLeast =
    fleet.trucks.some((truck) => roomOf(truck) >= least - TOLERANCE) ||
    (situation.maySplit(order) && sum(fleet.trucks, (truck) => roomOf(truck) * (truck.maxTrips ?? 1)) >= least);
  if (!canTakeLeast) {
    const largest = fleet.trucks.reduce((best, truck) => (roomOf(truck) > roomOf(best) ? truck : best));
    if (volumeFor(largest, order.product) >= least) {
      const weight = `${litresText(least)} of ${product} weigh ${kgText(Math.ceil(least * context.kgPerLitre(order.product)))}`;
      return {
        cause: "weight",
        reason: `${weight}, and the payload of ${truckText(largest)} is ${kgText(largest.payloadKg ?? 0)}.`,
      };
    }
    const most = litresText(Math.floor(roomOf(largest)));
    return {
      cause: "minimum",
      reason: `It takes no less than ${litresText(least)}, and no ${trucks} can bring more than ${most}.`,
    };
  }
  return closest(fleet.sorts, (truck) => directTripObstacle(context, truck, order, plan)).cause;
}

function overweight(room: Room): Cause {
  const weight = `${kgText(Math.round(room.trip.kg))} of its ${kgText(room.truck.payloadKg ?? 0)} payload`;
  return {
    cause: "weight",
    reason: `There is space for ${litresText(room.volume)} on ${tripName(room)}, but it already carries ${weight}.`,
  };
}

/** Why the trips that are driven have no room for `least` litres more. */
function lackOfRoom({ context, problem }: Situation, order: Order, fleet: Fleet, least: number): Cause {
  const product = context.productName(order.product);
  const heavy = fleet.rooms.find((room) => room.volume >= least);
  if (heavy) return overweight(heavy);
  const [most] = fleet.rooms;
  if (most?.litres >= 1) {
    const room = `the most room left is ${litresText(most.litres)}, on ${tripName(most)}`;
    return { cause: "minimum", reason: `It takes no less than ${litresText(least)}, and ${room}.` };
  }
  const subject =
    fleet.trucks.length === problem.trucks.length
      ? "The fleet"
      : `The fleet that can serve it (${listText(fleet.trucks.map(nameOf))})`;
  const load = `${litresText(fleet.litres)} on ${countText(fleet.trips, "trip")}, and may make no more`;
  const unused = sum(fleet.rooms, ({ trip }) => trip.capacity - trip.litres);
  const fixed = fleet.fixedTrips > 0 ? ` Locked or already on the road: ${countText(fleet.fixedTrips, "trip")}.` : "";
  const odd =
    unused >= 1
      ? ` The ${litresText(unused)} of space left is in compartments that are not free for this ${product}.`
      : "";
  return { cause: "fleet-full", reason: `${subject} is full: it carries ${load}.${odd}${fixed}` };
}

/** The trip that the rest of an order must come on, because the order or its station takes only one stop. */
function onlyTrip(situation: Situation, short: OrderReport): Room | undefined {
  const { order } = short;
  const visit = situation.onlyVisit(short);
  const report = visit && situation.reports.get(visit.truck);
  if (!report || situation.maySplit(order)) return undefined;
  const [truck, trip] = [report.truck, report.trips[visit.trip]];
  return { truck, trip, index: visit.trip, ...roomOn(situation.context, truck, trip, order.product, order.id) };
}

const hasRoom = (room: Room): Cause => ({
  cause: "unplanned",
  reason: `There is room for ${litresText(room.litres)} on ${tripName(room)}, but the plan does not use it for this order.`,
});

/** Why an order is short, as far as can be told from the plan without trying to change it. */
export function causeOf(situation: Situation, report: OrderReport): Cause {
  const { context, plan, problem } = situation;
  const { order, visits } = report;
  const fleet = situation.fleetFor(order);
  const impossible = visits.length === 0 && impossibility(situation, order, fleet);
  if (impossible) return impossible;

  const least = visits.length > 0 ? 1 : leastLitres(order);
  const roomiest = fleet.rooms.find((room) => room.litres >= least);
  const only = onlyTrip(situation, report);
  if (only) {
    const rule =
      problem.keepTogether === "station"
        ? `${context.siteName(order.station)} takes one visit`
        : "It must arrive in one stop";
    if (situation.isFixed(only.truck.id, only.index))
      return { cause: "one-visit", reason: `${rule}, and ${tripName(only)} is locked or already on the road.` };
    if (only.litres >= least) return hasRoom(only);
    if (only.volume >= least) return overweight(only);
    if (roomiest || fleet.spare.length > 0) {
      const load = `${litresText(only.trip.litres)} on ${tripName(only)}`;
      const more = visits.length > 0 ? "more " : least > 1 ? `its minimum of ${litresText(least)} of ` : "";
      return {
        cause: "one-visit",
        reason: `${rule}, and the ${load} leave no room for ${more}${context.productName(order.product)}.`,
      };
    }
  }

  const { able, cause } = closest(fleet.spare.slice(0, SPARE_TRUCKS_ASKED), (truck) =>
    directTripObstacle(context, truck, order, { notBefore: plan.notBefore, route: situation.reports.get(truck.id) }),
  );
  if (able)
    return {
      cause: "unplanned",
      reason: `${truckText(able)} has a trip to spare, but the plan does not use it for this order.`,
    };
  return cause ?? (roomiest ? hasRoom(roomiest) : lackOfRoom(situation, order, fleet, least));
}
