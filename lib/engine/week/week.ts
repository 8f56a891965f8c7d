import { contextOf, mayDrive } from "../../domain/evaluate/context";
import { MINUTES_IN_DAY } from "../../domain/model/clock";
import { resolveDriver } from "../../domain/model/defaults";
import type { Driver, Truck } from "../../domain/model/fuel";
import { truckKind } from "../../domain/model/truck-kind";
import { dayOfWeek, resolveTank, tankPricesOf, type WeekProblem } from "../../domain/model/week";
import { FuelDay } from "../../domain/routing/day";
import type { Demand } from "../../domain/routing/demand";
import type { Distances } from "../../domain/routing/distances";
import { Timetable } from "../../domain/routing/timetable";
import type { TruckType } from "../../domain/routing/truck-type";
import { SETTINGS } from "./settings";
import { Tank } from "./tank";

/** A truck with its driver on one day. `slot` is the driver's number in the week, or the truck's where there are no drivers. */
export interface Duty {
  readonly day: number;
  readonly slot: number;
  readonly truck: number;
  readonly driver?: Driver;
  readonly offMinutes: number;
  readonly type: TruckType;
}

export interface Station {
  readonly index: number;
  readonly site: number;
  readonly tanks: Tank[];
  /** `[day][tank]`: the order that stands for the tank in that day's loader and timetable. */
  readonly demands: Demand[][];
  /** Its customers' own orders. */
  readonly orders: FirmOrder[];
  /** All that its tanks hold. */
  readonly volume: number;
  /** The nearest first, itself among them. They are found when first needed. */
  neighbours?: Station[];
}

export interface FirmOrder {
  readonly day: number;
  readonly demand: Demand;
}

/** Litres of a product that may be lifted at a terminal, on one day or over several. */
export interface Quota {
  readonly index: number;
  readonly litres: number;
}

export class WeekDay {
  readonly timetable: Timetable;
  /** Duties that are alike stand together, so that trying one that is idle tries them all. */
  readonly kinds: Duty[][];
  /** By site and product. */
  readonly quotas = new Map<number, Quota[][]>();

  constructor(
    readonly index: number,
    readonly fuel: FuelDay,
    week: WeekProblem,
  ) {
    this.timetable = new Timetable(fuel);
    const { trucks, drivers } = fuel.problem;
    const slots = new Map(week.drivers?.map(({ id }, slot) => [id, slot]));
    const kinds = new Map<string, Duty[]>();
    const add = (given: Truck, truck: number, kind: string, driver?: Driver) => {
      const key = kind + JSON.stringify({ ...driver, id: "", name: "", trucks: [] });
      const alike = kinds.get(key) ?? [];
      kinds.set(key, alike);
      const type =
        alike[0]?.type ?? fuel.typeOf(given, kinds.size, kinds.size, { driver, shared: driver !== undefined });
      const offMinutes = driver ? resolveDriver(driver).offMinutes : 0;
      alike.push({ day: index, slot: slots.get(driver?.id ?? "") ?? truck, truck, driver, offMinutes, type });
    };
    for (const [at, truck] of trucks.entries()) {
      const kind = truckKind(truck);
      for (const driver of drivers?.filter((one) => mayDrive(one, truck)) ?? [undefined]) add(truck, at, kind, driver);
    }
    const canWork = ({ type }: Duty) =>
      type.maxTrips > 0 &&
      type.longestDay >= 0 &&
      type.tanker.count > 0 &&
      type.tanker.mayDriveEmpty &&
      type.terminals.some(({ closes }) => closes >= 0);
    this.kinds = [...kinds.values()].filter(([duty]) => canWork(duty));
  }
}

/** A week compiled for the search. Each day is a day of the fuel engine, in which every tank stands as an order. */
export class Week {
  readonly days: WeekDay[] = [];
  readonly distances: Distances;
  readonly stations: Station[] = [];
  /** By site. */
  readonly stationAt: Station[] = [];
  readonly quotas: Quota[] = [];
  readonly slots: number;
  readonly end: number;
  /** Whether routes can get in each other's way, by sharing a truck, a driver's rest or a bay. */
  readonly isCrowded: boolean;
  readonly hasBays: boolean;
  /** Firm orders that may arrive in several stops. */
  readonly splittable = new Set<Demand>();

