import { type Context, contextOf, mayVisit, sum } from "../evaluate/context";
import { shortfallCost } from "../evaluate/orders";
import type { RouteReport } from "../evaluate/report";
import { loadingSitesOf, resolveTruck } from "../model/defaults";
import type { Truck } from "../model/fuel";
import { type Cargo, freeDrivers, isAt, type Judged, judgedAlone, type RouteAt, routeOf } from "./draft";
import {
  canReceive,
  draftMove,
  isSamePlace,
  loadable,
  move,
  type Outcome,
  type Slot,
  type Source,
  stopsOf,
} from "./move";

export interface SlotOutcome extends Outcome {
  slot: Slot;
}

/** A large day has thousands of slots. Only the most promising are packed and timed. */
const ENOUGH_THAT_FIT = 40;
const MOST_TRIED = 600;

/** Every slot on a truck that the source could be moved to: in each of its routes, and in a new one for a free driver. */
export function slotsOn(before: Judged, source: Source, truck: string): Slot[] {
  const { problem, plan } = before;
  if (!problem.drivers) return slotsIn(before, source, { truck });
  const routes = plan.routes.filter((route) => route.truck === truck);
  // One of each shift and set of passes, the cheapest.
  const free = freeDrivers(problem, plan, truck).sort((a, b) => (b.cost?.perHour ?? 0) - (a.cost?.perHour ?? 0));
  const unlike = new Map(free.map(({ id, shift, tags }) => [`${shift} ${tags}`, id]));
  const drivers = [...routes.map((route) => route.driver), ...unlike.values()];
  // With nobody free, a slot is still offered, and its outcome says what is missing.
  return (drivers.length > 0 ? drivers : [undefined]).flatMap((driver) => slotsIn(before, source, { truck, driver }));
}

function slotsIn({ plan }: Judged, source: Source, at: RouteAt): Slot[] {
  const trips = routeOf(plan, at.truck, at.driver)?.trips ?? [];
  const slots = trips.flatMap(({ stops }, trip): Slot[] => {
    const gaps = source.kind === "trip" ? 0 : stops.length + 1;
    const inTrip = Array.from({ length: gaps }, (_, before): Slot => ({ kind: "in-trip", ...at, trip, before }));
    return [{ kind: "new-trip", ...at, before: trip }, ...inTrip];
  });
  slots.push({ kind: "new-trip", ...at, before: trips.length });
  return slots.filter((slot) => canReceive(plan, slot) && !isSamePlace(plan, source, slot));
}

/** A quick guess at what a slot costs, from distance and room alone. Infinity where it cannot work. */
function guessCost(context: Context, truck: Truck, routes: RouteReport[], slot: Slot, moved: Moved): number {
  const route = routes.find(({ driver }) => driver?.id === (slot.driver ?? driver?.id));
  const driver = context.drivers.get(slot.driver ?? "");
  if (!moved.stations.every((station) => mayVisit(truck, context.site(station), driver))) return Infinity;
  const km = (from: string, to: string) => context.leg(from, to)?.km ?? Infinity;
  const rates = resolveTruck(truck).cost;
  const { source, stations, litres } = moved;
  const trip = slot.kind === "in-trip" ? route?.trips[slot.trip] : undefined;
  const isOwnTruck = source.kind !== "order" && source.truck === truck.id;
  if (!trip && !isOwnTruck && sum(routes, ({ trips }) => trips.length) >= (truck.maxTrips ?? 1)) return Infinity;

  const isOwnTrip = isOwnTruck && isAt(slot, source) && slot.kind === "in-trip" && slot.trip === source.trip;
  const aboard =
    source.kind === "order"
      ? trip?.stops.flatMap((stop) => stop.deliveries).filter(({ order }) => order === source.order)
      : [];
  const capacity = sum(truck.compartments, (compartment) => compartment.litres);
  const room = capacity - (trip && !isOwnTrip ? trip.litres : 0) + sum(aboard ?? [], (delivery) => delivery.litres);
  const missing = Math.max(0, litres - room);
  if (room < 1 || (missing >= 1 && source.kind !== "order")) return Infinity;

  const terminal =
    trip?.terminal ?? loadingSitesOf(truck).reduce((a, b) => (km(b, stations[0]) < km(a, stations[0]) ? b : a));
  const previous = trip?.stops[slot.before - 1]?.station ?? terminal;
  const next =
    trip?.stops[slot.before]?.station ??
    (slot.kind === "in-trip" ? route?.trips[slot.trip + 1]?.terminal : undefined) ??
    truck.terminal;
  const saved = trip && km(previous, next) < Infinity ? km(previous, next) : 0;
  const detour = km(previous, stations[0]) + km(stations[stations.length - 1], next) - saved;
  if (detour === Infinity) return Infinity;
  return (
    rates.perKm * detour +
    (trip ? 0 : rates.perTrip) +
    (routes.length > 0 ? 0 : rates.fixed) +
    (route ? 0 : (driver?.cost?.fixed ?? 0)) +
    missing * context.prices.shortLitre
  );
}

