import { evaluate } from "../evaluate";
import { contextOf } from "../evaluate/context";
import { orderOf } from "../findings/wording";
import type { FuelProblem } from "../model/fuel";
import type { FuelPlan } from "../model/fuel-plan";
import { capitalised, truckText } from "../model/words";

/**
 * Why the day as it is now cannot be planned around the trips that have left, if it cannot. Planning on regardless
 * would forget a load that is on the road, and send it a second time.
 */
export function conflictWithLeftTrips(planned: FuelProblem, plan: FuelPlan, live: FuelProblem): string | undefined {
  const [then, now] = [contextOf(planned), contextOf(live)];
  const routes = plan.routes
    .map(({ truck, trips }) => ({ truck, trips: trips.slice(0, trips.findLastIndex((trip) => trip.left) + 1) }))
    .filter(({ trips }) => trips.length > 0);

  for (const { truck, trips } of routes) {
    const name = truckText(then.trucks.get(truck) ?? { id: truck });
    if (!now.trucks.has(truck))
      return capitalised(
        `${name} has left, but is no longer in service. Put it back in service, and report it as broken down.`,
      );
    for (const drop of trips.flatMap((trip) => trip.stops).flatMap((stop) => stop.drops)) {
      const order = then.orders.get(drop.order);
      if (order && !now.orders.has(order.id))
        return capitalised(
          `${orderOf({ order: then.orderName(order) })} was cancelled after it left on ${name}. Mark that trip as not left to plan it again.`,
        );
    }
  }
  const [fault] = evaluate(live, { ...plan, routes, outsourced: [] }).broken;
  return (
    fault &&
    `A trip that has left no longer fits the day. ${fault.message} Undo that change, or mark the trip as not left.`
  );
}
