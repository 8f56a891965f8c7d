import { type Context, mayVisit, sum } from "../../../domain/evaluate/context";
import { resolveTruck } from "../../../domain/model/defaults";
import type { Truck } from "../../../domain/model/fuel";
import { truckKind } from "../../../domain/model/truck-kind";
import { type Customer, workingTrucks } from "../common/customers";
import { type Linear, minus, type Program, times, type Variable } from "./program";

/** A variable for each customer, and none where the answer can only be no. */
type ByCustomer = (Variable | undefined)[];

export interface TruckVariables {
  truck: Truck;
  /** The paper's y: it serves this customer. */
  serves: ByCustomer;
  /** The paper's x from and to the depot: this customer is its first, or its last. */
  first: ByCustomer;
  last: ByCustomer;
}

/**
 * Trucks that are alike. In the paper each truck has its own x between stations. Here a kind shares them, or the
 * search would try each plan again with the trucks' names exchanged.
 */
export interface Kind {
  name: string;
  trucks: TruckVariables[];
  arcs: ByCustomer[];
}

/** Who serves whom in what order: the paper's objective (1), and its constraints (2) to (5), (7) and (8). */
export class Routing {
  readonly kinds: Kind[];
  readonly trucks: TruckVariables[];

  constructor(
    private readonly program: Program,
    private readonly context: Context,
    readonly customers: Customer[],
    ceiling: number,
  ) {
    const alike = new Map<string, Truck[]>();
    for (const truck of workingTrucks(context)) {
      const others = alike.get(truckKind(truck)) ?? [];
      if (this.leastCost(truck, others.length + 1) <= ceiling) alike.set(truckKind(truck), [...others, truck]);
    }
    this.kinds = [...alike.values()].map((trucks) => this.addKind(trucks));
    this.trucks = this.kinds.flatMap(({ trucks }) => trucks);
    for (const customer of customers.keys()) program.atMost(this.visited(customer), 1);
    this.forbidSubtours();
    this.limitDistance();
  }

  visited(customer: number): Linear {
    return this.trucks.map(({ serves }) => serves[customer]);
  }

  /** Some truck drives straight from one customer to the other. */
  arc(from: number, to: number): Linear {
    return this.kinds.map(({ arcs }) => arcs[from][to]);
  }

  /** The drive between customers, or from or to a terminal given by its id. Two orders of one station share a stop. */
  leg(from: number | string, to: number | string): { km: number; minutes: number } | undefined {
    const [origin, destination] = [from, to].map((end) =>
      typeof end === "string" ? end : this.customers[end].site.id,
    );
    const isShared = origin === destination && typeof from === "number" && typeof to === "number";
    return isShared ? { km: 0, minutes: 0 } : this.context.leg(origin, destination);
  }

  /** Each pair of customers with a road between them. */
  *pairs(): Generator<{ from: number; to: number; km: number; minutes: number }> {
    for (const from of this.customers.keys()) {
      for (const to of this.customers.keys()) {
        const leg = from === to ? undefined : this.leg(from, to);
        if (leg) yield { from, to, ...leg };
      }
    }
  }

  /** The least that `count` such trucks cost, each with its own first and last stop. No cheap plan has very many. */
  private leastCost(truck: Truck, count: number): number {
    if (count > this.customers.length) return Infinity;
    const { fixed, perTrip, perKm } = resolveTruck(truck).cost;
    const shortest = (legTo: (customer: number) => { km: number } | undefined) => {
      const lengths = this.customers.map((_, customer) => legTo(customer)?.km ?? Infinity).sort((a, b) => a - b);
      return sum(lengths.slice(0, count), (km) => km);
    };
    const km =
      shortest((first) => this.leg(truck.terminal, first)) + shortest((last) => this.leg(last, truck.terminal));
    return km === Infinity ? Infinity : count * (fixed + perTrip) + perKm * km;
  }