interface Moved {
  source: Source;
  stations: string[];
  litres: number;
}

function promisingSlots(before: Judged, source: Source, trucks: Truck[]): Slot[] {
  const context = contextOf(before.problem);
  const cargo = stopsOf(before, source).flat();
  const stations = cargo.map(({ order }) => context.orders.get(order)?.station ?? "");
  const moved = { source, stations, litres: sum(cargo, ({ litres }) => litres) };
  return trucks
    .flatMap((truck) => {
      const routes = before.evaluation.routes.filter((route) => route.truck.id === truck.id);
      return slotsOn(before, source, truck.id).map((slot) => ({
        slot,
        guess: guessCost(context, truck, routes, slot, moved),
      }));
    })
    .filter(({ guess }) => guess < Infinity)
    .sort((a, b) => a.guess - b.guess)
    .slice(0, MOST_TRIED)
    .map(({ slot }) => slot);
}

/** What a slot costs, judging only the routes that change. Undefined if one of them would break a further rule. */
function tryCost(before: Judged, source: Source, slot: Slot): number | undefined {
  const context = contextOf(before.problem);
  const stops = loadable(before, source, slot);
  let cost = 0;
  for (const { route, old } of draftMove(before, source, slot, stops).routes()) {
    const was = old && judgedAlone(before.problem, old);
    const is = route.trips.length > 0 ? judgedAlone(before.problem, route) : undefined;
    if ((is?.broken.length ?? 0) > (was?.broken.length ?? 0)) return undefined;
    cost += (is?.cost ?? 0) - (was?.cost ?? 0);
    // A truck that is out anyway is paid for already.
    if (is && !was && routeOf(before.plan, route.truck)) cost -= resolveTruck(is.truck).cost.fixed;
  }
  const order = source.kind === "order" && context.orders.get(source.order);
  if (!order) return cost;
  const litresIn = (cargo: Cargo[][]) => cargo[0][0].litres;
  const leftBehind = litresIn(stopsOf(before, source)) - litresIn(stops);
  return cost + shortfallCost(order, order.litres - leftBehind, context.prices);
}

/** The cheapest places for a stop, trip or order that break no rule: the best in each trip, cheapest first. */
export function bestPlaces(
  before: Judged,
  source: Source,
  { most = 5, trucks = before.problem.trucks } = {},
): SlotOutcome[] {
  const fitting: { slot: Slot; cost: number }[] = [];
  for (const slot of promisingSlots(before, source, trucks)) {
    const cost = tryCost(before, source, slot);
    if (cost !== undefined) fitting.push({ slot, cost });
    if (fitting.length === ENOUGH_THAT_FIT) break;
  }

  const places = new Map<string, SlotOutcome>();
  for (const { slot } of fitting.sort((a, b) => a.cost - b.cost)) {
    const trip = `${slot.kind === "in-trip" ? slot.trip : "new"} ${slot.truck} ${slot.driver}`;
    if (places.has(trip)) continue;
    const outcome = move(before, source, slot);
    const helps = source.kind !== "order" || outcome.shortLitres < 0 || before.plan.outsourced.includes(source.order);
    if (outcome.breaks.length === 0 && helps) places.set(trip, { ...outcome, slot });
    if (places.size === most) break;
  }
  return [...places.values()];
}

/** The best place on one truck. If every place there breaks a rule, it is the one that breaks the fewest. */
export function bestPlaceOn(before: Judged, source: Source, truck: Truck): SlotOutcome | undefined {
  const [best] = bestPlaces(before, source, { most: 1, trucks: [truck] });
  if (best) return best;
  const faultsAt = (slot: Slot) =>
    sum(draftMove(before, source, slot, stopsOf(before, source)).routes(), ({ route }) =>
      route.trips.length > 0 ? judgedAlone(before.problem, route).broken.length : 0,
    );
  const [least] = slotsOn(before, source, truck.id)
    .map((slot) => ({ slot, faults: faultsAt(slot) }))
    .sort((a, b) => a.faults - b.faults);
  return least && { ...move(before, source, least.slot), slot: least.slot };
}
