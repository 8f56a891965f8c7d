import { sum, TOLERANCE, volumeFor } from "../evaluate/context";
import type { OrderReport } from "../evaluate/report";
import type { Cause } from "../findings/causes";
import type { Order, Truck } from "../model/fuel";
import { nameOf } from "../model/words";
import { directTripObstacle, isCloser, leastLitres, type Obstacle } from "./direct-trip";
import { type Fleet, type PlanFacts, type Room, roomIn } from "./plan-facts";

/** Of the trucks with a trip to spare, only the ones that are free soonest are asked. */
const SPARE_TRUCKS_ASKED = 25;

const tripName = ({ truck, index }: Room) => ({ truck: nameOf(truck), trip: index });

/** The obstacle of the truck that comes closest, or else the first truck that has none. */
function closest(trucks: Truck[], obstacleOf: (truck: Truck) => Obstacle | undefined): { able?: Truck; cause?: Cause } {
  let best: Obstacle | undefined;
  for (const truck of trucks) {
    const obstacle = obstacleOf(truck);
    if (!obstacle) return { able: truck };
    if (!best || isCloser(obstacle, best)) best = obstacle;
  }
  return { cause: best?.cause };
}

/** Why no truck could bring the order, even with nothing else to do. */
export function impossibility(facts: PlanFacts, order: Order, fleet: Fleet): Cause | undefined {
  const { context, plan } = facts;
  const [station, product] = [context.site(order.station), context.productName(order.product)];
  const lock = context.trucks.get(facts.lockOf(order) ?? "");
  const site = nameOf(station);
  if (facts.working.length === 0) return { code: "no-trucks" };
  if (lock && fleet.trucks.length === 0) return { code: "access/locked", truck: nameOf(lock), product, site };
  if (fleet.mayEnter.length === 0) return { code: "access/tags", site, names: station.requires ?? [] };
  const someBarred = fleet.mayEnter.length < facts.working.length;
  if (fleet.trucks.length === 0) return { code: "compartment", someBarred, product };

  const least = leastLitres(order);
  const roomOf = (truck: Truck) => context.room(truck, order.product);
  const canTakeLeast =
    fleet.trucks.some((truck) => roomOf(truck) >= least - TOLERANCE) ||
    (facts.maySplit(order) && sum(fleet.trucks, (truck) => roomOf(truck) * (truck.maxTrips ?? 1)) >= least);
  if (!canTakeLeast) {
    const largest = fleet.trucks.reduce((best, truck) => (roomOf(truck) > roomOf(best) ? truck : best));
    if (volumeFor(largest, order.product) < least)
      return { code: "minimum/alone", someBarred, litres: Math.floor(roomOf(largest)), limit: least };
    const kg = Math.ceil(least * context.kgPerLitre(order.product));
    return { code: "weight/alone", truck: nameOf(largest), product, litres: least, kg, limit: largest.payloadKg ?? 0 };
  }
  return closest(fleet.sorts, (truck) => directTripObstacle(context, truck, order, plan)).cause;
}

function overweight(room: Room): Cause {
  const weight = { kg: Math.round(room.trip.kg), limit: room.truck.payloadKg ?? 0 };
  return { code: "weight/trip", ...tripName(room), litres: room.volume, ...weight };
}

/** Why the trips that are driven have no room for `least` litres more. */
function lackOfRoom({ context, problem }: PlanFacts, order: Order, fleet: Fleet, least: number): Cause {
  const product = context.productName(order.product);
  const heavy = fleet.rooms.find((room) => room.volume >= least);
  if (heavy) return overweight(heavy);
  const [most] = fleet.rooms;
  if (most?.litres >= 1) return { code: "minimum/room", ...tripName(most), litres: most.litres, limit: least };
  const names = fleet.trucks.length === problem.trucks.length ? undefined : fleet.trucks.map(nameOf);
  const unused = sum(fleet.rooms, ({ trip }) => trip.capacity - trip.litres);
  return {
    code: "fleet-full",
    names,
    product,
    litres: fleet.litres,
    count: fleet.trips,
    unused,
    fixed: fleet.fixedTrips,
  };
}

/** The trip that the rest of an order must come on, because the order or its station takes only one stop. */
function onlyTrip(facts: PlanFacts, short: OrderReport): Room | undefined {
  const { order } = short;
  const visit = facts.onlyVisit(short);
  const report = visit && facts.reports.get(visit.truck);
  if (!report || facts.maySplit(order)) return undefined;
  const [truck, trip] = [report.truck, report.trips[visit.trip]];
  return { truck, trip, index: visit.trip, ...roomIn(facts.problem, truck, trip, order) };
}

const hasRoom = (room: Room): Cause => ({ code: "unplanned/room", ...tripName(room), litres: room.litres });

/** Why an order is short, as far as can be told from the plan without trying to change it. */
export function causeOf(facts: PlanFacts, report: OrderReport): Cause {
  const { context, plan, problem } = facts;
  const { order, visits } = report;
  const fleet = facts.fleetFor(order);
  const impossible = visits.length === 0 && impossibility(facts, order, fleet);
  if (impossible) return impossible;

  const least = visits.length > 0 ? 1 : leastLitres(order);
  const roomiest = fleet.rooms.find((room) => room.litres >= least);
  const only = onlyTrip(facts, report);
  if (only) {
    const visit = {
      ...tripName(only),
      site: problem.keepTogether === "station" ? context.siteName(order.station) : undefined,
    };
    if (facts.isFixed(only.truck.id, only.index)) return { code: "one-visit/fixed", ...visit };
    if (only.litres >= least) return hasRoom(only);
    if (only.volume >= least) return overweight(only);
    if (roomiest || fleet.spare.length > 0) {
      const load = { litres: only.trip.litres, product: context.productName(order.product) };
      return { code: "one-visit/full", ...visit, ...load, limit: least, hasSome: visits.length > 0 };
    }
  }

  const { able, cause } = closest(fleet.spare.slice(0, SPARE_TRUCKS_ASKED), (truck) =>
    directTripObstacle(context, truck, order, { notBefore: plan.notBefore, route: facts.reports.get(truck.id) }),
  );
  if (able) return { code: "unplanned/trip", truck: nameOf(able) };
  return cause ?? (roomiest ? hasRoom(roomiest) : lackOfRoom(facts, order, fleet, least));
}
