import { Arena } from "./arena";
import { type HaulageDay, NONE } from "./day";
import { Stock } from "./stock";
import { ROUNDING_MINUTES } from "./windows";

/** Stands in `via` for a link that has changed, until its exchange point is chosen. */
export const UNDECIDED = -2;

/**
 * A plan as the search holds it: each truck's chain of nodes, the exchange point on each link, and the times. Timed
 * routes keep every rule of time and road. Only the stock may be overdrawn, which `stock.missing` tells.
 */
export class Schedule {
  readonly stock: Stock;
  trucksUsed = 0;

  /** By node. `truckOf` is NONE for a task that is outsourced. */
  readonly next: Int32Array;
  readonly previous: Int32Array;
  readonly truckOf: Int32Array;
  /** The exchange point on the link into a node, or NONE; and that link's length. */
  readonly via: Int32Array;
  readonly linkKm: Float64Array;
  /** The earliest that the truck leaves a node, and the latest that it may reach it. */
  readonly leaves: Float64Array;
  readonly reachBy: Float64Array;
  /** By task: when its exchange is booked. */
  readonly exchangeAt: Float64Array;

  /** By truck. */
  readonly taskCount: Int32Array;
  private readonly routeCost: Float64Array;
  private readonly arena: Arena;

  constructor(readonly day: HaulageDay) {
    const { nodeCount, taskCount, truckCount } = day;
    this.arena = new Arena({ floats: 3 * nodeCount + taskCount + truckCount, ints: 4 * nodeCount + truckCount });
    this.linkKm = this.arena.floats(nodeCount);
    this.leaves = this.arena.floats(nodeCount);
    this.reachBy = this.arena.floats(nodeCount).fill(Infinity);
    this.exchangeAt = this.arena.floats(taskCount);
    this.routeCost = this.arena.floats(truckCount);
    this.next = this.arena.ints(nodeCount);
    this.previous = this.arena.ints(nodeCount);
    this.truckOf = this.arena.ints(nodeCount).fill(NONE);
    this.via = this.arena.ints(nodeCount).fill(NONE);
    this.taskCount = this.arena.ints(truckCount);
    this.stock = new Stock(day);
    for (let truck = 0; truck < truckCount; truck++) {
      this.truckOf[day.startOf(truck)] = truck;
      this.truckOf[day.endOf(truck)] = truck;
      this.leaves[day.startOf(truck)] = day.shiftStart[truck];
      this.reachBy[day.endOf(truck)] = day.shiftEnd[truck];
      this.join(day.startOf(truck), day.endOf(truck), NONE);
    }
  }

  copyFrom(other: Schedule): this {
    this.arena.copyFrom(other.arena);
    this.stock.copyFrom(other.stock);
    this.trucksUsed = other.trucksUsed;
    return this;
  }

  cost(): number {
    const { taskCount, truckCount, price } = this.day;
    let cost = 0;
    for (let truck = 0; truck < truckCount; truck++) cost += this.routeCost[truck];
    for (let task = 0; task < taskCount; task++) if (this.truckOf[task] === NONE) cost += price[task];
    return cost;
  }

  tasksOf(truck: number): number[] {
    const tasks: number[] = [];
    for (let node = this.next[this.day.startOf(truck)]; node < this.day.taskCount; node = this.next[node])
      tasks.push(node);
    return tasks;
  }

  join(before: number, after: number, via: number): void {
    this.next[before] = after;
    this.previous[after] = before;
    this.via[after] = after < this.day.taskCount ? via : NONE;
  }

  /** Puts a task after a node. Its route must then be timed. */
  link(task: number, before: number, viaIn: number, viaOut: number): void {
    this.truckOf[task] = this.truckOf[before];
    this.join(task, this.next[before], viaOut);
    this.join(before, task, viaIn);
  }

  /** Outsources a task. Its route must then be mended. */
  unlink(task: number): void {
    this.stock.cancel(task);
    this.truckOf[task] = NONE;
    this.join(this.previous[task], this.next[task], UNDECIDED);
  }

  /** Takes a route's exchanges out of the stock. */
  unbook(truck: number): void {
    for (let node = this.next[this.day.startOf(truck)]; node < this.day.taskCount; node = this.next[node])
      this.stock.cancel(node);
  }

  /**
   * Works out the times and cost of a route whose exchange points are chosen, and books its exchanges. A truck waits
   * for a returned trailer if its later tasks leave time for that. With `asBooked`, it waits for the times that are in
   * `exchangeAt` instead.
   */
  time(truck: number, asBooked = false): void {
    this.unbook(truck);
    this.findDeadlines(truck);
    this.findEarliestTimes(truck, asBooked);
    this.book(truck, asBooked);
  }