  private addKind(alike: Truck[]): Kind {
    const { program, customers } = this;
    const allowed = customers.map(({ site }) => mayVisit(alike[0], site));
    const trucks = alike.map((truck, rank) =>
      this.addTruck(
        truck,
        allowed.map((may, customer) => may && customer >= rank),
      ),
    );
    const arcs = customers.map((): ByCustomer => []);
    const { perKm } = resolveTruck(alike[0]).cost;
    for (const { from, to, km } of this.pairs()) {
      if (!allowed[from] || !allowed[to]) continue;
      arcs[from][to] = program.binary();
      program.charge(perKm * km, arcs[from][to]);
    }

    for (const customer of customers.keys()) {
      const served = trucks.map(({ serves }) => serves[customer]);
      program.equal([arcs.map((row) => row[customer]), trucks.map(({ first }) => first[customer])], served);
      program.equal([arcs[customer], trucks.map(({ last }) => last[customer])], served);
    }
    if (trucks.length > 1) this.tellApart(trucks, arcs);
    return { name: truckKind(alike[0]), trucks, arcs };
  }

  private addTruck(truck: Truck, allowed: boolean[]): TruckVariables {
    const { program } = this;
    const { fixed, perTrip, perKm } = resolveTruck(truck).cost;
    const serves = allowed.map((may) => (may ? program.binary() : undefined));
    const end = (customer: number, leg?: { km: number }) => {
      if (!serves[customer] || !leg) return undefined;
      const driven = program.binary();
      program.charge(perKm * leg.km, driven);
      program.atMost(driven, serves[customer]);
      return driven;
    };
    const first = serves.map((_, customer) => end(customer, this.leg(truck.terminal, customer)));
    const last = serves.map((_, customer) => end(customer, this.leg(customer, truck.terminal)));
    program.atMost(first, 1);
    program.equal(first, last);
    program.charge(fixed + perTrip, first);
    for (const served of serves) if (served) program.atMost(served, first);
    return { truck, serves, first, last };
  }

  /** Both ends of a shared arc have the same truck, and like trucks are numbered by their lowest customer. */
  private tellApart(trucks: TruckVariables[], arcs: ByCustomer[]): void {
    const { program } = this;
    const most = trucks.length - 1;
    const ranks = this.customers.map((_, customer) => {
      const rank = program.between(0, most);
      program.equal(
        rank,
        trucks.map(({ serves }, number) => times(number, serves[customer])),
      );
      return rank;
    });
    for (const [from, row] of arcs.entries()) {
      for (const to of arcs.keys()) {
        const joined = [row[to], arcs[to][from]];
        if (joined.some(Boolean)) program.when(joined, ranks[from], ranks[to]);
      }
    }
    for (const [number, { serves }] of trucks.entries()) {
      for (const [customer, served] of serves.entries()) {
        if (number > 0 && served) program.atMost(served, trucks[number - 1].serves.slice(0, customer));
      }
    }
  }

  /** The paper's u counts the load. A load may be short here, even nothing, so this one counts stops. */
  private forbidSubtours(): void {
    const { program } = this;
    const count = this.customers.length;
    const places = this.customers.map(() => program.between(1, count));
    for (const { from, to } of this.pairs()) {
      const lifted = [times(count, this.arc(from, to)), times(count - 2, this.arc(to, from))];
      program.atMost([places[from], minus(places[to]), lifted], count - 1);
    }
  }

  private limitDistance(): void {
    const { program } = this;
    for (const { trucks, arcs } of this.kinds) {
      const { maxKm, terminal } = trucks[0].truck;
      if (maxKm === undefined) continue;
      const driven = this.customers.map(() => program.between(0, maxKm));
      for (const { from, to, km } of this.pairs()) {
        if (arcs[from][to]) program.when(arcs[from][to], [driven[from], km], driven[to]);
      }
      for (const [customer, soFar] of driven.entries()) {
        const [out, back] = [this.leg(terminal, customer)?.km ?? 0, this.leg(customer, terminal)?.km ?? 0];
        program.atMost(
          times(
            out,
            trucks.map(({ first }) => first[customer]),
          ),
          soFar,
        );
        program.atMost(
          [
            soFar,
            times(
              back,
              trucks.map(({ last }) => last[customer]),
            ),
          ],
          maxKm,
        );
      }
    }
  }
}
