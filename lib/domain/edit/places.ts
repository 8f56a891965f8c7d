import { type Context, contextOf, mayVisit, sum } from "../evaluate/context";
import { evaluateRoute } from "../evaluate/fuel";
import { shortfallCost } from "../evaluate/orders";
import type { RouteReport } from "../evaluate/report";
import { resolveTruck } from "../model/defaults";
import type { Truck } from "../model/fuel";
import { type Cargo, type Judged, routeOf } from "./draft";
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

/** Every slot on a truck that the source could be moved to, in the order of the day. */
export function slotsOn({ plan }: Judged, source: Source, truck: string): Slot[] {
  const trips = routeOf(plan, truck)?.trips ?? [];
  const slots = trips.flatMap(({ stops }, trip): Slot[] => {
    const gaps = source.kind === "trip" ? 0 : stops.length + 1;
    const inTrip = Array.from({ length: gaps }, (_, before): Slot => ({ kind: "in-trip", truck, trip, before }));
    return [{ kind: "new-trip", truck, before: trip }, ...inTrip];
  });
  slots.push({ kind: "new-trip", truck, before: trips.length });
  return slots.filter((slot) => canReceive(plan, slot) && !isSamePlace(plan, source, slot));
}

/** A quick guess at what a slot costs, from distance and room alone. Infinity where it cannot work. */
function guessCost(context: Context, truck: Truck, route: RouteReport | undefined, slot: Slot, moved: Moved): number {
  const km = (from: string, to: string) => context.leg(from, to)?.km ?? Infinity;
  const rates = resolveTruck(truck).cost;
  const { source, stations, litres } = moved;
  const trip = slot.kind === "in-trip" ? route?.trips[slot.trip] : undefined;
  const isOwnTruck = source.kind !== "order" && source.truck === truck.id;
  if (!trip && !isOwnTruck && (route?.trips.length ?? 0) >= (truck.maxTrips ?? 1)) return Infinity;

  const isOwnTrip = isOwnTruck && slot.kind === "in-trip" && slot.trip === source.trip;
  const aboard =
    source.kind === "order"
      ? trip?.stops.flatMap((stop) => stop.deliveries).filter(({ order }) => order === source.order)
      : [];
  const capacity = sum(truck.compartments, (compartment) => compartment.litres);
  const room = capacity - (trip && !isOwnTrip ? trip.litres : 0) + sum(aboard ?? [], (delivery) => delivery.litres);
  const missing = Math.max(0, litres - room);
  if (room < 1 || (missing >= 1 && source.kind !== "order")) return Infinity;

  const previous = trip?.stops[slot.before - 1]?.station ?? truck.terminal;
  const next = trip?.stops[slot.before]?.station ?? truck.terminal;
  const saved = trip && km(previous, next) < Infinity ? km(previous, next) : 0;
  const detour = km(previous, stations[0]) + km(stations[stations.length - 1], next) - saved;
  if (detour === Infinity) return Infinity;
  return (
    rates.perKm * detour + (trip ? 0 : rates.perTrip) + (route ? 0 : rates.fixed) + missing * context.prices.shortLitre
  );
}

interface Moved {
  source: Source;
  stations: string[];
  litres: number;
}

function promisingSlots(before: Judged, source: Source, trucks: Truck[], routes: Map<string, RouteReport>): Slot[] {
  const context = contextOf(before.problem);
  const cargo = stopsOf(before, source).flat();
  const stations = cargo.map(({ order }) => context.orders.get(order)?.station ?? "");
  const moved = { source, stations, litres: sum(cargo, ({ litres }) => litres) };
  return trucks
    .filter((truck) => stations.every((station) => mayVisit(truck, context.site(station))))
    .flatMap((truck) =>
      slotsOn(before, source, truck.id).map((slot) => ({
        slot,
        guess: guessCost(context, truck, routes.get(truck.id), slot, moved),
      })),
    )
    .filter(({ guess }) => guess < Infinity)
    .sort((a, b) => a.guess - b.guess)
    .slice(0, MOST_TRIED)
    .map(({ slot }) => slot);
}

/** What a slot costs, judging only the routes that change. Undefined if one of them would break a further rule. */
function tryCost(before: Judged, source: Source, slot: Slot, routes: Map<string, RouteReport>): number | undefined {
  const context = contextOf(before.problem);
  const stops = loadable(before, source, slot);
  let cost = 0;
  for (const route of draftMove(before, source, slot, stops).routes()) {
    const was = routes.get(route.truck);
    const is = route.trips.length > 0 ? evaluateRoute(before.problem, route) : undefined;
    if ((is?.broken.length ?? 0) > (was?.broken.length ?? 0)) return undefined;
    cost += (is?.cost ?? 0) - (was?.cost ?? 0);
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
  const routes = new Map(before.evaluation.routes.map((route) => [route.truck.id, route]));
  const fitting: { slot: Slot; cost: number }[] = [];
  for (const slot of promisingSlots(before, source, trucks, routes)) {
    const cost = tryCost(before, source, slot, routes);
    if (cost !== undefined) fitting.push({ slot, cost });
    if (fitting.length === ENOUGH_THAT_FIT) break;
  }

  const places = new Map<string, SlotOutcome>();
  for (const { slot } of fitting.sort((a, b) => a.cost - b.cost)) {
    const trip = `${slot.kind === "in-trip" ? slot.trip : "new"} ${slot.truck}`;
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
    sum(draftMove(before, source, slot, stopsOf(before, source)).routes(), (route) =>
      route.trips.length > 0 ? evaluateRoute(before.problem, route).broken.length : 0,
    );
  const [least] = slotsOn(before, source, truck.id)
    .map((slot) => ({ slot, faults: faultsAt(slot) }))
    .sort((a, b) => a.faults - b.faults);
  return least && { ...move(before, source, least.slot), slot: least.slot };
}
