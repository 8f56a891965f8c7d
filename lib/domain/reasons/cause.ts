import { sum, TOLERANCE, volumeFor } from "../evaluate/context";
import type { OrderReport } from "../evaluate/report";
import type { Cause } from "../findings/causes";
import type { Order, Truck } from "../model/fuel";
import type { Site } from "../model/site";
import { nameOf } from "../model/words";
import { allocationOf } from "../routing/supply";
import { leastLitres } from "./direct-trip";
import { belowMinimum } from "./minimum";
import {
  addressOf,
  type Crew,
  deliveriesOf,
  type Fleet,
  litresByCompartment,
  type PlanFacts,
  type Room,
} from "./plan-facts";
import { ruleInTheWay, unsafeAlone } from "./safe-load";
import { closestTrip } from "./spare-trip";

/** Of the trucks with a trip to spare, only the ones that are free soonest are asked. */
const SPARE_TRUCKS_ASKED = 25;

/** And of the trips with room, only the roomiest, whether they could take it safely. */
const ROOMS_ASKED = 4;

const tripName = ({ truck, index }: Room) => ({ truck: nameOf(truck), trip: index });

/** Why no truck could bring the order, even with nothing else to do. */
export function impossibility(facts: PlanFacts, order: Order, fleet: Fleet): Cause | undefined {
  const { context } = facts;
  const [station, product] = [context.site(order.station), context.productName(order.product)];
  const lock = context.trucks.get(facts.lockOf(order) ?? "");
  const site = nameOf(station);
  if (facts.working.length === 0) return { code: "no-trucks" };
  if (lock && fleet.trucks.length === 0) return { code: "access/locked", truck: nameOf(lock), product, site };
  if (fleet.mayEnter.length === 0) return { code: "access/tags", site, names: station.requires ?? [] };
  const someBarred = fleet.mayEnter.length < facts.working.length;
  if (fleet.trucks.length === 0) return { code: "compartment", someBarred, product };

  if (fleet.sorts.length === 0) return { code: "drivers/none" };
  const stocked = fleet.terminals.filter(
    (terminal) => terminal.supply?.some((offer) => offer.product === order.product) ?? true,
  );
  if (stocked.length === 0) return { code: "supply", product, names: fleet.terminals.map(nameOf) };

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
  const { able, cause } = closestTrip(facts, order, fleet.sorts, stocked, true);
  return able ? unsafeAlone(facts, order, fleet.trucks) : (cause ?? { code: "drivers/none" });
}

function usedUp(facts: PlanFacts, { product }: Order, terminals: Site[], least: number): Cause {
  const listed = terminals.filter((terminal) => terminal.supply?.some((offer) => offer.product === product));
  return {
    code: "allocation",
    product: facts.context.productName(product),
    names: listed.map(nameOf),
    limit: sum(listed, (terminal) => allocationOf(terminal, product)),
    litres: Math.floor(Math.max(...listed.map((terminal) => facts.supplyLeft(terminal, product)))),
    least,
  };
}

function unsafe(facts: PlanFacts, order: Order, room: Room, least: number): Cause {
  const why = ruleInTheWay(facts, room.truck, deliveriesOf(room.trip), order, least);
  return { code: "safe-load/trip", ...tripName(room), litres: room.weight, ...why };
}

function overweight(room: Room): Cause {
  const weight = { kg: Math.round(room.trip.kg), limit: room.truck.payloadKg ?? 0 };
  return { code: "weight/trip", ...tripName(room), litres: room.volume, ...weight };
}

/** The space left on some trips. Less than a litre in a compartment is only rounding. */
function unusedOn(facts: PlanFacts, rooms: Room[]) {
  const spaces = rooms.flatMap((room) => {
    const trip = facts.routeAt(addressOf(room))?.trips[room.index];
    return (trip ? litresByCompartment(room.truck, trip) : []).flatMap((loaded, compartment) => {
      const litres = Math.floor(room.truck.compartments[compartment].litres - loaded + TOLERANCE);
      return litres >= 1 ? { ...tripName(room), compartment, litres } : [];
    });
  });
  if (spaces.length === 0) return undefined;
  const largest = spaces.reduce((best, space) => (space.litres > best.litres ? space : best));
  return { ...largest, litres: sum(spaces, ({ litres }) => litres) };
}

/** Many orders share a fleet. */
const unusedByFleet = new WeakMap<Fleet, ReturnType<typeof unusedOn>>();

