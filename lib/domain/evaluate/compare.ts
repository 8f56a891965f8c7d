import { clockOf } from "../model/clock";
import type { FuelProblem } from "../model/fuel";
import { nameOf } from "../model/words";
import { contextOf } from "./context";
import type { FuelEvaluation, OrderReport } from "./report";

interface Side {
  problem: FuelProblem;
  evaluation: FuelEvaluation;
}

export interface Visit {
  truck: string;
  truckName: string;
  trip: number;
  stop: number;
  start: number;
  /** The same on the clock. */
  time: string;
  /** As the driver reported, or else as planned. */
  delivered: number;
}

/** How one order fares in a plan. */
export interface Fate {
  visits: Visit[];
  outsourced: boolean;
}

export interface OrderChange {
  order: string;
  stationName: string;
  productName: string;
  /** The most telling of what changed, in the order of `CHANGES`. */
  change: (typeof CHANGES)[number];
  /** Missing where that plan's day had no such order. */
  before?: Fate;
  after?: Fate;
}

const CHANGES = ["removed", "added", "truck", "trip", "litres", "time"] as const;

function fateOf(side: Side, report: OrderReport | undefined): Fate | undefined {
  const { trucks } = contextOf(side.problem);
  const visits = report?.visits.map((visit) => ({
    ...visit,
    time: clockOf(side.problem)(visit.start),
    truckName: nameOf(trucks.get(visit.truck) ?? { id: visit.truck }),
  }));
  return visits && { visits: visits.sort((a, b) => a.start - b.start), outsourced: report?.status === "outsourced" };
}

function changeOf(before: Fate | undefined, after: Fate | undefined): OrderChange["change"] | undefined {
  const isServed = (fate?: Fate) => Boolean(fate && (fate.outsourced || fate.visits.length > 0));
  if (isServed(before) !== isServed(after)) return isServed(after) ? "added" : "removed";
  const differs = (part: (visit: Visit) => string | number) =>
    JSON.stringify(before?.visits.map(part) ?? []) !== JSON.stringify(after?.visits.map(part) ?? []);
  if (differs((visit) => visit.truck)) return "truck";
  if (differs((visit) => visit.trip)) return "trip";
  if (differs((visit) => visit.delivered)) return "litres";
  return differs((visit) => Math.round(visit.start)) ? "time" : undefined;
}

/** The orders that two plans deliver differently, the largest kinds of change first. */
export function comparePlans(older: Side, newer: Side): OrderChange[] {
  const [then, now] = [older, newer].map(
    (side) => new Map(side.evaluation.orders.map((report) => [report.order.id, report])),
  );
  const changes = [...new Map([...then, ...now])].flatMap(([id, { order }]): OrderChange[] => {
    const [before, after] = [fateOf(older, then.get(id)), fateOf(newer, now.get(id))];
    const change = changeOf(before, after);
    const context = contextOf(now.has(id) ? newer.problem : older.problem);
    const names = { stationName: context.siteName(order.station), productName: context.productName(order.product) };
    return change ? [{ order: id, ...names, change, before, after }] : [];
  });
  return changes.sort(
    (a, b) => CHANGES.indexOf(a.change) - CHANGES.indexOf(b.change) || a.stationName.localeCompare(b.stationName),
  );
}
