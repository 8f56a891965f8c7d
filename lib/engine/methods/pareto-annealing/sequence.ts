import type { Context } from "../../../domain/evaluate/context";
import type { Truck } from "../../../domain/model/fuel";
import type { Route } from "../../../domain/model/fuel-plan";
import type { Customer } from "../common/customers";
import { Legs, orderByNearest } from "../common/legs";
import { type Delivery, writeRoute } from "../common/write-plan";

/** An empty compartment, and the terminal. Stations are numbered from 1, as in the paper. */
export const EMPTY = 0;

/**
 * The paper's representation: each station's number once for each compartment that it needs, padded with zeros to
 * whole tours. Tours that are full with one station cannot be bettered, so they are set aside.
 */
export function paddedSequence(needed: number[], perTour: number): { open: Int32Array; setAside: number[] } {
  const open: number[] = [];
  const setAside: number[] = [];
  for (const [index, compartments] of needed.entries()) {
    const rest = compartments % perTour;
    for (let slot = 0; slot < compartments - rest; slot++) setAside.push(index + 1);
    for (let slot = 0; rest > 0 && slot < perTour; slot++) open.push(slot < rest ? index + 1 : EMPTY);
  }
  return { open: Int32Array.from(open), setAside };
}

/** Decodes sequences for one problem. */
export class Tours {
  readonly perTour: number;
  readonly start: Int32Array;
  private readonly setAside: Int32Array;
  /** For each station, its orders cut into compartment loads. */
  private readonly loads: Delivery[][];
  private readonly km: Float64Array[];
  private readonly stops: Int32Array;

  constructor(
    private readonly context: Context,
    customers: Customer[],
    private readonly trucks: Truck[],
  ) {
    const [{ compartments, terminal }] = trucks;
    const size = compartments[0].litres;
    this.perTour = compartments.length;
    this.loads = customers.map(({ orders }) =>
      orders.flatMap((order) =>
        Array.from({ length: Math.ceil(order.litres / size) }, (_, index) => ({
          order,
          litres: Math.min(size, order.litres - index * size),
        })),
      ),
    );
    const { open, setAside } = paddedSequence(
      this.loads.map(({ length }) => length),
      this.perTour,
    );
    this.start = open;
    this.setAside = Int32Array.from(setAside);
    this.km = new Legs(context, [context.site(terminal), ...customers.map(({ site }) => site)]).km;
    for (const [site, row] of this.km.entries()) row[site] = 0;
    this.stops = new Int32Array(this.perTour);
  }

  /** The length of one tour of a sequence, driven by nearest neighbour. */
  length(sequence: Int32Array, tour: number): number {
    return orderByNearest(this.km, EMPTY, this.stops, this.gather(sequence, tour));
  }

  isDriven(sequence: Int32Array, tour: number): boolean {
    return this.gather(sequence, tour) > 0;
  }

  /** The paper has no limit on tours. Here they fill the trucks' trips in turn, and any left over go short. */
  routes(sequence: Int32Array): Route[] {
    const loads = this.loads.map((ofStation) => ofStation.values());
    const trips: Delivery[][] = [];
    for (const part of [this.setAside, sequence]) {
      for (let tour = 0; tour < part.length / this.perTour; tour++) {
        const count = this.gather(part, tour);
        orderByNearest(this.km, EMPTY, this.stops, count);
        if (count > 0)
          trips.push([...this.stops.subarray(0, count)].flatMap((station) => loads[station - 1].next().value ?? []));
      }
    }
    return this.trucks.map((truck) => writeRoute(this.context, truck, trips.splice(0, truck.maxTrips ?? 1)));
  }

  /** Copies a tour's stations to `stops`, and says how many they are. */
  private gather(sequence: Int32Array, tour: number): number {
    let count = 0;
    for (let slot = tour * this.perTour; slot < (tour + 1) * this.perTour; slot++) {
      if (sequence[slot] !== EMPTY) this.stops[count++] = sequence[slot];
    }
    return count;
  }
}