/** Why the trips that are driven have no room for `least` litres more. */
function lackOfRoom(facts: PlanFacts, order: Order, fleet: Fleet, least: number): Cause {
  const { context, problem } = facts;
  const product = context.productName(order.product);
  const heavy = fleet.rooms.find((room) => room.volume >= least && room.weight < least);
  if (heavy) return overweight(heavy);
  const [most] = fleet.rooms;
  if (most?.litres >= 1 && most.litres < least)
    return { code: "minimum/room", ...tripName(most), litres: most.litres, limit: least };
  const names = fleet.trucks.length === problem.trucks.length ? undefined : fleet.trucks.map(nameOf);
  if (!unusedByFleet.has(fleet)) unusedByFleet.set(fleet, unusedOn(facts, fleet.rooms));
  return {
    code: "fleet-full",
    names,
    product,
    litres: fleet.litres,
    count: fleet.trips,
    unused: unusedByFleet.get(fleet),
    fixed: fleet.fixedTrips,
  };
}

/** The trip that the rest of an order must come on, because the order or its station takes only one stop. */
function onlyTrip(facts: PlanFacts, short: OrderReport): Room | undefined {
  const { order } = short;
  const visit = facts.onlyVisit(short);
  const report = visit && facts.reportAt(visit);
  if (!report || facts.maySplit(order)) return undefined;
  const [truck, trip] = [report.truck, report.trips[visit.trip]];
  return { truck, driver: report.driver, trip, index: visit.trip, ...facts.roomFor(order, truck, trip) };
}

const hasRoom = (room: Room): Cause => ({ code: "unplanned/room", ...tripName(room), litres: room.litres });

/** Why an order is short, as far as can be told from the plan without trying to change it. */
export function causeOf(facts: PlanFacts, report: OrderReport): Cause {
  const { context, problem } = facts;
  const { order, visits } = report;
  const fleet = facts.fleetFor(order);
  const impossible = visits.length === 0 && impossibility(facts, order, fleet);
  if (impossible) return impossible;

  const least = visits.length > 0 ? 1 : leastLitres(order);
  const stocked = fleet.terminals.filter((terminal) => facts.supplyLeft(terminal, order.product) >= least);
  if (
    stocked.length === 0 &&
    fleet.terminals.some(({ supply }) => supply?.some(({ product }) => product === order.product))
  )
    return usedUp(facts, order, fleet.terminals, least);
  const isStocked = ({ trip }: Room) => stocked.some(({ id }) => id === trip.terminal);
  const spaces = fleet.rooms.filter((room) => room.litres >= least && isStocked(room)).slice(0, ROOMS_ASKED);
  const only = onlyTrip(facts, report);
  if (only) {
    const visit = {
      ...tripName(only),
      site: problem.keepTogether === "station" ? context.siteName(order.station) : undefined,
    };
    if (facts.isFixed({ ...addressOf(only), trip: only.index })) return { code: "one-visit/fixed", ...visit };
    if (only.weight >= least && facts.supplyLeft(context.site(only.trip.terminal), order.product) < least)
      return usedUp(facts, order, [context.site(only.trip.terminal)], least);
    if (only.litres >= least) return hasRoom(only);
    if (only.weight >= least) return unsafe(facts, order, only, least);
    if (only.volume >= least) return overweight(only);
    if (spaces.length > 0 || fleet.spare.length > 0) {
      const load = { litres: only.trip.litres, product: context.productName(order.product) };
      return { code: "one-visit/full", ...visit, ...load, limit: least, hasSome: visits.length > 0 };
    }
  }

  const spare = fleet.spare.slice(0, SPARE_TRUCKS_ASKED);
  const isLargeEnough = ({ truck }: Crew) => context.room(truck, order.product) >= least - TOLERANCE;
  const { able, cause } = closestTrip(facts, order, spare.filter(isLargeEnough), stocked);
  if (able) return { code: "unplanned/trip", truck: nameOf(able.truck) };
  const small = spare.filter((crew) => !isLargeEnough(crew));
  const withSmall = closestTrip(facts, order, small, stocked);
  if (withSmall.able && !cause && spaces.length === 0) {
    const ready = small.filter((crew) => closestTrip(facts, order, [crew], stocked).able);
    return belowMinimum(facts, order, ready, least) ?? { code: "unplanned/trip", truck: nameOf(withSmall.able.truck) };
  }
  // What is left elsewhere is out of reach, and a terminal that has run out is not.
  const dry = fleet.terminals.filter(
    (terminal) => !stocked.includes(terminal) && allocationOf(terminal, order.product) > 0,
  );
  if (closestTrip(facts, order, spare, dry).able) return usedUp(facts, order, dry, least);
  if (fleet.undriven) return { code: "drivers/busy", truck: nameOf(fleet.undriven) };
  const obstacle = cause ?? withSmall.cause;
  if (obstacle) return obstacle;
  const roomiest = spaces.find((room) => facts.roomFor(order, room.truck, room.trip).litres >= least);
  if (roomiest) return hasRoom(roomiest);
  if (spaces.length > 0) return unsafe(facts, order, spaces[0], least);
  const unstocked = fleet.rooms.find((room) => room.litres >= least && dry.some(({ id }) => id === room.trip.terminal));
  return unstocked ? usedUp(facts, order, dry, least) : lackOfRoom(facts, order, fleet, least);
}
