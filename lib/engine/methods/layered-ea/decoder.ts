import { evaluateRoute } from "../../../domain/evaluate";
import { type Context, handlingMinutes, mayVisit, sum } from "../../../domain/evaluate/context";
import type { Order, Truck } from "../../../domain/model/fuel";
import { factorOf } from "../../../domain/model/fuel";
import type { Route } from "../../../domain/model/fuel-plan";
import type { Random } from "../../search/random";
import { type Customer, workingMinutes } from "../common/customers";
import { Legs, roundLength } from "../common/legs";
import type { Genes } from "../common/operators";
import { writeRoute } from "../common/write-plan";
import { layeredOrder } from "./layers";
import { ration } from "./ration";

/** One trip's stations, in the order of their visits. */
interface Round {
  orders: Order[];
  capacity: number;
  km: number;
  minutes: number;
  /** The litres that it cannot bring, weighted by their priority, as a share of its capacity. */
  shortfall: number;
}

export interface Score {
  km: number;
  /** Over all trucks: shortfall over capacity, and any excess over a limit on hours or distance, over that limit. */
  excess: number;
}

const MOST_REMEMBERED = 100_000;

/** Turns a chromosome, which gives each station one of the `trips`, into rounds. A truck is listed once for each trip. */
export class Decoder {
  private readonly legs: Legs;
  private readonly terminals: string[];
  private readonly remembered = new Map<string, Round>();

  constructor(
    private readonly context: Context,
    private readonly customers: Customer[],
    private readonly trips: Truck[],
    private readonly random: Random,
  ) {
    this.terminals = [...new Set(trips.map(({ terminal }) => terminal))];
    this.legs = new Legs(context, [
      ...customers.map(({ site }) => site),
      ...this.terminals.map((id) => context.site(id)),
    ]);
  }

  score(genes: Genes): Score {
    const score = { km: 0, excess: 0 };
    const over = (used: number, limit: number) => Math.max(0, used - limit) / Math.max(1, limit);
    for (const [truck, rounds] of this.days(genes)) {
      const km = sum(rounds, (round) => round.km);
      score.km += km;
      score.excess += sum(rounds, (round) => round.shortfall);
      score.excess += over(km, truck.maxKm ?? Infinity);
      score.excess += over(
        sum(rounds, (round) => round.minutes),
        workingMinutes(truck),
      );
    }
    return score;
  }

  /** Routes that keep every rule: a load is rationed, and a day that is too long loses its last stops. */
  routes(genes: Genes): Route[] {
    return [...this.days(genes)].map(([truck, rounds]) => {
      const trips = rounds.map(({ orders, capacity }) => ration(orders, capacity));
      for (;;) {
        const route = writeRoute(this.context, truck, trips);
        if (route.trips.length === 0 || evaluateRoute(this.context.problem, route).broken.length === 0) return route;
        trips.findLast((trip) => trip.length > 0)?.pop();
      }
    });
  }

  private days(genes: Genes): Map<Truck, Round[]> {
    const stations: number[][] = [];
    for (let station = 0; station < genes.length; station++) {
      stations[genes[station]] ??= [];
      stations[genes[station]].push(station);
    }
    const days = new Map<Truck, Round[]>();
    stations.forEach((given, trip) => {
      const truck = this.trips[trip];
      const key = `${truck.id} ${given}`;
      const round = this.remembered.get(key) ?? this.roundOf(truck, given);
      if (this.remembered.size >= MOST_REMEMBERED) this.remembered.clear();
      this.remembered.set(key, round);
      days.set(truck, [...(days.get(truck) ?? []), round]);
    });
    return days;
  }

  private roundOf(truck: Truck, given: number[]): Round {
    const { context, customers, legs } = this;
    const orderOf = (station: number) => customers[station].orders[0];
    // A trip takes one product: that of which most is asked. What else it was given counts as shortfall.
    const asked = context.problem.products.map((_, product) =>
      sum(given, (station) => customers[station].byProduct[product]),
    );
    const product = context.problem.products[asked.indexOf(Math.max(...asked))].id;
    const carried = given.filter(
      (station) => orderOf(station).product === product && mayVisit(truck, customers[station].site),
    );

    const home = customers.length + this.terminals.indexOf(truck.terminal);
    const stops = layeredOrder(legs.km, home, carried, this.random);
    const orders = stops.map(orderOf);
    const capacity = context.room(truck, product);
    const litres = sum(orders, (order) => order.litres);
    const refused = sum(given, (station) =>
      carried.includes(station) ? 0 : factorOf(orderOf(station)) * orderOf(station).litres,
    );
    const handling =
      handlingMinutes(context.site(truck.terminal), litres) +
      sum(stops, (station) => handlingMinutes(customers[station].site, customers[station].litres));
    return {
      orders,
      capacity,
      km: roundLength(legs.km, home, stops),
      minutes: roundLength(legs.minutes, home, stops) + handling,
      shortfall: (refused + weightedOverload(orders, litres - capacity)) / sum(truck.compartments, (one) => one.litres),
    };
  }
}

/** An overload falls on the lowest priorities first. */
function weightedOverload(orders: Order[], overload: number): number {
  if (overload <= 0) return 0;
  let left = overload;
  return sum(
    orders.toSorted((a, b) => factorOf(a) - factorOf(b)),
    (order) => {
      const short = Math.min(left, order.litres);
      left -= short;
      return factorOf(order) * short;
    },
  );
}
