import { sum, TOLERANCE, volumeFor } from "../evaluate/context";
import type { OrderReport } from "../evaluate/report";
import type { Trip } from "../model/fuel-plan";
import { leastLitres } from "./direct-trip";
import { type PlanFacts, roomIn } from "./plan-facts";
import type { Terms } from "./terms";

export interface Part {
  order: string;
  litres: number;
}

/** A way to bring more of an order: the trips that each truck it concerns would make, the one that gains first. */
export interface Attempt {
  /** How many litres more the order gets. */
  gain: number;
  days: { truck: string; trips: Part[][] }[];
}

/** Of the places for a new stop, only those with the shortest detours are tried. */
const PLACES_TRIED = 3;

export function partsOf(trip: Trip): Part[] {
  return trip.stops.flatMap(({ drops }) => {
    const litres = new Map<string, number>();
    for (const drop of drops) litres.set(drop.order, (litres.get(drop.order) ?? 0) + drop.litres);
    return [...litres].map(([order, amount]) => ({ order, litres: amount }));
  });
}

export const tripsOf = (facts: PlanFacts, truck: string) => (facts.routes.get(truck)?.trips ?? []).map(partsOf);

/** The parts with `gain` litres more for one order, which is put in at `at` if it is not among them. */
export function withMore(parts: Part[], order: string, gain: number, at = parts.length): Part[] {
  const index = parts.findIndex((part) => part.order === order);
  if (index < 0) return parts.toSpliced(at, 0, { order, litres: gain });
  return parts.with(index, { order, litres: parts[index].litres + gain });
}

/** Ways to bring more of an order on one truck under these terms, the likeliest first. None is known to work yet. */
export function attemptsFor(facts: PlanFacts, terms: Terms, report: OrderReport): Attempt[] {
  const { context } = facts;
  const { truck, order, keepTogether } = terms;
  if (facts.routes.get(truck.id)?.locked) return [];
  const short = facts.exactShort(order);
  const least = report.visits.length > 0 ? Math.min(1, short) : leastLitres(order);
  const stationOf = (part: Part) => context.orders.get(part.order)?.station ?? truck.terminal;
  const trips = tripsOf(facts, truck.id);
  const maySplit = keepTogether === "none" || facts.maySplit(order);
  const bound = maySplit ? undefined : facts.onlyVisit(report);

  const km = (from: string, to: string) => context.leg(from, to)?.km ?? Infinity;
  const places = (facts.reports.get(truck.id)?.trips ?? []).flatMap((trip, index) => {
    if (facts.isFixed(truck.id, index) || (bound && (bound.truck !== truck.id || bound.trip !== index))) return [];
    const gain = Math.min(short, roomIn(facts.problem, truck, trip, order).litres);
    if (gain < least - TOLERANCE) return [];
    const path = [truck.terminal, ...trips[index].map(stationOf), truck.terminal];
    const isCalledAt = path.slice(1, -1).includes(order.station);
    const gaps = path.slice(1).flatMap((next, at) => {
      const splitsStop = at > 0 && next === path[at];
      if (isCalledAt ? next !== order.station || splitsStop : splitsStop) return [];
      return { at, detour: km(path[at], order.station) + km(order.station, next) - km(path[at], next) };
    });
    return gaps.map((gap) => ({ ...gap, index, gain }));
  });
  const attempts = places
    .filter(({ detour }) => detour < Infinity)
    .sort((a, b) => b.gain - a.gain || a.detour - b.detour)
    .filter((place, rank, all) => rank < PLACES_TRIED || all.findIndex(({ gain }) => gain === place.gain) === rank)
    .map(
      ({ index, at, gain }): Attempt => ({
        gain,
        days: [{ truck: truck.id, trips: trips.with(index, withMore(trips[index], order.id, gain, at)) }],
      }),
    );

  if (trips.length >= (truck.maxTrips ?? 1) || (bound && facts.isFixed(bound.truck, bound.trip))) return attempts;

  // What must arrive together moves to the new trip together.
  const moves = (part: Part) =>
    keepTogether === "station" ? stationOf(part) === order.station : part.order === order.id;
  const donor = bound ? tripsOf(facts, bound.truck) : [];
  const moved = donor.flat().filter(moves);
  const donorAfter = donor.map((parts) => parts.filter((part) => !moves(part))).filter((parts) => parts.length > 0);
  const capacity = moved.length > 1 ? volumeFor(truck, order.product) : context.room(truck, order.product);
  const gain = Math.min(short, Math.floor(capacity - sum(moved, (part) => part.litres)));
  if (gain < least - TOLERANCE) return attempts;
  const own = bound?.truck === truck.id ? donorAfter : trips;
  const others = bound && bound.truck !== truck.id ? [{ truck: bound.truck, trips: donorAfter }] : [];
  for (const at of new Set([own.length, facts.goneTrips(truck.id)]))
    attempts.push({
      gain,
      days: [{ truck: truck.id, trips: own.toSpliced(at, 0, withMore(moved, order.id, gain)) }, ...others],
    });
  return attempts.sort((a, b) => b.gain - a.gain);
}
