import { type Cargo, cargoOf, type RouteAt } from "../edit/draft";
import { sum, TOLERANCE } from "../evaluate/context";
import type { OrderReport } from "../evaluate/report";
import type { Site } from "../model/site";
import { roomOn } from "../routing/build-route";
import { terminalFor } from "../routing/supply";
import { leastLitres } from "./direct-trip";
import { addressOf, keyOf, type PlanFacts } from "./plan-facts";
import type { Terms } from "./terms";

/** A trip with no compartments or times. */
export interface Load {
  terminal: string;
  parts: Cargo[];
}

/** A way to bring more of an order: the trips that each route it concerns would make, the one that gains first. */
export interface Attempt {
  /** How many litres more the order gets. */
  gain: number;
  days: (RouteAt & { trips: Load[] })[];
}

/** Of the places for a new stop, only those with the shortest detours are tried. */
const PLACES_TRIED = 3;

export const tripsOf = (facts: PlanFacts, at: RouteAt): Load[] =>
  (facts.routeAt(at)?.trips ?? []).map(({ terminal, stops }) => ({
    terminal: terminal ?? facts.context.trucks.get(at.truck)?.terminal ?? "",
    parts: stops.flatMap(cargoOf),
  }));

/** The load with `gain` litres more for one order, which is put in at `at` if it is not among its parts. */
export function withMore({ terminal, parts }: Load, order: string, gain: number, at = parts.length): Load {
  const index = parts.findIndex((part) => part.order === order);
  if (index < 0) return { terminal, parts: parts.toSpliced(at, 0, { order, litres: gain }) };
  return { terminal, parts: parts.with(index, { order, litres: parts[index].litres + gain }) };
}

/** Ways to bring more of an order with one crew under these terms, the likeliest first. None is known to work yet. */
export function attemptsFor(facts: PlanFacts, terms: Terms, report: OrderReport): Attempt[] {
  const { context } = facts;
  const { truck, order, keepTogether } = terms;
  const own = addressOf(terms);
  if (facts.routeAt(own)?.locked) return [];
  const short = facts.exactShort(order);
  const least = report.visits.length > 0 ? Math.min(1, short) : leastLitres(order);
  const stationOf = (part: Cargo) => context.orders.get(part.order)?.station ?? truck.terminal;
  const trips = tripsOf(facts, own);
  const maySplit = keepTogether === "none" || facts.maySplit(order);
  const bound = maySplit ? undefined : facts.onlyVisit(report);
  const isBoundHere = bound && keyOf(bound) === keyOf(own);
  const leftOf = (terminal: Site, product: string) =>
    facts.supplyLeft(terminal.id === terms.terminal?.id ? terms.terminal : terminal, product);
  const gainOn = (parts: Cargo[], supply: number, at?: number) => {
    const litres = Math.min(short, Math.floor(supply + TOLERANCE));
    return litres < least - TOLERANCE
      ? 0
      : Math.min(litres, roomOn(facts.problem, truck, parts, { order: order.id, litres, at, ownShare: true }).litres);
  };

  const km = (from: string, to: string) => context.leg(from, to)?.km ?? Infinity;
  const places = trips.flatMap(({ terminal, parts }, index) => {
    if (facts.isFixed({ ...own, trip: index }) || (bound && (!isBoundHere || bound.trip !== index))) return [];
    const path = [terminal, ...parts.map(stationOf), trips[index + 1]?.terminal ?? truck.terminal];
    const isCalledAt = path.slice(1, -1).includes(order.station);
    return path.slice(1).flatMap((next, at) => {
      const splitsStop = at > 0 && next === path[at];
      if (isCalledAt ? next !== order.station || splitsStop : splitsStop) return [];
      const gain = gainOn(parts, leftOf(context.site(terminal), order.product), at);
      const detour = km(path[at], order.station) + km(order.station, next) - km(path[at], next);
      return gain >= least - TOLERANCE && detour < Infinity ? { at, detour, index, gain } : [];
    });
  });
  const attempts = places
    .sort((a, b) => b.gain - a.gain || a.detour - b.detour)
    .filter((place, rank, all) => rank < PLACES_TRIED || all.findIndex(({ gain }) => gain === place.gain) === rank)
    .map(
      ({ index, at, gain }): Attempt => ({
        gain,
        days: [{ ...own, trips: trips.with(index, withMore(trips[index], order.id, gain, at)) }],
      }),
    );

  if (!facts.hasSpareTrip(terms) || (bound && facts.isFixed(bound))) return attempts;

  // What must arrive together moves to the new trip together, and its old terminal has those litres back.
  const moves = (part: Cargo) =>
    keepTogether === "station" ? stationOf(part) === order.station : part.order === order.id;
  const donor = bound ? tripsOf(facts, bound) : [];
  const moved = donor.flatMap(({ parts }) => parts).filter(moves);
  const donorAfter = donor
    .map((load) => ({ ...load, parts: load.parts.filter((part) => !moves(part)) }))
    .filter(({ parts }) => parts.length > 0);
  const movedOf = (product: string) =>
    sum(moved, (part) => (context.orders.get(part.order)?.product === product ? part.litres : 0));
  const supplyOf = (terminal: Site, product: string) =>
    leftOf(terminal, product) + (bound && donor[bound.trip].terminal === terminal.id ? movedOf(product) : 0);
  const terminal = terminalFor(facts.problem, truck, [...moved, { order: order.id, litres: short }], supplyOf);
  const gain = gainOn(moved, supplyOf(terminal, order.product) - movedOf(order.product));
  if (gain < least - TOLERANCE) return attempts;
  const before = isBoundHere ? donorAfter : trips;
  const others = bound && !isBoundHere ? [{ truck: bound.truck, driver: bound.driver, trips: donorAfter }] : [];
  const load = withMore({ terminal: terminal.id, parts: moved }, order.id, gain);
  for (const at of new Set([before.length, facts.goneTrips(own)]))
    attempts.push({ gain, days: [{ ...own, trips: before.toSpliced(at, 0, load) }, ...others] });
  return attempts.sort((a, b) => b.gain - a.gain);
}
