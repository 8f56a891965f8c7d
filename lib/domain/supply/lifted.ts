import { contextOf } from "../evaluate/context";
import type { Solved } from "../model/saved-plan";
import { accountsOf } from "../progress/accounts";
import { NO_RECORD } from "../progress/fact";
import { ledgerOf } from "../progress/ledger";
import { type Lifting, rackKey } from "./terms";

export function addedUp(liftings: Lifting[]): Lifting[] {
  const totals = new Map<string, Lifting>();
  for (const lifting of liftings)
    totals.set(rackKey(lifting), { ...lifting, litres: lifting.litres + (totals.get(rackKey(lifting))?.litres ?? 0) });
  return [...totals.values()];
}

/** What a plan lifts of each product at each terminal. A trip in the `record` counts by what it really loaded. */
export function liftingsIn({ problem, plan }: Solved<"fuel">, record = NO_RECORD): Lifting[] {
  const { trucks, orders } = contextOf(problem);
  const ledger = ledgerOf(record);
  const recorded = ledger.trips();
  const loaded = recorded.flatMap((trip) => {
    const { terminal = trip.frozen.truck.terminal } = trip.frozen.route.trips[0];
    return accountsOf(ledger, trip, []).map(({ product, lifted }) => ({ terminal, product, litres: lifted }));
  });
  const drops = plan.routes.flatMap(({ truck, trips }) =>
    trips
      .filter(({ id }) => !recorded.some((trip) => trip.id === id))
      .flatMap(({ terminal = trucks.get(truck)?.terminal ?? "", stops }) =>
        stops.flatMap(({ drops }) =>
          drops.map(({ order, litres }) => ({ terminal, product: orders.get(order)?.product ?? "", litres })),
        ),
      ),
  );
  return addedUp([...loaded, ...drops]);
}
