import { type Context, handlingMinutes, mayVisit, sum, TOLERANCE, volumeFor } from "../../../domain/evaluate/context";
import { satisfactionAt } from "../../../domain/evaluate/stop";
import type { Truck } from "../../../domain/model/fuel";
import type { Route } from "../../../domain/model/fuel-plan";
import type { Customer } from "../common/customers";
import { Legs, roundLength } from "../common/legs";
import { inFull, writeRoute } from "../common/write-plan";
import { type Bits, Layout } from "./chromosome";
import { longestLeg, type Measures, measuresOf, type TruckDay } from "./measures";

interface DecodedDay extends TruckDay {
  /** It is late where the window is hard. The paper only penalises that, but such a plan may not be driven. */
  tardy: boolean;
}

export class Decoder {
  readonly layout: Layout;
  private readonly legs: Legs;
  private readonly longestLegKm: number;

  constructor(
    private readonly context: Context,
    private readonly customers: Customer[],
    private readonly trucks: Truck[],
  ) {
    this.layout = new Layout(trucks.length, customers.length);
    this.legs = new Legs(context, [
      ...customers.map(({ site }) => site),
      ...trucks.map(({ terminal }) => context.site(terminal)),
    ]);
    this.longestLegKm = longestLeg(context.problem);
  }

  /** Nothing, for a chromosome that breaks one of the paper's constraints or a truck's limits. */
  measure(bits: Bits): { measures: Measures; tardy: boolean } | undefined {
    if (!this.layout.servesEachOnce(bits)) return undefined;
    const days: DecodedDay[] = [];
    for (const vehicle of this.trucks.keys()) {
      const visits = this.layout.visits(bits, vehicle);
      if (visits.length === 0) continue;
      const day = this.canCarry(vehicle, visits) && this.drive(vehicle, visits, this.startOf(bits, vehicle));
      if (!day) return undefined;
      days.push(day);
    }
    return { measures: measuresOf(days, this.longestLegKm), tardy: days.some(({ tardy }) => tardy) };
  }

  routes(bits: Bits): Route[] {
    return this.trucks.map((truck, vehicle) => {
      const orders = this.layout.visits(bits, vehicle).flatMap((customer) => this.customers[customer].orders);
      return writeRoute(this.context, truck, [inFull(orders)], this.startOf(bits, vehicle));
    });
  }

  private startOf(bits: Bits, vehicle: number): number {
    return Math.max(this.layout.start(bits, vehicle), this.trucks[vehicle].shift?.[0] ?? 0);
  }

  private canCarry(vehicle: number, visits: number[]): boolean {
    const truck = this.trucks[vehicle];
    const served = visits.map((customer) => this.customers[customer]);
    return (
      served.every(({ site }) => mayVisit(truck, site)) &&
      sum(served, ({ kg }) => kg) <= (truck.payloadKg ?? Infinity) &&
      this.context.problem.products.every(
        ({ id }, index) => sum(served, ({ byProduct }) => byProduct[index]) <= volumeFor(truck, id),
      )
    );
  }

  /** As in the paper, a truck that comes early waits until the window opens, and no longer. */
  private drive(vehicle: number, visits: number[], start: number): DecodedDay | undefined {
    const truck = this.trucks[vehicle];
    const home = this.customers.length + vehicle;
    const litres = sum(visits, (customer) => this.customers[customer].litres);
    const day: DecodedDay = {
      fill: truck.payloadKg
        ? sum(visits, (customer) => this.customers[customer].kg) / truck.payloadKg
        : litres / sum(truck.compartments, (compartment) => compartment.litres),
      stops: visits.length,
      legs: visits.length + 1,
      km: roundLength(this.legs.km, home, visits),
      satisfaction: 0,
      waitMinutes: 0,
      lateMinutes: 0,
      tardy: false,
    };
    let clock = start + handlingMinutes(this.context.site(truck.terminal), litres);
    let here = home;
    for (const next of visits) {
      const customer = this.customers[next];
      clock =
        serve(customer, clock + this.legs.minutes[here][next], day) + handlingMinutes(customer.site, customer.litres);
      here = next;
    }
    const back = clock + this.legs.minutes[here][home];
    const { shift, maxMinutes = Infinity, maxKm = Infinity } = truck;
    return back <= (shift?.[1] ?? Infinity) && back - start <= maxMinutes && day.km <= maxKm ? day : undefined;
  }
}

/** Adds a stop's waiting, delay and satisfaction to the day, and gives the time when its service starts. */
function serve({ orders }: Customer, arrival: number, day: DecodedDay): number {
  const windows = orders.flatMap(({ window }) => window ?? []);
  const start = Math.max(arrival, ...windows.map(({ earliest = 0 }) => earliest));
  const grades = windows.flatMap((window) => satisfactionAt(window, start) ?? []);
  day.waitMinutes += start - arrival;
  day.lateMinutes += Math.max(0, ...windows.map(({ latest = Infinity }) => start - latest));
  day.satisfaction += sum(grades, (grade) => grade / grades.length);
  day.tardy ||= windows.some(({ latest = Infinity, soft }) => !soft && start > latest + TOLERANCE / 2);
  return start;
}
