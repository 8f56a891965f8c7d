import type { TruckType } from "../../../domain/routing/truck-type";
import type { Random } from "../../search/random";
import type { OrderBook } from "../day/order-book";
import { SETTINGS } from "../settings";
import { clearTour, savedTripsOf } from "../state/snapshot";
import type { Solution } from "../state/solution";
import type { Trip } from "../state/trip";
import type { Queue } from "./queue";

const { clusters: settings } = SETTINGS;

/** Takes up or gives up many orders at once, since a truck, a driver or a trip may pay only over all of them. */
export class Clusters {
  /** Whether some order costs so little to leave, short or to a carrier, that a truck's day might not pay. */
  readonly mayNotPay: boolean;

  constructor(
    private readonly solution: Solution,
    private readonly book: OrderBook,
    private readonly queue: Queue,
    private readonly random: Random,
  ) {
    const { fleet } = solution;
    const fixed = fleet.types.reduce((most, type) => Math.max(most, type.fixed + type.truckFixed || 0), 0);
    this.mayNotPay = book.open.some(
      ({ absentCost, place }) => absentCost < fixed + (fleet.terminals.near(place.index)[0]?.leastCost ?? 0),
    );
  }

  /** Queues unserved orders around one of them, up to a day's loads. Where no truck is free, they take a poor trip's place. */
  open(): void {
    const { solution, random, queue } = this;
    const { ledger, day, fleet } = solution;
    const anyShort = () => day.demands[ledger.short.items[random.below(ledger.short.size)]].place.index;
    const nearer = (a: number, b: number) => (queue.remotenessOf(b) < queue.remotenessOf(a) ? b : a);
    const centre = nearer(anyShort(), anyShort());
    const types = fleet.terminals.near(centre)[0]?.types;
    if (!types) return;
    const givenUp = !this.mayNotPay || random.chance(settings.replaceRate) ? this.poorTripOf(types) : null;
    const { tanker, maxTrips } = givenUp?.type ?? random.pick(types);
    const mostLitres = givenUp
      ? random.between(settings.leastLoad, settings.mostLoad) * tanker.capacity
      : maxTrips * tanker.capacity;
    // A cluster twice as large is drawn half as often, so that no size takes most of the time.
    const mostOrders = Math.min(settings.mostOrders, settings.leastOrders / (1 - random.next()));
    if (givenUp) this.giveUp(givenUp);

    let litres = 0;
    const add = (site: number) => {
      const before = queue.size;
      queue.addStation(site);
      for (let at = before; at < queue.size; at++)
        for (const { demand } of queue.visits[at].deliveries) litres += ledger.lacks(demand);
      return litres < mostLitres && queue.size < mostOrders;
    };
    const wantsMore = this.book.neighbours.of(centre).every(add);
    if (wantsMore && this.mayNotPay) for (let tries = 2 * mostOrders; tries > 0 && add(anyShort()); ) tries--;
  }

  /** Takes all trips off a duty, so that each of its orders must pay its own way elsewhere. */
  close(): void {
    const { solution, random, queue } = this;
    const { running, trips } = solution;
    if (running.size === 0) return;
    const trip = trips[running.items[random.below(running.size)]];
    const runs = savedTripsOf(solution, trip.duty);
    if (!solution.mayChange(trip) || runs.some(({ locked }) => locked)) return;
    const isOneTrip = random.chance(0.5);
    const visits = isOneTrip ? trip.toList() : runs.flatMap((run) => run.visits);
    if (isOneTrip) {
      solution.rewrite(trip, []);
      solution.settle(trip.duty);
    } else clearTour(solution, trip.duty);
    for (const visit of visits) queue.addRemoved(visit);
  }

  /** Of a few trips of these trucks, the one that carries least for its share of the day. */
  private poorTripOf(types: readonly TruckType[]): Trip | null {
    const { solution, random } = this;
    const { garage, tours, trips } = solution;
    let [poorest, least]: [Trip | null, number] = [null, Infinity];
    for (let draws = settings.tripsDrawn; draws > 0; draws--) {
      const { index } = random.pick(types);
      if (garage.working[index] === 0) continue;
      const tour = tours[garage.duties[index][random.below(garage.working[index])]];
      const trip = trips[tour.trips[random.below(tour.count)]];
      const { tanker, longestDay, maxTrips } = trip.type;
      const merit = trip.litres / tanker.capacity / (1 / maxTrips + trip.driving / longestDay);
      if (merit < least && !trip.locked) [poorest, least] = [trip, merit];
    }
    return poorest;
  }

  private giveUp(trip: Trip): void {
    const visits = trip.toList();
    this.solution.rewrite(trip, []);
    this.solution.settle(trip.duty);
    // What such an order has left in other trips may be below its minimum.
    for (const visit of visits)
      if (!visit.whole && visit.deliveries.some(({ demand }) => demand.minLitres > 0)) this.queue.addRemoved(visit);
  }
}
