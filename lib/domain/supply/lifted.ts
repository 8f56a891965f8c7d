import { contextOf } from "../evaluate/context";
import type { Solved } from "../model/saved-plan";
import { type Lifting, rackKey } from "./terms";

export function addedUp(liftings: Lifting[]): Lifting[] {
  const totals = new Map<string, Lifting>();
  for (const lifting of liftings)
    totals.set(rackKey(lifting), { ...lifting, litres: lifting.litres + (totals.get(rackKey(lifting))?.litres ?? 0) });
  return [...totals.values()];
}

/** What a plan lifts of each product at each terminal. */
export function liftingsIn({ problem, plan }: Solved<"fuel">): Lifting[] {
  const { trucks, orders } = contextOf(problem);
  const drops = plan.routes.flatMap(({ truck, trips }) =>
    trips.flatMap(({ terminal = trucks.get(truck)?.terminal ?? "", stops }) =>
      stops.flatMap(({ drops }) =>
        drops.map(({ order, litres }) => ({ terminal, product: orders.get(order)?.product ?? "", litres })),
      ),
    ),
  );
  return addedUp(drops);
}
