import { type Context, handlingMinutes, sum } from "../../../domain/evaluate/context";
import { factorOf } from "../../../domain/model/fuel";
import type { Site } from "../../../domain/model/site";
import type { Loading, OrderVariables } from "./loading";
import { type Linear, minus, type Program, times, type Variable } from "./program";
import type { Routing, TruckVariables } from "./routing";

const handling = (site: Site, litres: Linear): Linear => [
  site.stopMinutes,
  times(1 / (site.litresPerMinute ?? Infinity), litres),
];

/** When each truck loads and each stop starts. The paper has no times; these are the usual constraints for them. */
export class Timing {
  readonly stopStarts: Variable[];
  readonly loadingStarts = new Map<TruckVariables, Variable>();
  private readonly waits: Variable[];
  /** For each customer, how long unloading takes. */
  private readonly unloading: Variable[];
  private readonly horizon: number;

  constructor(
    private readonly program: Program,
    private readonly context: Context,
    private readonly routing: Routing,
    private readonly loading: Loading,
  ) {
    const { customers } = routing;
    this.horizon = this.findHorizon();
    this.stopStarts = customers.map(() => program.between(0, this.horizon));
    this.waits = customers.map(() => program.between(0, this.horizon));
    program.charge(context.prices.waitMinute, this.waits);
    this.unloading = customers.map(({ site, litres }, customer) => {
      const minutes = program.between(site.stopMinutes ?? 0, handlingMinutes(site, litres));
      program.equal(minutes, handling(site, loading.litresAt(customer)));
      this.keepOpeningHours(site, this.stopStarts[customer], routing.visited(customer));
      return minutes;
    });
    for (const { from, to, minutes } of routing.pairs()) {
      this.arrive(to, [this.stopStarts[from], this.unloading[from], minutes], routing.arc(from, to));
    }
    for (const truck of routing.trucks) this.addDay(truck);
    for (const order of loading.orders) this.addWindow(order);
  }

  /** A time by which some best plan is over: nothing is gained by waiting once the last thing has opened or fallen due. */
  private findHorizon(): number {
    const { routing, context } = this;
    const { orders, sites, trucks } = context.problem;
    const lastEvent = Math.max(
      0,
      ...orders.flatMap(({ window, readyAt = 0 }) => [readyAt, window?.earliest ?? 0, window?.due ?? 0]),
      ...sites.flatMap(({ open = [] }) => open.map(([from]) => from)),
      ...routing.trucks.map(({ truck }) => truck.shift?.[0] ?? 0),
    );
    const terminals = [...new Set(trucks.map(({ terminal }) => terminal))];
    const places = [...routing.customers.keys(), ...terminals];
    const longestFrom = (from: number | string) => Math.max(...places.map((to) => routing.leg(from, to)?.minutes ?? 0));
    const litres = sum(routing.customers, (customer) => customer.litres);
    const longestDay =
      Math.max(0, ...terminals.map((id) => handlingMinutes(context.site(id), litres) + longestFrom(id))) +
      sum(
        [...routing.customers.entries()],
        ([index, each]) => handlingMinutes(each.site, each.litres) + longestFrom(index),
      );
    return lastEvent + longestDay;
  }

  private arrive(customer: number, arrival: Linear, condition: Linear): void {
    const start = this.stopStarts[customer];
    this.program.when(condition, arrival, start);
    if (this.context.prices.waitMinute > 0) this.program.when(condition, start, [arrival, this.waits[customer]]);
  }

  private keepOpeningHours({ open }: Site, start: Variable, condition: Linear): void {
    if (!open) return;
    const chosen = open.map(([from, to]) => {
      const inside = this.program.binary();
      this.program.when(inside, from, start);
      this.program.when(inside, start, to);
      return inside;
    });
    this.program.equal(chosen, condition);
  }

  private addDay(variables: TruckVariables): void {
    const { program, routing, loading } = this;
    const { truck, first, last, serves } = variables;
    const terminal = this.context.site(truck.terminal);
    const [from, to] = truck.shift ?? [0, Infinity];
    const [start, end] = [
      program.between(from, Math.min(to, this.horizon)),
      program.between(from, Math.min(to, this.horizon)),
    ];
    this.loadingStarts.set(variables, start);
    this.keepOpeningHours(terminal, start, first);

    const volume = sum(truck.compartments, ({ litres }) => litres);
    const loadingMinutes = program.between(0, handlingMinutes(terminal, volume));
    program.equal(loadingMinutes, handling(terminal, loading.litresOn(variables)));
    for (const customer of serves.keys()) {
      const [out, back] = [routing.leg(terminal.id, customer), routing.leg(customer, terminal.id)];
      if (first[customer]) this.arrive(customer, [start, loadingMinutes, out?.minutes], first[customer]);
      if (last[customer])
        program.when(last[customer], [this.stopStarts[customer], this.unloading[customer], back?.minutes], end);
    }
    for (const { order, customer, served, loads } of loading.orders) {
      // Both must hold, and their sum less one is then 1. Below 0 it only loosens the constraint further.
      if (order.readyAt && loads.has(variables)) program.when([served, serves[customer], -1], order.readyAt, start);
    }

    program.atMost(start, end);
    if (truck.maxMinutes !== undefined) program.atMost(end, [start, truck.maxMinutes]);
    program.charge((truck.cost?.perHour ?? 0) / 60, [end, minus(start)]);
  }

  private addWindow({ order, customer, served }: OrderVariables): void {
    const { program } = this;
    const { lateMinute, dissatisfaction } = this.context.prices;
    const { earliest = 0, due, latest, soft } = order.window ?? {};
    const start = this.stopStarts[customer];
    program.when(served, earliest, start);
    if (latest === undefined) return;
    const late = soft ? program.between(0, this.horizon) : undefined;
    program.when(served, start, [latest, late]);
    program.charge(factorOf(order) * lateMinute, late);
    if (due === undefined) return;
    const displeasure = program.between(0, 1);
    program.when(served, [due, minus(start)], times(due - earliest, displeasure));
    program.when(served, [start, -due], times(latest - due, displeasure));
    program.charge(dissatisfaction, displeasure);
  }
}
