import { type Delivery, Visit } from "../../../domain/routing/visit";
import type { Run } from "../../../domain/routing/write-route";
import type { OrderBook } from "../day/order-book";
import { savedTripsOf } from "../state/snapshot";
import type { Solution } from "../state/solution";

// A note is some trucks' days as plain numbers, which pass between threads far quicker than a plan. Unlike a plan it
// may hold an overload. Each list in it begins with its length.

export function writeNote(solution: Solution, trucks: number[]): number[] {
  const note = [trucks.length];
  for (const truck of trucks) {
    const trips = savedTripsOf(solution, truck);
    note.push(truck, trips.length);
    for (const { terminal, visits, locked } of trips) {
      note.push(terminal.index, Number(locked), visits.length);
      for (const { deliveries } of visits) {
        note.push(deliveries.length);
        for (const { demand, litres } of deliveries) note.push(demand.index, litres);
      }
    }
  }
  return note;
}

/** Each truck with its trips. */
export function readNote({ day }: Solution, book: OrderBook, note: number[]): [number, Run[]][] {
  let at = 0;
  const next = () => note[at++];
  const listOf = <Item>(read: () => Item) => {
    const items: Item[] = [];
    for (let left = next(); left > 0; left--) items.push(read());
    return items;
  };
  const delivery = (): Delivery => ({ demand: day.demands[next()], litres: next() });
  const visit = () => {
    const deliveries = listOf(delivery);
    const whole = book.orderVisit[deliveries[0].demand.index];
    return deliveries.length === 1 && deliveries[0].litres === whole.litres ? whole : new Visit(deliveries);
  };
  const trip = (): Run => ({ terminal: day.places[next()], locked: next() === 1, visits: listOf(visit) });
  return listOf(() => [next(), listOf(trip)]);
}
