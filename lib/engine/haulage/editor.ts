import type { Random } from "../search/random";
import { type HaulageDay, NONE } from "./day";
import { LinkFinder } from "./link";
import { type Schedule, UNDECIDED } from "./schedule";
import { ROUNDING_MINUTES } from "./windows";

/** The share of good places that insertion overlooks, so that the same tasks do not always go back the same way. */
const BLINK_RATE = 0.02;

/** The only code that changes a schedule's routes: it inserts a task at its best place, and mends a cut route. */
export class Editor {
  readonly links: LinkFinder;
  mostTrucks = Infinity;
  /** How much of an idle truck's fixed cost its first task has to earn. */
  fixedShare = 1;

  /** The best place found so far for the task in hand. */
  private cheapest = Infinity;
  private before = NONE;
  private viaIn = NONE;
  private viaOut = NONE;

  private readonly day: HaulageDay;
  private readonly classTried: Uint8Array;

  constructor(
    readonly schedule: Schedule,
    private readonly blinking?: Random,
  ) {
    this.day = schedule.day;
    this.links = new LinkFinder(schedule);
    this.classTried = new Uint8Array(this.day.truckCount);
  }

  /** Gives an outsourced task to the truck where it adds least, if that is under `limit`. */
  insert(task: number, limit: number): boolean {
    const { day, schedule, classTried } = this;
    this.cheapest = limit - day.ownCost[task];
    this.before = NONE;
    const mayAddTruck = schedule.trucksUsed < this.mostTrucks;
    classTried.fill(0);
    for (let truck = 0; truck < day.truckCount; truck++) {
      if (schedule.taskCount[truck] === 0) {
        if (!mayAddTruck || classTried[day.truckClass[truck]]) continue;
        classTried[day.truckClass[truck]] = 1;
      }
      this.tryTruck(task, truck);
    }
    return this.commit(task);
  }

  /** Puts an outsourced task after a given node, whatever that costs, if the times allow it. */
  insertAfter(task: number, before: number): boolean {
    this.cheapest = Infinity;
    this.before = NONE;
    this.tryPlace(task, before, 0);
    return this.commit(task);
  }

  /**
   * Chooses the undecided exchange points of a route, and times it. A task that can no longer be reached in time, as
   * happens where a detour was the quicker way, is outsourced and handed to `onDrop`.
   */
  mend(truck: number, onDrop?: (task: number) => void, asBooked = false): void {
    const { day, schedule } = this;
    const { next, previous, leaves } = schedule;
    const end = day.endOf(truck);
    schedule.unbook(truck);
    this.links.replacingNothing();

    let node = next[day.startOf(truck)];
    while (node !== end || !this.endsInTime(truck)) {
      if (node !== end) {
        schedule.truckOf[node] = truck;
        leaves[node] = day.finish(node, this.arrivalAt(node, truck));
        if (leaves[node] < Infinity) {
          node = next[node];
          continue;
        }
      }
      const dropped = node === end ? previous[end] : node;
      node = next[dropped];
      schedule.unlink(dropped);
      onDrop?.(dropped);
    }
    schedule.time(truck, asBooked);
  }

  /** Outsources tasks until no trailer is missing. */
  settleStock(): void {
    const { schedule } = this;
    while (schedule.stock.missing > 0) this.outsource(schedule.stock.overdrawingTask());
  }

  outsource(task: number): void {
    const truck = this.schedule.truckOf[task];
    this.schedule.unlink(task);
    this.mend(truck);
  }

  private endsInTime(truck: number): boolean {
    const { day } = this;
    const end = day.endOf(truck);
    const last = this.schedule.previous[end];
    if (last >= day.taskCount) return true;
    return this.schedule.leaves[last] + day.leastMinutes(last, end) <= day.shiftEnd[truck] + ROUNDING_MINUTES;
  }

  /** When the truck can be at a task's pickup. Chooses the exchange point on the way, if that is undecided. */
  private arrivalAt(task: number, truck: number): number {
    const { day, links, schedule } = this;
    const before = schedule.previous[task];
    const leaves = schedule.leaves[before];
    if (schedule.via[task] === UNDECIDED) {
      // The task's old deadline is a guess that mostly holds. Failing that, its own windows decide.
      const found =
        links.find(before, task, leaves, schedule.reachBy[task], day.perKm[truck]) < Infinity ||
        links.find(before, task, leaves, day.lastPickup(task, day.shiftEnd[truck]), day.perKm[truck]) < Infinity;
      if (!found) return Infinity;
      schedule.via[task] = links.via;
    }
    const point = schedule.via[task];
    if (point === NONE) return leaves + day.legs.minutes(day.exit[before], day.entry[task]);
    const atPoint = leaves + day.legs.minutes(day.exit[before], day.pointPlace[point]);
    return day.pointHours.earliest(point, atPoint) + day.onwardMinutes(point, task);
  }

  private tryTruck(task: number, truck: number): void {
    const { day } = this;
    const { next, leaves, reachBy, taskCount } = this.schedule;
    const fixed = taskCount[truck] === 0 ? this.fixedShare * day.fixed[truck] : 0;
    const busyMinutes = day.loadedMinutes[task] + day.deliveryMinutes[task] - ROUNDING_MINUTES;
    const end = day.endOf(truck);
    const lastStart = day.lastStart[task] + ROUNDING_MINUTES;
    const firstFinish = day.firstFinish[task] - ROUNDING_MINUTES;
    for (let before = day.startOf(truck); before !== end && leaves[before] <= lastStart; before = next[before]) {
      const deadline = reachBy[next[before]];
      const spareMinutes = deadline - leaves[before] - busyMinutes;
      if (spareMinutes < 0 || firstFinish > deadline) continue;
      if (day.leastMinutes(before, task) <= spareMinutes) this.tryPlace(task, before, fixed);
    }
  }

  /** Checks from cheap to dear: least distance, least time, and only then the choice of exchange points. */
  private tryPlace(task: number, before: number, fixed: number): void {
    const { day, links, schedule } = this;
    const after = schedule.next[before];
    const perKm = day.perKm[schedule.truckOf[before]];
    const base = fixed + perKm * (day.loadedKm[task] - schedule.linkKm[after]);
    const mostSaved = schedule.stock.missing > 0 ? links.penalty : 0;
    const leastCost = base + perKm * (day.leastKm(before, task) + day.leastKm(task, after));
    // Written so that NaN, which is a missing road at no cost for each kilometre, fails too.
    if (!(leastCost - mostSaved < this.cheapest)) return;

    const leaves = schedule.leaves[before];
    const pickupBy = day.lastPickup(task, schedule.reachBy[after] - day.leastMinutes(task, after));
    if (leaves + day.leastMinutes(before, task) > pickupBy + ROUNDING_MINUTES) return;
    if (this.blinking?.chance(BLINK_RATE)) return;

    let cost = base + links.replacing(after);
    cost += links.find(before, task, leaves, pickupBy, perKm);
    if (cost === Infinity) return;
    const viaIn = links.via;
    cost += links.find(task, after, day.finish(task, links.arrival), schedule.reachBy[after], perKm);
    if (cost >= this.cheapest) return;
    this.cheapest = cost;
    this.before = before;
    this.viaIn = viaIn;
    this.viaOut = links.via;
  }

  private commit(task: number): boolean {
    if (this.before === NONE) return false;
    this.schedule.link(task, this.before, this.viaIn, this.viaOut);
    this.schedule.time(this.schedule.truckOf[task]);
    return true;
  }
}
