import { freeDrivers, type RouteAt, type TripAt } from "../edit/draft";
import { evaluate } from "../evaluate";
import { type Context, contextOf, mayDrive, mayVisit, sum, volumeFor } from "../evaluate/context";
import { deliveredLitres } from "../evaluate/orders";
import type { FuelEvaluation, OrderReport, RouteReport, TripReport } from "../evaluate/report";
import { loadingSitesOf } from "../model/defaults";
import type { Driver, FuelProblem, Order, Truck } from "../model/fuel";
import type { FuelPlan, Route, Trip } from "../model/fuel-plan";
import type { Site } from "../model/site";
import { type Room as LoadRoom, roomOn } from "../routing/build-route";
import { supplyLeft } from "../routing/supply";

/** A truck, with its driver where there are any. It may have a route, or could have one. */
export interface Crew {
  truck: Truck;
  driver?: Driver;
}

export const addressOf = ({ truck, driver }: Crew): RouteAt => ({ truck: truck.id, driver: driver?.id });
export const keyOf = ({ truck, driver = "" }: RouteAt) => `${truck}\n${driver}`;
export const deliveriesOf = (trip: TripReport) => trip.stops.flatMap((stop) => stop.deliveries);

/** Exactly, where a report has whole litres. */
export function litresByCompartment(truck: Truck, trip: Trip): number[] {
  const drops = trip.stops.flatMap((stop) => stop.drops);
  return truck.compartments.map((_, index) => sum(drops, (drop) => (drop.compartment === index ? drop.litres : 0)));
}

export interface Room extends Crew, LoadRoom {
  trip: TripReport;
  /** The trip's place in its route. */
  index: number;
}

/** The trucks that could serve an order, by access and grade. Many orders share one. */
export interface Fleet {
  mayEnter: Truck[];
  /** Those of them with a compartment for the product. */
  trucks: Truck[];
  /** Where those may load. */
  terminals: Site[];
  /** One crew of each sort, as far as a trip on an empty day can tell them apart. */
  sorts: Crew[];
  /** Those that may make one more trip, the one that is free soonest first. */
  spare: Crew[];
  /** A truck that stays at home, and for which no driver is free. */
  undriven?: Truck;
  /** Each trip of theirs that may still change, the one with most room first. Safe loads are not asked here. */
  rooms: Room[];
  trips: number;
  litres: number;
  capacity: number;
  /** How many of those trips have left, or are locked. */
  fixedTrips: number;
}

/** A plan, judged once, and the facts about it that reasons and remedies ask for again and again. */
export class PlanFacts {
  readonly context: Context;
  readonly evaluation: FuelEvaluation;
  readonly delivered: Map<string, number>;
  /** The trucks that may make a trip at all. */
  readonly working: Truck[];
  private readonly routes: Map<string, Route>;
  private readonly reports: Map<string, RouteReport>;
  private readonly reportsByTruck = new Map<string, RouteReport[]>();
  private readonly lockedTo: Map<string, string>;
  private readonly visits = new Map<string, TripAt>();
  private readonly fleets = new Map<string, Fleet>();

  constructor(
    readonly problem: FuelProblem,
    readonly plan: FuelPlan,
  ) {
    this.context = contextOf(problem);
    this.evaluation = evaluate(problem, plan);
    this.delivered = deliveredLitres(this.context, plan);
    this.routes = new Map(plan.routes.map((route) => [keyOf(route), route]));
    this.reports = new Map(this.evaluation.routes.map((report) => [keyOf(addressOf(report)), report]));
    this.working = problem.trucks.filter((truck) => truck.maxTrips !== 0);
    this.lockedTo = new Map(plan.lockedOrders?.map(({ order, truck }) => [order, truck]));
    for (const report of this.evaluation.routes) {
      this.reportsByTruck.set(report.truck.id, [...this.reportsOn(report.truck), report]);
      for (const [trip, { stops }] of report.trips.entries())
        for (const { station, drops } of stops)
          if (!drops.some(({ litres, actualLitres = litres }) => actualLitres < litres))
            this.visits.set(station, { ...addressOf(report), trip });
    }
  }

  routeAt(at: RouteAt): Route | undefined {
    return this.routes.get(keyOf(at));
  }

  reportAt(at: RouteAt): RouteReport | undefined {
    return this.reports.get(keyOf(at));
  }

  reportsOn(truck: Truck): RouteReport[] {
    return this.reportsByTruck.get(truck.id) ?? [];
  }

  /** A truck's routes, and a new one with each free driver of a different shift or pass. */
  crewsOf(truck: Truck): Crew[] {
    if (!this.problem.drivers) return [{ truck }];
    const free = new Map(
      freeDrivers(this.problem, this.plan, truck.id).map((driver) => [`${driver.shift} ${driver.tags}`, driver]),
    );
    return [...this.reportsOn(truck).map(({ driver }) => driver), ...free.values()].map((driver) => ({
      truck,
      driver,
    }));
  }