  /** The latest that the exchange before a task may start, for the truck to reach the task by `deadline`. */
  private lastExchange(task: number, deadline: number): number {
    const point = this.via[task];
    return this.day.pointHours.latest(point, deadline - this.day.onwardMinutes(point, task));
  }

  /** The latest that the truck may leave the node before this one, to be here or at its exchange by `deadline`. */
  private lastDeparture(node: number, deadline: number): number {
    const { legs, exit, entry, pointPlace } = this.day;
    const point = this.via[node];
    return deadline - legs.minutes(exit[this.previous[node]], point === NONE ? entry[node] : pointPlace[point]);
  }

  private findDeadlines(truck: number): void {
    const { day, previous, reachBy, via } = this;
    for (let node = day.endOf(truck); previous[node] < day.taskCount; node = previous[node]) {
      const deadline = via[node] === NONE ? reachBy[node] : this.lastExchange(node, reachBy[node]);
      reachBy[previous[node]] = day.lastPickup(previous[node], this.lastDeparture(node, deadline));
    }
  }

  private findEarliestTimes(truck: number, asBooked: boolean): void {
    const { day, next, leaves, linkKm } = this;
    const { legs, exit, entry } = day;
    let before = day.startOf(truck);
    let tasks = 0;
    let km = 0;
    let ownCost = 0;
    for (let task = next[before]; task < day.taskCount; before = task, task = next[task]) {
      const point = this.via[task];
      if (point === NONE) {
        linkKm[task] = legs.km(exit[before], entry[task]);
        leaves[task] = day.finish(task, leaves[before] + legs.minutes(exit[before], entry[task]));
      } else {
        const place = day.pointPlace[point];
        const at = this.exchangeTime(task, leaves[before] + legs.minutes(exit[before], place), asBooked);
        this.exchangeAt[task] = at;
        linkKm[task] = legs.km(exit[before], place) + legs.km(place, entry[task]);
        leaves[task] = day.finish(task, at + day.onwardMinutes(point, task));
        // Booked at once, so that the truck's own later exchanges count on it.
        const returned = day.leavesWith[before];
        if (returned !== NONE) this.bookExchange(task, returned, at);
      }
      tasks++;
      km += linkKm[task] + day.loadedKm[task];
      ownCost += day.ownCost[task];
    }
    const end = day.endOf(truck);
    linkKm[end] = tasks === 0 ? 0 : legs.km(exit[before], entry[end]);
    this.routeCost[truck] = tasks === 0 ? 0 : day.fixed[truck] + day.perKm[truck] * (km + linkKm[end]) + ownCost;
    this.trucksUsed += Math.sign(tasks) - Math.sign(this.taskCount[truck]);
    this.taskCount[truck] = tasks;
  }

  private exchangeTime(task: number, arrival: number, asBooked: boolean): number {
    const { day } = this;
    const point = this.via[task];
    const first = day.pointHours.earliest(point, arrival);
    let wanted = first;
    if (asBooked) wanted = this.exchangeAt[task];
    else if (day.needs[task] !== NONE) wanted = this.stock.freeFrom(day.poolOf(point, day.needs[task]));
    if (wanted <= first) return first;
    const waited = day.pointHours.earliest(point, wanted);
    return waited <= this.lastExchange(task, this.reachBy[task]) + ROUNDING_MINUTES ? waited : first;
  }

  private bookExchange(task: number, returned: number, at: number): void {
    const { day } = this;
    const point = this.via[task];
    if (returned !== NONE) this.stock.giveBack(task, day.poolOf(point, returned), at);
    if (day.needs[task] !== NONE) this.stock.take(task, day.poolOf(point, day.needs[task]), at);
  }

  /**
   * Books the exchanges that only take a trailer, each as late as it can be without delaying a return. That leaves
   * the most room to other trucks. The plan that people see has them as early as the stock allows.
   */
  private book(truck: number, asBooked: boolean): void {
    const { day, previous, via, exchangeAt } = this;
    const end = day.endOf(truck);
    let leaveBy = previous[end] < day.taskCount ? this.lastDeparture(end, this.reachBy[end]) : 0;
    for (let task = previous[end]; task < day.taskCount; task = previous[task]) {
      let deadline = day.lastPickup(task, leaveBy);
      if (via[task] !== NONE) {
        if (day.leavesWith[previous[task]] === NONE) {
          if (!asBooked) exchangeAt[task] = Math.max(exchangeAt[task], this.lastExchange(task, deadline));
          this.bookExchange(task, NONE, exchangeAt[task]);
        }
        deadline = exchangeAt[task];
      }
      leaveBy = this.lastDeparture(task, deadline);
    }
  }
}
