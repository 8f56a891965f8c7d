import { evaluate } from "../evaluate";
import { type Context, contextOf, mayVisit, sum, volumeFor } from "../evaluate/context";
import { deliveredLitres } from "../evaluate/orders";
import type { FuelEvaluation, OrderReport, RouteReport, TripReport } from "../evaluate/report";
import type { FuelProblem, Order, Truck } from "../model/fuel";
import type { FuelPlan, Route } from "../model/fuel-plan";
import { roomOn } from "../routing/build-route";

/** What more a trip can take of an order. With `isAboard`, the order may add to compartments that it has. */
export function roomIn(problem: FuelProblem, truck: Truck, trip: TripReport, order: Order, isAboard = true) {
  return roomOn(
    problem,
    truck,
    trip.stops.flatMap((stop) => stop.deliveries),
    { order: order.id, litres: order.litres, ownShare: isAboard },
  );
}

export interface Room {
  truck: Truck;
  trip: TripReport;
  /** The trip's place in the truck's day. */
  index: number;
  volume: number;
  litres: number;
}

/** The trucks that could serve an order, by access and grade. Many orders share one. */
export interface Fleet {
  mayEnter: Truck[];
  /** Those of them with a compartment for the product. */
  trucks: Truck[];
  /** One of each sort, as far as a trip on an empty day can tell them apart. */
  sorts: Truck[];
  /** Those that may make one more trip, the one that is free soonest first. */
  spare: Truck[];
  /** Each trip of theirs that may still change, the one with most room first. */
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
  readonly routes: Map<string, Route>;
  readonly reports: Map<string, RouteReport>;
  /** The trucks that may make a trip at all. */
  readonly working: Truck[];
  private readonly lockedTo: Map<string, string>;
  private readonly visits = new Map<string, { truck: string; trip: number }>();
  private readonly fleets = new Map<string, Fleet>();

  constructor(
    readonly problem: FuelProblem,
    readonly plan: FuelPlan,
  ) {
    this.context = contextOf(problem);
    this.evaluation = evaluate(problem, plan);
    this.delivered = deliveredLitres(this.context, plan);
    this.routes = new Map(plan.routes.map((route) => [route.truck, route]));
    this.reports = new Map(this.evaluation.routes.map((report) => [report.truck.id, report]));
    this.working = problem.trucks.filter((truck) => truck.maxTrips !== 0);
    this.lockedTo = new Map(plan.lockedOrders?.map(({ order, truck }) => [order, truck]));
    for (const { truck, trips } of this.evaluation.routes)
      for (const [trip, { stops }] of trips.entries())
        for (const { station, drops } of stops)
          if (!drops.some(({ litres, actualLitres = litres }) => actualLitres < litres))
            this.visits.set(station, { truck: truck.id, trip });
  }

  exactShort(order: Order): number {
    return order.litres - (this.delivered.get(order.id) ?? 0);
  }

  /** How many of a truck's trips are past changing: those up to the last that has left. */
  goneTrips(truck: string): number {
    return (this.routes.get(truck)?.trips.findLastIndex((trip) => trip.left) ?? -1) + 1;
  }

  isFixed(truck: string, trip: number): boolean {
    const route = this.routes.get(truck);
    return Boolean(route?.locked || route?.trips[trip]?.locked) || trip < this.goneTrips(truck);
  }

  hasSpareTrip(truck: Truck): boolean {
    const route = this.routes.get(truck.id);
    return !route?.locked && (route?.trips.length ?? 0) < (truck.maxTrips ?? 1);
  }

  /** The stop that the rest of an order must join, if it or its station takes only one. One that was reported short does not count. */
  onlyVisit({ order, visits }: OrderReport): { truck: string; trip: number } | undefined {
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

  fleetFor(order: Order): Fleet {
    const key = JSON.stringify([order.product, this.context.site(order.station).requires ?? [], this.lockOf(order)]);
    const fleet = this.fleets.get(key) ?? this.gatherFleet(order);
    this.fleets.set(key, fleet);
    return fleet;
  }

  private gatherFleet(order: Order): Fleet {
    const [station, lock] = [this.context.site(order.station), this.lockOf(order)];
    const mayEnter = this.working.filter((truck) => (lock ?? truck.id) === truck.id && mayVisit(truck, station));
    const trucks = mayEnter.filter((truck) => volumeFor(truck, order.product) > 0);
    const sortOf = (truck: Truck) =>
      [
        truck.terminal,
        truck.shift,
        truck.maxMinutes,
        truck.maxKm,
        truck.rest?.afterDrivingMinutes,
        truck.rest?.minutes,
      ].join();
    const freeAt = (truck: Truck) => this.reports.get(truck.id)?.end ?? truck.shift?.[0] ?? 0;
    const trips = trucks.flatMap((truck) =>
      (this.reports.get(truck.id)?.trips ?? []).map((trip, index) => ({ truck, trip, index })),
    );
    const open = trips.filter(({ truck, index }) => !this.isFixed(truck.id, index));
    return {
      mayEnter,
      trucks,
      sorts: [...new Map(trucks.toReversed().map((truck) => [sortOf(truck), truck])).values()],
      spare: trucks.filter((truck) => this.hasSpareTrip(truck)).sort((a, b) => freeAt(a) - freeAt(b)),
      rooms: open
        .map((place) => ({ ...place, ...roomIn(this.problem, place.truck, place.trip, order, false) }))
        .sort((a, b) => b.litres - a.litres || b.volume - a.volume),
      trips: trips.length,
      litres: sum(trips, ({ trip }) => trip.litres),
      capacity: sum(trips, ({ trip }) => trip.capacity),
      fixedTrips: trips.length - open.length,
    };
  }
}