  constructor(readonly problem: WeekProblem) {
    const forTanks = problem.tanks.map(({ id, station, product, safeFill }) => ({
      id,
      station,
      product,
      litres: safeFill,
    }));
    for (let day = 0; day < problem.days; day++) {
      const fuel = new FuelDay(dayOfWeek(problem, day, forTanks), this.days[0]?.fuel.distances ?? true);
      this.days.push(new WeekDay(day, fuel, problem));
    }
    this.distances = this.days[0].fuel.distances;
    this.slots = (problem.drivers ?? problem.trucks).length;
    this.end = problem.days * MINUTES_IN_DAY;
    this.hasBays = this.days.some(({ fuel }) => fuel.places.some(({ bays }) => bays < Infinity));
    const worksAtNight = this.days.some(({ kinds }) => kinds.some(([{ type }]) => type.shiftEnd > MINUTES_IN_DAY));
    this.isCrowded = this.hasBays || problem.drivers !== undefined || (worksAtNight && problem.days > 1);
    this.addStations();
    this.addQuotas();
  }

  neighboursOf(station: Station): Station[] {
    const km = (other: Station) => (other === station ? -1 : this.distances.km(station.site, other.site));
    station.neighbours ??= this.stations.toSorted((a, b) => km(a) - km(b)).slice(0, SETTINGS.neighbours);
    return station.neighbours;
  }

  private addStations(): void {
    const { problem, days } = this;
    const stationOf = (site: number) => {
      const made = () => ({
        index: this.stations.length,
        site,
        tanks: [],
        demands: days.map(() => []),
        orders: [],
        volume: 0,
      });
      this.stationAt[site] ??= made();
      this.stations[this.stationAt[site].index] = this.stationAt[site];
      return this.stationAt[site];
    };
    const prices = { ...tankPricesOf(problem), shortLitre: days[0].fuel.prices.shortLitre };
    for (const given of problem.tanks) {
      const station = stationOf(days[0].fuel.placeOf(given.station).index);
      station.tanks.push(new Tank(resolveTank(given), problem.days, prices));
      Object.assign(station, { volume: station.volume + given.safeFill });
      for (const { index, fuel } of days) station.demands[index].push(fuel.demandOf(given.id) as Demand);
    }
    for (const { id, day, litres } of problem.orders ?? []) {
      const { fuel } = days[day];
      const demand = fuel.demandOf(id) as Demand;
      if (litres > 0) stationOf(demand.place.index).orders.push({ day, demand });
      const { keepTogether } = fuel;
      if (keepTogether === "none" || (keepTogether === "order" && !contextOf(fuel.problem).fitsWhole(demand.order)))
        this.splittable.add(demand);
    }
  }

  private addQuotas(): void {
    const quota = (litres: number) => {
      this.quotas.push({ index: this.quotas.length, litres });
      return this.quotas[this.quotas.length - 1];
    };
    const add = ({ quotas }: WeekDay, site: number, product: number, limit: Quota) => {
      const byProduct = quotas.get(site) ?? [];
      quotas.set(site, byProduct);
      byProduct[product] = [...(byProduct[product] ?? []), limit];
    };
    for (const day of this.days)
      for (const { index, offers } of day.fuel.places)
        for (const [product, { litres }] of offers?.entries() ?? [])
          if (litres < Infinity) add(day, index, product, quota(litres));
    for (const { terminal, product, litres, from = 0, to = Infinity } of this.problem.allocations ?? []) {
      const limit = quota(litres);
      for (const day of this.days.slice(from, to + 1)) {
        const demand = day.fuel.demands.find(({ order }) => order.product === product);
        if (demand) add(day, day.fuel.placeOf(terminal).index, demand.product, limit);
      }
    }
  }
}
