import { type Context, handlingMinutes, sum, volumeFor } from "../../../domain/evaluate/context";
import { shortfallCost } from "../../../domain/evaluate/orders";
import type { Truck } from "../../../domain/model/fuel";
import type { Route } from "../../../domain/model/fuel-plan";
import { type Customer, workingMinutes } from "../common/customers";
import { Legs } from "../common/legs";
import type { Genes } from "../common/operators";
import { inFull, writeRoute } from "../common/write-plan";

/** Sums of decimal litres may miss a limit by this much without passing it. */
const SLACK = 1e-9;

/**
 * Reads a chromosome: stations, with the paper's zeros between the trucks' pathways. So that it is a permutation,
 * the zeros are told apart: they are the genes from `customers.length` up. The paper has only feasible solutions and
 * does not say how, so here a truck also turns home wherever the next station would break a limit.
 */
export class Decoder {
  /** The number of genes. */
  readonly length: number;
  private readonly legs: Legs;
  /** Room for each product, and last the payload. `demands` has the same shape. */
  private readonly limits: number[];
  private readonly demands: number[][];
  private readonly handling: number[];
  private readonly shortCosts: number[];
  private readonly load: Float64Array;

  constructor(
    private readonly context: Context,
    private readonly customers: Customer[],
    private readonly trucks: Truck[],
  ) {
    const [truck] = trucks;
    const terminal = context.site(truck.terminal);
    this.legs = new Legs(context, [...customers.map(({ site }) => site), terminal]);
    this.limits = [...context.problem.products.map(({ id }) => volumeFor(truck, id)), truck.payloadKg ?? Infinity];
    this.demands = customers.map(({ byProduct, kg }) => [...byProduct, kg]);
    this.handling = customers.map(
      ({ site, litres }) => handlingMinutes(site, litres) + litres / (terminal.litresPerMinute ?? Infinity),
    );
    this.shortCosts = customers.map(({ orders }) => sum(orders, (order) => shortfallCost(order, 0, context.prices)));
    this.load = new Float64Array(this.limits.length);
    const loads = this.limits.map((limit, kind) => sum(this.demands, (demand) => demand[kind]) / limit || 0);
    this.length = customers.length + Math.min(trucks.length - 1, Math.ceil(Math.max(...loads)));
  }

  /** The distance driven, plus the price of any station that no truck is left for. `pathways` gets the stations. */
  distance(genes: Genes, pathways?: number[][]): number {
    const { km, minutes } = this.legs;
    const [truck] = this.trucks;
    const home = this.customers.length;
    const mostKm = (truck.maxKm ?? Infinity) + SLACK;
    const mostMinutes = workingMinutes(truck) - (this.context.site(truck.terminal).stopMinutes ?? 0) + SLACK;
    let [total, used, here, driven, worked] = [0, 0, home, 0, 0];
    this.load.fill(0);

    for (let place = 0; place <= genes.length; place++) {
      const next = place < genes.length ? Math.min(genes[place], home) : home;
      const goesOn =
        next !== home &&
        (here !== home || used < this.trucks.length) &&
        this.hasRoomFor(next) &&
        driven + km[here][next] + km[next][home] <= mostKm &&
        worked + minutes[here][next] + this.handling[next] + minutes[next][home] <= mostMinutes;
      if (goesOn) {
        if (here === home) {
          used++;
          pathways?.push([]);
        }
        pathways?.[used - 1].push(next);
        for (let kind = 0; kind < this.load.length; kind++) this.load[kind] += this.demands[next][kind];
        driven += km[here][next];
        worked += minutes[here][next] + this.handling[next];
        here = next;
      } else if (here !== home) {
        total += driven + km[here][home];
        here = home;
        driven = 0;
        worked = 0;
        this.load.fill(0);
        // The same station is offered to the next truck.
        place--;
      } else if (next !== home) total += this.shortCosts[next];
    }
    return total;
  }

  routes(genes: Genes): Route[] {
    const pathways: number[][] = [];
    this.distance(genes, pathways);
    return pathways.map((stations, truck) =>
      writeRoute(this.context, this.trucks[truck], [
        inFull(stations.flatMap((station) => this.customers[station].orders)),
      ]),
    );
  }

  private hasRoomFor(station: number): boolean {
    const demand = this.demands[station];
    for (let kind = 0; kind < demand.length; kind++) {
      if (this.load[kind] + demand[kind] > this.limits[kind] + SLACK) return false;
    }
    return true;
  }
}
