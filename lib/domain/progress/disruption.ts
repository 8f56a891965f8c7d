import type { Judged } from "../edit/draft";
import { comparePlans, type Fate, type OrderChange } from "../evaluate/compare";
import { sum } from "../evaluate/context";
import { runningCostOf } from "../evaluate/figures";
import { groupBy } from "../model/collections";

/** A delivery that comes within this many minutes of its published time needs no call to anybody. */
const SAME_TIME_MINUTES = 15;
/** How much of a whole change each kind is. Another time or trip on the same truck is a smaller one. */
const WEIGHTS: Record<OrderChange["change"], number> = {
  removed: 1,
  added: 1,
  truck: 1,
  litres: 1,
  trip: 0.25,
  time: 0.25,
};

const startOf = (fate?: Fate) => fate?.visits.at(-1)?.start ?? 0;

/** The deliveries still to come that differ from what drivers and stations were told. */
export function changesFrom(told: Judged, plan: Judged): OrderChange[] {
  const gone = new Set(
    plan.plan.routes
      .flatMap(({ trips }) => trips.flatMap((trip) => (trip.left ? trip.stops.flatMap(({ drops }) => drops) : [])))
      .map(({ order }) => order),
  );
  const open = new Set(
    plan.plan.routes
      .flatMap(({ trips }) => trips.flatMap((trip) => (trip.left ? [] : trip.stops.flatMap(({ drops }) => drops))))
      .map(({ order }) => order),
  );
  return comparePlans(told, plan).filter(({ order, change, before, after }) => {
    if (gone.has(order) && !open.has(order)) return false;
    return WEIGHTS[change] === 1 || Math.abs(startOf(before) - startOf(after)) >= SAME_TIME_MINUTES;
  });
}

/** The price of one change: what it costs, on average, to make one of that plan's deliveries. */
export function changePriceOf({ evaluation }: Judged): number {
  return (
    runningCostOf(evaluation.costParts) /
    Math.max(
      1,
      sum(evaluation.orders, ({ visits }) => visits.length),
    )
  );
}

/** A plan's cost, with the price of its changes. */
export const pricedCost = (told: Judged, plan: Judged) =>
  plan.evaluation.summary.cost + changePriceOf(told) * sum(changesFrom(told, plan), ({ change }) => WEIGHTS[change]);

/** Each change under every truck that gains or loses by it. One that concerns no truck is under "". */
export function byTruck(changes: OrderChange[]): Map<string, OrderChange[]> {
  const pairs = changes.flatMap((change) => {
    const visits = [...(change.before?.visits ?? []), ...(change.after?.visits ?? [])];
    return [...new Set(visits.length > 0 ? visits.map(({ truckName }) => truckName) : [""])].map((truck) => ({
      truck,
      change,
    }));
  });
  const sorted = pairs.sort((a, b) => a.truck.localeCompare(b.truck, "en", { numeric: true }));
  return new Map(
    [...groupBy(sorted, ({ truck }) => truck)].map(([truck, own]) => [truck, own.map(({ change }) => change)]),
  );
}
