import type { Visit } from "../../../domain/routing/visit";
import type { Random } from "../../search/random";
import type { Solution } from "../state/solution";
import type { Trip } from "../state/trip";

/** Where a string was taken out of a trip. */
export interface Gap {
  trip: Trip;
  position: number;
}

function litresBefore({ trip, position }: Gap): number {
  let litres = 0;
  for (let at = 0; at < position; at++) litres += trip.visits[at].litres;
  return litres;
}

/**
 * Has two ruined trips trade what lies beyond their gaps. That moves many stops at once, which insertion could only do
 * by way of far worse solutions. The trade is made if the loads fit and it adds less than `mostCost` in distance.
 */
export function cross(solution: Solution, one: Gap, other: Gap, mostCost: number, random: Random): boolean {
  const { distances } = solution.day;
  const [a, b] = [one.trip, other.trip];
  if (a.count === 0 || b.count === 0) return false;
  // Turned: the two beginnings make one trip and the two ends another, so half of each is driven backwards.
  const turned = distances.symmetric && !solution.fleet.hasWindows && random.chance(0.5);
  const [aFrom, aTo] = [a.siteBefore(one.position), a.sites[one.position]];
  const [bFrom, bTo] = [b.siteBefore(other.position), b.sites[other.position]];
  const newKm = turned
    ? distances.km(aFrom, bFrom) + distances.km(aTo, bTo)
    : distances.km(aFrom, bTo) + distances.km(bFrom, aTo);
  if ((newKm - a.legs[one.position] - b.legs[other.position]) * a.type.perKm > mostCost) return false;

  const aLitres = litresBefore(one) + (turned ? litresBefore(other) : b.litres - litresBefore(other));
  const bLitres = a.litres + b.litres - aLitres;
  if (aLitres > a.type.tanker.volume || bLitres > b.type.tanker.volume) return false;

  const [aHead, aTail] = [a.visits.slice(0, one.position), a.visits.slice(one.position, a.count)];
  const [bHead, bTail] = [b.visits.slice(0, other.position), b.visits.slice(other.position, b.count)];
  const forA = aHead.concat(turned ? bHead.reverse() : bTail);
  const forB = turned ? aTail.reverse().concat(bTail) : bHead.concat(aTail);
  if (!canTake(solution, a, forA) || !canTake(solution, b, forB)) return false;
  solution.rewrite(a, []);
  solution.rewrite(b, forB);
  solution.rewrite(a, forA);
  solution.settle(a.duty);
  solution.settle(b.duty);
  return true;
}

function canTake({ costing, loader, tours, fleet }: Solution, trip: Trip, visits: Visit[]): boolean {
  const { type } = trip;
  if (!visits.every((visit) => type.admits(visit) && trip.terminal.supplies(visit))) return false;
  if (!type.tanker.packsFreely && loader.overload(type.tanker, visits) === Infinity) return false;
  if (!fleet.timed) return true;
  const tour = tours[trip.duty];
  const slot = tour.slotOf(trip.id);
  return costing.costWith(tour, slot, slot + 1, trip.terminal, visits, visits.length) < Infinity;
}
