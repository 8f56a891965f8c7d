import {
  DEFAULT_SLOT_MINUTES,
  DEFAULT_TRACTOR_COST,
  type HaulageProblem,
  openingStock,
  trailerTypesOf,
} from "../../domain/model/haulage";
import { roadsOf } from "../../domain/model/roads";
import type { Site } from "../../domain/model/site";
import { Legs } from "./legs";
import { allowedPeriods, Windows } from "./windows";

/** No trailer, no exchange point, no truck or no node, as the place it stands in tells. */
export const NONE = -1;

/**
 * A haulage problem in flat arrays. A route is a chain of nodes: the truck's start, its tasks, and the truck's end.
 * Tasks are the first nodes, in the problem's order. A pool is the stock of one trailer type at one exchange point.
 */
export class HaulageDay {
  readonly taskCount: number;
  readonly truckCount: number;
  readonly nodeCount: number;
  readonly typeCount: number;
  readonly slotMinutes: number;
  readonly legs: Legs;

  /** By node: the places where it begins and ends, the trailer that it needs, and the one that it leaves with. */
  readonly entry: Int32Array;
  readonly exit: Int32Array;
  readonly needs: Int32Array;
  readonly leavesWith: Int32Array;

  readonly loadedKm: Float64Array;
  /** From the start of the pickup to the arrival at the delivery. */
  readonly loadedMinutes: Float64Array;
  readonly deliveryMinutes: Float64Array;
  readonly ownCost: Float64Array;
  readonly price: Float64Array;
  readonly pickups: Windows;
  readonly deliveries: Windows;
  /** What a task's windows alone allow: the last start of its pickup, and the first end of its delivery. */
  readonly lastStart: Float64Array;
  readonly firstFinish: Float64Array;

  readonly shiftStart: Float64Array;
  readonly shiftEnd: Float64Array;
  readonly fixed: Float64Array;
  readonly perKm: Float64Array;
  /** Trucks of one class are alike, so only one idle truck of each needs to be tried. */
  readonly truckClass: Int32Array;

  readonly pointSites: Site[];
  readonly pointPlace: Int32Array;
  readonly pointMinutes: Float64Array;
  readonly pointHours: Windows;
  readonly openingStock: Int32Array;

