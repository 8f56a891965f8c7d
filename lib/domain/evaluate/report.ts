import type { Breach, Rule } from "../findings/broken-rules";
import type { Driver, Order, Priority, TimeWindow, Truck } from "../model/fuel";
import type { FuelSummary } from "../model/fuel-plan";

// In these reports, litres are whole and add up: drops to their stop, compartment, trip and order, and all of those to
// the totals. Only `summary` keeps fractions of a litre. Times are minutes after midnight.

export type { Rule };

/** Where a rule is broken: ids for truck, order and station, and indexes from 0 for trip, stop and compartment. */
export interface PlanPosition {
  truck?: string;
  /** With drivers a truck may have several routes, and `trip` counts within this driver's. */
  driver?: string;
  trip?: number;
  stop?: number;
  compartment?: number;
  order?: string;
  station?: string;
}

export interface BrokenRule extends PlanPosition {
  rule: Rule;
  finding: Breach;
  /** The finding as a whole sentence, which names the place. */
  message: string;
}

/** The parts add up to the plan's cost. */
export interface CostParts {
  fixed: number;
  distance: number;
  hours: number;
  trips: number;
  /** The terminals' `pricePerLitre` for what is lifted. */
  fuel: number;
  outsourcing: number;
  shortfall: number;
  waiting: number;
  lateness: number;
  dissatisfaction: number;
}

export interface DropReport {
  order: string;
  station: string;
  product: string;
  compartment: number;
  /** The index of its stop in the trip. */
  stop: number;
  litres: number;
  kg: number;
  actualLitres?: number;
}

export interface CompartmentReport {
  index: number;
  capacity: number;
  /** What it holds on this trip. */
  product?: string;
  dedicatedTo?: string;
  litres: number;
  kg: number;
  drops: DropReport[];
}

/** One order at one stop. */
export interface DeliveryReport {
  order: string;
  product: string;
  litres: number;
  window?: TimeWindow;
  lateMinutes: number;
  /** From 0 to 1, for an order with a due time. */
  satisfaction?: number;
}

export interface StopReport {
  station: string;
  /** The leg that leads here. */
  km: number;
  driveMinutes: number;
  rests: number;
  arrival: number;
  start: number;
  end: number;
  waitMinutes: number;
  /** Of its latest order. */
  lateMinutes: number;
  /** The mean of its orders that have a due time. */
  satisfaction?: number;
  litres: number;
  deliveries: DeliveryReport[];
  drops: DropReport[];
}

export interface TripReport {
  terminal: string;
  /** Loading starts. */
  start: number;
  departure: number;
  /** At the next trip's terminal, or else home. */
  end: number;
  /** A route's first trip has the drive from home to its terminal too. */
  km: number;
  /** The truck broke down after the last stop. What it had still to deliver is no longer in this trip. */
  brokeDown: boolean;
  /** The leg after the last stop. */
  back: { km: number; driveMinutes: number; rests: number };
  litres: number;
  capacity: number;
  /** Litres over capacity, from 0 to 1. */
  fill: number;
  kg: number;
  /** What each axle bears on leaving the terminal, and then on leaving each stop. Empty for a truck with no `axles`. */
  axleKg: number[][];
  compartments: CompartmentReport[];
  stops: StopReport[];
}

/** A stretch of a truck's day. Spans follow each other with no gap, from leaving home to being back. */
export interface Span {
  kind: "loading" | "driving" | "resting" | "waiting" | "unloading";
  from: number;
  to: number;
  trip: number;
  /** The stop that it leads to or is at. There is none at the terminal or on the way back. */
  stop?: number;
  /** The site where it happens, or that the truck is heading for. */
  site: string;
  /** On the road: the site that the truck came from, and the shares of the leg behind it as the span starts and ends. */
  leg?: { origin: string; share: [from: number, to: number] };
}

export interface RouteReport {
  truck: Truck;
  driver?: Driver;
  /** The leg from home to the first loading. */
  approach: TripReport["back"];
  trips: TripReport[];
  spans: Span[];
  /** From leaving home to being back. */
  start: number;
  end: number;
  km: number;
  litres: number;
  /** Of all its trips together. */
  capacity: number;
  fill: number;
  driveMinutes: number;
  waitMinutes: number;
  /** Its share of the plan's cost: all but shortfall and outsourcing. A truck's first route pays its fixed cost. */
  cost: number;
  costParts: CostParts;
  /** The rules that this route breaks by itself. */
  broken: BrokenRule[];
}

export interface OrderReport {
  order: Order;
  priority: Priority;
  status: "delivered" | "short" | "unplanned" | "outsourced";
  /** `ordered` is `delivered + outsourced + short`. */
  ordered: number;
  /** By the drivers' reports where there are any, and else by the plan. Litres reported beyond the order do not count. */
  delivered: number;
  outsourced: number;
  short: number;
  /** What its shortfall or its carrier costs. */
  cost: number;
  /** `litres` are as planned, and `delivered` is the visit's part of the order's. */
  visits: {
    truck: string;
    driver?: string;
    trip: number;
    stop: number;
    start: number;
    litres: number;
    delivered: number;
  }[];
}

export interface Totals {
  ordered: number;
  delivered: number;
  outsourced: number;
  short: number;
  shortOrders: number;
  /** The share of ordered litres that our trucks or a carrier bring, from 0 to 1. */
  servedShare: number;
  /** Litres over the capacity of the trips that are driven. */
  fill: number;
  stops: number;
  lateStops: number;
  /** The share of stops that are not late. */
  onTimeShare: number;
  lateMinutes: number;
  waitMinutes: number;
  driveMinutes: number;
  /** From leaving home to being back, over all routes. */
  workMinutes: number;
  /** The mean over deliveries that have a due time, from 0 to 1. */
  satisfaction?: number;
}

/** One product at a terminal that has `supply`. */
export interface LiftReport {
  terminal: string;
  product: string;
  litres: number;
  allocation?: number;
  pricePerLitre: number;
}

export interface FuelEvaluation {
  kind: "fuel";
  /** Empty for a plan that may be driven. */
  broken: BrokenRule[];
  /** The rules broken by trips in the day's record. They are history, and are not in `broken`. */
  past?: BrokenRule[];
  summary: FuelSummary;
  costParts: CostParts;
  totals: Totals;
  lifted: LiftReport[];
  /** In the plan's order, without routes of unknown trucks. Trips and stops keep the plan's indexes. */
  routes: RouteReport[];
  /** In the problem's order. */
  orders: OrderReport[];
}
