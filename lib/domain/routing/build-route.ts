import { contextOf } from "../evaluate/context";
import type { RouteReport } from "../evaluate/report";
import { TOLERANCE } from "../loading/tolerance";
import type { FuelProblem, Truck } from "../model/fuel";
import type { Route, Trip } from "../model/fuel-plan";
import { Bays } from "./bays";
import { reservationOf } from "./booking";
import { dayOf, type FuelDay } from "./day";
import type { DaySite } from "./day-site";
import { progressAfter } from "./progress";
import { Timetable } from "./timetable";
import type { TruckType } from "./truck-type";
import { Visit } from "./visit";
import { writeRoute } from "./write-route";

export interface OrderLitres {
  order: string;
  litres: number;
}

export interface RouteOptions {
  driver?: string;
  /** By trip: where it loads. Where none is given, at the nearest of the truck's terminals that has its products. */
  terminals?: (string | undefined)[];
  /** Plan nothing before this minute of the day. */
  notBefore?: number;
  /** Trips that stay as they are. They come first in the route, and the new trips follow them. */
  after?: Trip[];
  /** The rests on the way to the first of those. */
  rests?: number;
  /** The plan's other routes, which keep their bays and their turns with the truck. */
  beside?: RouteReport[];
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

/** Of a type's terminals, the one that has the products and is cheapest for a trip by itself. */
export function likeliestTerminal({ distances, places }: FuelDay, type: TruckType, visits: readonly Visit[]): DaySite {
  const { terminals, home, perKm } = type;
  if (terminals.length <= 1) return terminals[0] ?? places[home];
  const costOf = (terminal: DaySite) =>
    visits.reduce(
      (cost, visit) => cost + (terminal.supplies(visit) ? terminal.priceOf(visit) : Infinity),
      perKm * (distances.km(home, terminal.index) + distances.km(terminal.index, visits[0].site)),
    );
  return terminals.reduce((best, terminal) => (costOf(terminal) < costOf(best) ? terminal : best));
}

/**
 * Makes routes from a given sequence of deliveries: it loads each trip exactly and picks the best rests and times.
 * Where that cannot be done it still returns a route, and the evaluator says which rule that breaks. Unknown orders
 * and empty trips are left out.
 */
export function routeBuilder(problem: FuelProblem): RouteBuilder {
  const day = dayOf(problem);
  const timetable = new Timetable(day);
  const hasBays = day.places.some(({ bays }) => bays < Infinity);
  return (truckId, trips, { driver, terminals = [], notBefore, after = [], rests, beside = [] } = {}) => {
    const truck = problem.trucks[day.truckIndex.get(truckId) ?? -1];
    if (!truck) throw new Error(`Expected a truck of the problem, but found "${truckId}"`);
    const given = {
      truck: truckId,
      ...(driver && { driver }),
      ...(rests && after.length > 0 && { rests }),
      trips: after,
    };
    const { route, progress } =
      after.length > 0 ? progressAfter(problem, given) : { route: given, progress: undefined };
    const type = day.typeOf(truck, 0, 0, { driver: contextOf(problem).drivers.get(driver ?? ""), notBefore, progress });
    const runs = trips.flatMap((deliveries, at) => {
      const visits = visitsOf(day, deliveries);
      if (visits.length === 0) return [];
      return { visits, terminal: day.placeOf(terminals[at] ?? "") ?? likeliestTerminal(day, type, visits) };
    });

    const bays = new Bays();
    for (const other of hasBays ? beside : []) bays.add(0, reservationOf(day, other).loadings);
    const turns = beside.filter((other) => other.truck.id === truckId).map((other) => reservationOf(day, other));
    return writeRoute(timetable, type, route, runs, { others: { bays, owner: 1, turns } });
  };
}

/** How many whole litres more of an order a trip takes. Each figure keeps one more rule than the last. */
export interface Room {
  volume: number;
  /** Within the payload too. */
  weight: number;
  /** With least fills, bands and axles too, if `litres` were asked for. It is then no more than those. */
  litres: number;
}

/**
 * The room for an order beside a trip's deliveries. It goes before the delivery `at`, by default where its station is
 * or else last. With `ownShare` it may add to compartments that it has.
 */
export function roomOn(
  problem: FuelProblem,
  truck: Truck,
  deliveries: OrderLitres[],
  more: { order: string; litres?: number; at?: number; ownShare?: boolean },
): Room {
  const day = dayOf(problem);
  const [tanker, visits, demand] = [day.tankerOf(truck), visitsOf(day, deliveries), day.demandOf(more.order)];
  if (!demand) return { volume: 0, weight: 0, litres: 0 };
  const whole = (litres: number) => Math.floor(Math.max(0, litres) + TOLERANCE);
  const volume = day.loader.room(tanker, visits, demand.product, more.ownShare ? demand : undefined);
  const byWeight = visits.reduce((kg, visit) => kg - visit.kg, tanker.payloadKg) / demand.kgPerLitre;
  const room = { volume: whole(volume), weight: whole(Math.min(volume, byWeight)) };
  if (!tanker.guarded || more.litres === undefined || room.weight === 0) return { ...room, litres: room.weight };

  const there = deliveries.findIndex(({ order }) => day.demandOf(order)?.place === demand.place);
  const { at = there < 0 ? deliveries.length : there, order } = more;
  const loadWith = (litres: number) => visitsOf(day, deliveries.toSpliced(at, 0, { order, litres }));
  const wanted = Math.min(room.weight, more.litres);
  const most = day.loader.mostThatIsSafe(tanker, loadWith(wanted), demand, wanted);
  const litres = [wanted, whole(most), Math.ceil(most)].find((some) => day.loader.isSafe(tanker, loadWith(some)));
  return { ...room, litres: litres ?? 0 };
}