  constructor(
    readonly problem: HaulageProblem,
    notBefore = 0,
  ) {
    const { sites, tasks, trucks } = problem;
    const types = trailerTypesOf(problem);
    this.taskCount = tasks.length;
    this.truckCount = trucks.length;
    this.nodeCount = tasks.length + 2 * trucks.length;
    this.typeCount = types.length;
    this.slotMinutes = problem.slotMinutes ?? DEFAULT_SLOT_MINUTES;

    this.pointSites = sites.filter((site) => site.trailers);
    const used = new Set([
      ...this.pointSites.map((site) => site.id),
      ...trucks.map((truck) => truck.terminal),
      ...tasks.flatMap((task) => [task.from, task.to]),
    ]);
    const siteOfPlace = sites.flatMap((site, index) => (used.has(site.id) ? [index] : []));
    const places = new Map(siteOfPlace.map((site, place) => [sites[site].id, place]));
    const placeOf = (id: string) => places.get(id) ?? 0;
    const siteOf = (id: string) => sites[siteOfPlace[placeOf(id)]];

    this.pointPlace = Int32Array.from(this.pointSites, (site) => placeOf(site.id));
    this.pointMinutes = Float64Array.from(this.pointSites, (site) => site.stopMinutes ?? 0);
    this.pointHours = new Windows(this.pointSites.map((site) => allowedPeriods(undefined, site.open)));
    this.openingStock = Int32Array.from(
      // No day can take more trailers than it has tasks, and a larger count might not fit in 32 bits.
      this.pointSites.flatMap((site) => types.map((type) => Math.min(openingStock(site, type), tasks.length + 1))),
    );
    const legs = new Legs(roadsOf(problem), siteOfPlace, { place: this.pointPlace, stopMinutes: this.pointMinutes });
    this.legs = legs;

    const terminals = trucks.map((truck) => placeOf(truck.terminal));
    const ends = trucks.map((truck, index) => (truck.returns ? terminals[index] : legs.anywhere));
    this.entry = Int32Array.from([...tasks.map((task) => placeOf(task.from)), ...terminals, ...ends]);
    this.exit = Int32Array.from([...tasks.map((task) => placeOf(task.to)), ...terminals, ...ends]);
    this.needs = new Int32Array(this.nodeCount).fill(NONE);
    this.leavesWith = new Int32Array(this.nodeCount).fill(NONE);
    tasks.forEach((task, index) => {
      if (!task.trailerWaits) this.needs[index] = types.indexOf(task.trailer);
      if (!task.leavesTrailer) this.leavesWith[index] = types.indexOf(task.trailer);
    });

    this.loadedKm = Float64Array.from(tasks, (_, index) => legs.km(this.entry[index], this.exit[index]));
    this.loadedMinutes = Float64Array.from(
      tasks,
      (task, index) => (siteOf(task.from).stopMinutes ?? 0) + legs.minutes(this.entry[index], this.exit[index]),
    );
    this.deliveryMinutes = Float64Array.from(tasks, (task) => siteOf(task.to).stopMinutes ?? 0);
    this.ownCost = Float64Array.from(tasks, (task) => task.ownCost ?? 0);
    this.price = Float64Array.from(tasks, (task) => task.outsourcePrice);
    this.pickups = new Windows(tasks.map((task) => allowedPeriods(task.pickup, siteOf(task.from).open)));
    this.deliveries = new Windows(tasks.map((task) => allowedPeriods(task.delivery, siteOf(task.to).open)));
    this.lastStart = Float64Array.from(tasks, (_, index) => this.lastPickup(index, Number.MAX_VALUE));
    this.firstFinish = Float64Array.from(tasks, (_, index) => this.finish(index, 0));

    this.shiftStart = Float64Array.from(trucks, (truck) => Math.max(truck.shift[0], notBefore));
    this.shiftEnd = Float64Array.from(trucks, (truck) => truck.shift[1]);
    this.fixed = Float64Array.from(trucks, (truck) => truck.cost?.fixed ?? DEFAULT_TRACTOR_COST.fixed);
    this.perKm = Float64Array.from(trucks, (truck) => truck.cost?.perKm ?? DEFAULT_TRACTOR_COST.perKm);
    const classes = new Map<string, number>();
    this.truckClass = Int32Array.from(trucks, (truck, index) => {
      const key = [terminals[index], ends[index], truck.shift, this.fixed[index], this.perKm[index]].join();
      if (!classes.has(key)) classes.set(key, classes.size);
      return classes.get(key) ?? 0;
    });
  }

  startOf(truck: number): number {
    return this.taskCount + truck;
  }

  endOf(truck: number): number {
    return this.taskCount + this.truckCount + truck;
  }

  poolOf(point: number, type: number): number {
    return point * this.typeCount + type;
  }

  /** A truck may end its day with any trailer, so only a task can call for an exchange. */
  needsExchange(before: number, after: number): boolean {
    return after < this.taskCount && this.leavesWith[before] !== this.needs[after];
  }

  /** The least distance from one node to the next, through an exchange point if one is needed. */
  leastKm(before: number, after: number): number {
    const from = this.exit[before];
    const to = this.entry[after];
    return this.needsExchange(before, after) ? this.legs.throughKm(from, to) : this.legs.km(from, to);
  }

  leastMinutes(before: number, after: number): number {
    const from = this.exit[before];
    const to = this.entry[after];
    return this.needsExchange(before, after) ? this.legs.throughMinutes(from, to) : this.legs.minutes(from, to);
  }

  /** From the start of an exchange to the arrival at the task that it is for. */
  onwardMinutes(point: number, task: number): number {
    return this.pointMinutes[point] + this.legs.minutes(this.pointPlace[point], this.entry[task]);
  }

  /** When a truck that arrives at the pickup at `arrival` leaves the delivery, or Infinity if it misses a window. */
  finish(task: number, arrival: number): number {
    const pickup = this.pickups.earliest(task, arrival);
    return this.deliveries.earliest(task, pickup + this.loadedMinutes[task]) + this.deliveryMinutes[task];
  }

  /** The last start of the pickup that lets the truck leave the delivery by `deadline`. */
  lastPickup(task: number, deadline: number): number {
    const delivery = this.deliveries.latest(task, deadline - this.deliveryMinutes[task]);
    return this.pickups.latest(task, delivery - this.loadedMinutes[task]);
  }
}
