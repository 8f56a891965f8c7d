import { TOLERANCE } from "../loading/tolerance";
import type { FuelProblem, Truck } from "../model/fuel";
import type { Route, Trip } from "../model/fuel-plan";
import { dayOf, type FuelDay } from "./day";
import { progressAfter } from "./progress";
import { Timetable } from "./timetable";
import { Visit } from "./visit";
import { writeTrips } from "./write-trips";

export interface OrderLitres {
  order: string;
  litres: number;
}

export interface RouteOptions {
  /** Plan nothing before this minute of the day. */
  notBefore?: number;
  /** Trips that stay as they are. They come first in the route, and the new trips follow them. */
  after?: Trip[];
}

export type RouteBuilder = (truckId: string, trips: OrderLitres[][], options?: RouteOptions) => Route;

/** Neighbouring orders of a station share a stop, unless their windows have no moment in common. */
function visitsOf(day: FuelDay, deliveries: OrderLitres[]): Visit[] {
  const visits: Visit[] = [];
  for (const { order, litres } of deliveries) {
    const demand = day.demandOf(order);
    if (!demand || !(litres > 0)) continue;
    const visit = Visit.of(demand, litres);
    const last = visits.at(-1);
    const joined = last?.site === visit.site ? last.joinedBy(visit) : undefined;
    if (joined && (joined.earliest <= joined.deadline || day.oneVisitPerStation)) visits[visits.length - 1] = joined;
    else visits.push(visit);
  }
  return visits;
}

/**
 * Makes routes from a given sequence of deliveries: it packs each trip exactly and picks the best rests and times.
 * Where that cannot be done it still returns a route, and the evaluator says which rule that breaks. Unknown orders
 * and empty trips are left out.
 */
export function routeBuilder(problem: FuelProblem): RouteBuilder {
  const day = dayOf(problem);
  const timetable = new Timetable(day);
  return (truckId, trips, { notBefore = 0, after = [] } = {}) => {
    const truck = problem.trucks[day.truckIndex.get(truckId) ?? -1];
    if (!truck) throw new Error(`Expected a truck of the problem, but found "${truckId}"`);
    const type = day.typeOf(truck, 0, notBefore, progressAfter(problem, truck, after));
    const visits = trips.map((deliveries) => visitsOf(day, deliveries)).filter((trip) => trip.length > 0);
    return { truck: truckId, trips: [...after, ...writeTrips(timetable, type, visits)] };
  };
}

/** How many whole litres more of an order a trip takes beside these deliveries: by volume alone, and by weight too. */
export function roomOn(problem: FuelProblem, truck: Truck, deliveries: OrderLitres[], order: string, ownShare = true) {
  const day = dayOf(problem);
  const [tanker, visits, demand] = [day.tankerOf(truck), visitsOf(day, deliveries), day.demandOf(order)];
  if (!demand) return { volume: 0, litres: 0 };
  const volume = day.loader.room(tanker, visits, demand.product, ownShare ? demand : undefined);
  const byWeight = visits.reduce((kg, visit) => kg - visit.kg, tanker.payloadKg) / demand.kgPerLitre;
  const whole = (litres: number) => Math.floor(Math.max(0, litres) + TOLERANCE);
  return { volume: whole(volume), litres: whole(Math.min(volume, byWeight)) };
}