  exactShort(order: Order): number {
    return order.litres - (this.delivered.get(order.id) ?? 0);
  }

  supplyLeft(terminal: Site, product: string): number {
    return supplyLeft(this.evaluation, terminal, product);
  }

  /** How many of a route's trips are past changing: those up to the last that has left. */
  goneTrips(at: RouteAt): number {
    return (this.routeAt(at)?.trips.findLastIndex((trip) => trip.left) ?? -1) + 1;
  }

  isFixed(at: TripAt): boolean {
    const route = this.routeAt(at);
    return Boolean(route?.locked || route?.trips[at.trip]?.locked) || at.trip < this.goneTrips(at);
  }

  hasSpareTrip(crew: Crew): boolean {
    const made = sum(this.reportsOn(crew.truck), ({ trips }) => trips.length);
    return !this.routeAt(addressOf(crew))?.locked && made < (crew.truck.maxTrips ?? 1);
  }

  /** The stop that the rest of an order must join, if it or its station takes only one. One that was reported short does not count. */
  onlyVisit({ order, visits }: OrderReport): TripAt | undefined {
    return this.problem.keepTogether === "station"
      ? this.visits.get(order.station)
      : visits.find(({ litres, delivered }) => delivered >= litres);
  }

  lockOf(order: Order): string | undefined {
    return this.lockedTo.get(order.id);
  }

  /** Whether an order may arrive in more than one stop. */
  maySplit(order: Order): boolean {
    const { keepTogether = "order" } = this.problem;
    return keepTogether === "none" || (keepTogether === "order" && !this.context.fitsWhole(order));
  }

  /** The room on a trip for what an order lacks, by every rule of loading. */
  roomFor(order: Order, truck: Truck, trip: TripReport): LoadRoom {
    return roomOn(this.problem, truck, deliveriesOf(trip), {
      order: order.id,
      litres: this.exactShort(order),
      ownShare: true,
    });
  }

  fleetFor(order: Order): Fleet {
    const key = JSON.stringify([order.product, this.context.site(order.station).requires ?? [], this.lockOf(order)]);
    const fleet = this.fleets.get(key) ?? this.gatherFleet(order);
    this.fleets.set(key, fleet);
    return fleet;
  }

  private gatherFleet(order: Order): Fleet {
    const { context, problem } = this;
    const [station, lock] = [context.site(order.station), this.lockOf(order)];
    const mayEnter = this.working.filter(
      (truck) => (lock ?? truck.id) === truck.id && (mayVisit(truck, station) || context.reaches(truck, station)),
    );
    const trucks = mayEnter.filter((truck) => volumeFor(truck, order.product) > 0);
    const isAdmitted = ({ truck, driver }: Crew) => mayVisit(truck, station, driver);
    const pairs = trucks.flatMap(
      (truck): Crew[] =>
        problem.drivers?.filter((driver) => mayDrive(driver, truck)).map((driver) => ({ truck, driver })) ?? [
          { truck },
        ],
    );
    const sortOf = ({ truck, driver }: Crew) =>
      [truck, driver]
        .map((one) => [one?.shift, one?.maxMinutes, one?.rest?.afterDrivingMinutes, one?.rest?.minutes])
        .join() + [truck.terminal, truck.loadsAt, truck.maxKm, driver?.maxDrivingMinutes].join();
    const crews = trucks.flatMap((truck) => this.crewsOf(truck)).filter(isAdmitted);
    const freeAt = (crew: Crew) => this.reportAt(addressOf(crew))?.end ?? (crew.driver ?? crew.truck).shift?.[0] ?? 0;
    const trips = crews.flatMap((crew) =>
      (this.reportAt(addressOf(crew))?.trips ?? []).map((trip, index) => ({ ...crew, trip, index })),
    );
    const open = trips.filter((place) => !this.isFixed({ ...addressOf(place), trip: place.index }));
    const sorts = [
      ...new Map(
        pairs
          .filter(isAdmitted)
          .toReversed()
          .map((crew) => [sortOf(crew), crew]),
      ).values(),
    ];
    const driven = new Set(crews.map(({ truck }) => truck));
    return {
      mayEnter,
      trucks,
      terminals: [...new Set(trucks.flatMap(loadingSitesOf))].map((id) => context.site(id)),
      sorts,
      spare: crews.filter((crew) => this.hasSpareTrip(crew)).sort((a, b) => freeAt(a) - freeAt(b)),
      undriven: pairs.find(
        (crew) => isAdmitted(crew) && !driven.has(crew.truck) && this.reportsOn(crew.truck).length === 0,
      )?.truck,
      rooms: open
        .map((place) => ({ ...place, ...roomOn(problem, place.truck, deliveriesOf(place.trip), { order: order.id }) }))
        .sort((a, b) => b.litres - a.litres || b.volume - a.volume),
      trips: trips.length,
      litres: sum(trips, ({ trip }) => trip.litres),
      capacity: sum(trips, ({ trip }) => trip.capacity),
      fixedTrips: trips.length - open.length,
    };
  }
}
