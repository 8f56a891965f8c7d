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
  /** Between the stations, and last the terminal. */
  readonly legs: Legs;
  /** Room for each product, and the payload if there is one. `demands` has as many figures for each station. */
  private readonly limits: Float64Array;
  private readonly demands: Float64Array;
  private readonly mostKm: number;
  private readonly mostMinutes: number;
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
    const limits = context.problem.products.map(({ id }) => volumeFor(truck, id)).concat(truck.payloadKg ?? []);
    const demands = customers.map(({ byProduct, kg }) => [...byProduct, kg].slice(0, limits.length));
    this.limits = Float64Array.from(limits, (limit) => limit + SLACK);
    this.demands = Float64Array.from(demands.flat());
    this.mostKm = (truck.maxKm ?? Infinity) + SLACK;
    this.mostMinutes = workingMinutes(truck) - (terminal.stopMinutes ?? 0) + SLACK;
    this.handling = customers.map(
      ({ site, litres }) => handlingMinutes(site, litres) + litres / (terminal.litresPerMinute ?? Infinity),
    );
    this.shortCosts = customers.map(({ orders }) => sum(orders, (order) => shortfallCost(order, 0, context.prices)));
    this.load = new Float64Array(this.limits.length);
    const loads = limits.map((limit, kind) => sum(demands, (demand) => demand[kind]) / limit || 0);
    this.length = customers.length + Math.min(trucks.length - 1, Math.ceil(Math.max(...loads)));
  }

  /** The distance driven, plus the price of any station that no truck is left for. `pathways` gets the stations. */
  distance(genes: ArrayLike<number>, pathways?: number[][]): number {
    const { load, limits, demands, handling, mostKm, mostMinutes } = this;
    const { km, minutes } = this.legs;
    const home = this.customers.length;
    const kinds = limits.length;
    const isTimed = mostMinutes < Infinity;
    let total = 0;
    let used = 0;
    let place = 0;

    while (place < genes.length) {
      let here = home;
      let driven = 0;
      let worked = 0;
      for (let kind = 0; kind < kinds; kind++) load[kind] = 0;
      for (; place < genes.length && genes[place] < home && used < this.trucks.length; place++) {
        const next = genes[place];
        const further = driven + km[here][next];
        let fits = mostKm === Infinity || further + km[next][home] <= mostKm;
        for (let kind = 0; kind < kinds; kind++) {
          load[kind] += demands[next * kinds + kind];
          if (load[kind] > limits[kind]) fits = false;
        }
        if (isTimed) worked += minutes[here][next] + handling[next];
        // The same station is then offered to the next truck.
        if (!fits || (isTimed && worked + minutes[next][home] > mostMinutes)) break;
        if (here === home) pathways?.push([]);
        pathways?.[used].push(next);
        driven = further;
        here = next;
      }
      if (here !== home) {
        total += driven + km[here][home];
        used++;
      } else {
        if (genes[place] < home) total += this.shortCosts[genes[place]];
        place++;
      }
    }
    return total;
  }

  /** Whether one truck can serve these stations in this order. */
  isOnePathway(stations: number[]): boolean {
    const pathways: number[][] = [];
    this.distance(stations, pathways);
    return pathways[0]?.length === stations.length;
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
}
