import type { HaulageJob, HaulagePlan } from "../../../domain/model/haulage-plan";
import { type HaulageDay, NONE } from "../../haulage/day";
import { Stock } from "../../haulage/stock";

/** A whole plan: a list of routes, each a list of tasks, and the tasks that are outsourced. It is never changed. */
export interface Chromosome {
  routes: number[][];
  outsourced: number[];
  cost: number;
}

/**
 * Turns lists of tasks into a feasible chromosome. It follows each route in turn, sends the truck to the nearest
 * exchange point that has the trailer, and outsources each task that would break a rule.
 */
export class Decoder {
  private readonly stock: Stock;
  private readonly fullStock: Stock;
  private idleTrucks: number[] = [];
  private cost = 0;

  /** The route in hand. It has no truck until it has a task. */
  private truck = NONE;
  private last = NONE;
  private leaves = 0;

  /** What `reach` found. */
  private point = NONE;
  private exchangeAt = 0;
  private arrival = 0;

  private written?: HaulagePlan["routes"];

  constructor(
    readonly day: HaulageDay,
    private readonly mostTrucks: number,
  ) {
    this.stock = new Stock(day);
    this.fullStock = new Stock(day);
  }

  decode(routes: number[][]): Chromosome {
    this.begin();
    return this.end(routes.map((route) => this.follow(route)));
  }

  /** The paper's first population: each route takes what it can of the tasks, and the rest start the next route. */
  build(order: number[]): Chromosome {
    this.begin();
    const routes: number[][] = [];
    for (let left = order; left.length > 0 && routes.at(-1)?.length !== 0; ) {
      const route = this.follow(left);
      routes.push(route);
      left = left.filter((task) => !route.includes(task));
    }
    return this.end(routes);
  }

  routesOf(chromosome: Chromosome): HaulagePlan["routes"] {
    const routes: HaulagePlan["routes"] = [];
    this.written = routes;
    this.decode(chromosome.routes);
    this.written = undefined;
    return routes;
  }

  private begin(): void {
    this.stock.copyFrom(this.fullStock);
    this.idleTrucks = this.day.problem.trucks.map((_, truck) => truck);
    this.cost = 0;
  }

  private end(routes: number[][]): Chromosome {
    const { taskCount, price } = this.day;
    const routed = new Uint8Array(taskCount);
    for (const route of routes) for (const task of route) routed[task] = 1;
    const outsourced: number[] = [];
    for (let task = 0; task < taskCount; task++) if (!routed[task]) outsourced.push(task);
    const cost = outsourced.reduce((sum, task) => sum + price[task], this.cost);
    return { routes: routes.filter((route) => route.length > 0), outsourced, cost };
  }

  /** The tasks of a list that one more truck can do, in that order. */
  private follow(tasks: number[]): number[] {
    const { day } = this;
    if (day.truckCount - this.idleTrucks.length >= this.mostTrucks) return [];
    this.truck = NONE;
    const done = tasks.filter((task) => (this.truck !== NONE || this.chooseTruck(task)) && this.append(task));
    if (this.truck !== NONE) this.cost += day.perKm[this.truck] * day.leastKm(this.last, day.endOf(this.truck));
    return done;
  }

  /** The paper's trucks are all alike. Where they differ, a route gets the one that does its first task cheapest. */
  private chooseTruck(task: number): boolean {
    const { day } = this;
    let cheapest = Infinity;
    let lastClass = NONE;
    for (const truck of this.idleTrucks) {
      if (day.truckClass[truck] === lastClass) continue;
      lastClass = day.truckClass[truck];
      const km = this.reach(truck, day.startOf(truck), day.shiftStart[truck], task) + day.loadedKm[task];
      const cost = day.fixed[truck] + day.perKm[truck] * km;
      if (km === Infinity || cost >= cheapest) continue;
      cheapest = cost;
      this.truck = truck;
    }
    if (this.truck === NONE) return false;
    this.idleTrucks.splice(this.idleTrucks.indexOf(this.truck), 1);
    this.last = day.startOf(this.truck);
    this.leaves = day.shiftStart[this.truck];
    this.cost += day.fixed[this.truck];
    this.written?.push({ truck: day.problem.trucks[this.truck].id, jobs: [] });
    return true;
  }

  private append(task: number): boolean {
    const { day, stock, truck, last } = this;
    const km = this.reach(truck, last, this.leaves, task);
    if (km === Infinity) return false;
    if (this.point !== NONE) {
      if (day.leavesWith[last] !== NONE)
        stock.giveBack(task, day.poolOf(this.point, day.leavesWith[last]), this.exchangeAt);
      if (day.needs[task] !== NONE) stock.take(task, day.poolOf(this.point, day.needs[task]), this.exchangeAt);
    }
    this.written?.at(-1)?.jobs.push(this.jobOf(task));
    this.cost += day.perKm[truck] * (km + day.loadedKm[task]) + day.ownCost[task];
    this.leaves = day.finish(task, this.arrival);
    this.last = task;
    return true;
  }

  /** The distance to a task's pickup, or Infinity if the truck cannot do the task and still end its shift in time. */
  private reach(truck: number, before: number, leaves: number, task: number): number {
    const { day, stock } = this;
    const { legs } = day;
    if (leaves > day.lastStart[task]) return Infinity;
    const from = day.exit[before];
    let km = Infinity;
    this.point = NONE;
    if (day.needsExchange(before, task)) {
      for (let point = 0; point < day.pointPlace.length; point++) {
        const place = day.pointPlace[point];
        const through = legs.km(from, place) + legs.km(place, day.entry[task]);
        if (through >= km) continue;
        const at = day.pointHours.earliest(point, leaves + legs.minutes(from, place));
        if (at === Infinity || (day.needs[task] !== NONE && stock.freeFrom(day.poolOf(point, day.needs[task])) > at))
          continue;
        km = through;
        this.point = point;
        this.exchangeAt = at;
        this.arrival = at + day.onwardMinutes(point, task);
      }
    } else {
      km = legs.km(from, day.entry[task]);
      this.arrival = leaves + legs.minutes(from, day.entry[task]);
    }
    const ends = day.finish(task, this.arrival) + day.leastMinutes(task, day.endOf(truck));
    return ends <= day.shiftEnd[truck] ? km : Infinity;
  }

  private jobOf(task: number): HaulageJob {
    const { day, point } = this;
    const pickupAt = day.pickups.earliest(task, this.arrival);
    return {
      task: day.problem.tasks[task].id,
      ...(point !== NONE && { exchange: { site: day.pointSites[point].id, at: this.exchangeAt } }),
      pickupAt,
      deliverAt: day.deliveries.earliest(task, pickupAt + day.loadedMinutes[task]),
    };
  }
}
