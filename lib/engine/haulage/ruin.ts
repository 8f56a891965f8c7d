import type { Random } from "../search/random";
import { type HaulageDay, NONE } from "./day";
import type { Editor } from "./editor";
import { type Schedule, UNDECIDED } from "./schedule";

const MOST_ROUTES_CUT = 3;
const LONGEST_STRING = 3;
const NEIGHBOURS = 100;
/** The share of neighbours that are passed over: many tasks are alike, as they share the port or a depot. */
const SKIP_RATE = 0.5;
const TAIL_SWAP_RATE = 0.6;
const WHOLE_ROUTE_RATE = 0.05;
const MOST_OUTSOURCED_TRIED = 8;

/** Takes related tasks off their trucks, and lists them with some outsourced ones, to be placed again. */
export class Ruin {
  readonly loose: Int32Array;
  looseCount = 0;

  private readonly day: HaulageDay;
  private readonly schedule: Schedule;
  private readonly neighbours: (Int32Array | undefined)[];
  private readonly cut: number[] = [];
  private readonly loosen = (task: number) => {
    this.loose[this.looseCount++] = task;
  };

  constructor(
    private readonly editor: Editor,
    private readonly random: Random,
  ) {
    this.schedule = editor.schedule;
    this.day = this.schedule.day;
    this.loose = new Int32Array(this.day.taskCount);
    this.neighbours = new Array(this.day.taskCount);
  }

  run(): void {
    const { random, schedule, cut } = this;
    const seed = random.below(this.day.taskCount);
    this.looseCount = 0;
    cut.length = 0;
    this.listOutsourced(seed);
    if (schedule.truckOf[seed] !== NONE && random.chance(TAIL_SWAP_RATE)) this.swapTails(seed);

    const routes = 1 + random.below(MOST_ROUTES_CUT);
    for (const task of this.neighboursOf(seed)) {
      if (cut.length >= routes) break;
      const truck = schedule.truckOf[task];
      if (truck === NONE || cut.includes(truck) || (task !== seed && random.chance(SKIP_RATE))) continue;
      cut.push(truck);
      this.cutString(task, random.chance(WHOLE_ROUTE_RATE) ? Infinity : 1 + random.below(LONGEST_STRING));
    }
    for (const truck of cut) this.editor.mend(truck, this.loosen);
  }

  /** Lists the seed if it is outsourced, and a random few of the other outsourced tasks. */
  private listOutsourced(seed: number): void {
    const { truckOf } = this.schedule;
    const { loose, random } = this;
    for (let task = 0; task < this.day.taskCount; task++)
      if (truckOf[task] === NONE && task !== seed) this.loosen(task);
    const kept = Math.min(this.looseCount, MOST_OUTSOURCED_TRIED);
    for (let index = 0; index < kept; index++) {
      const other = index + random.below(this.looseCount - index);
      const task = loose[other];
      loose[other] = loose[index];
      loose[index] = task;
    }
    this.looseCount = kept;
    if (truckOf[seed] === NONE) this.loosen(seed);
  }

  /** Removes up to `length` tasks in a row, of which `task` is one. */
  private cutString(task: number, length: number): void {
    const { schedule } = this;
    const { taskCount } = this.day;
    let node = task;
    let back = length === Infinity ? length : this.random.below(length);
    while (back-- > 0 && schedule.previous[node] < taskCount) node = schedule.previous[node];
    for (let left = length; left > 0 && node < taskCount; left--) {
      const after = schedule.next[node];
      schedule.unlink(node);
      this.loosen(node);
      node = after;
    }
  }

  /**
   * Gives the seed and all after it to another truck, and takes that truck's later tasks in return, where the times
   * allow it and the distance grows least. Insertion cannot do this: it would have to rebuild both tails task by task.
   */
  private swapTails(seed: number): void {
    const { day, schedule, random } = this;
    const { next, leaves, reachBy, linkKm, truckOf } = schedule;
    const truck = truckOf[seed];
    const head = schedule.previous[seed];
    const mayAddTruck = schedule.trucksUsed < this.editor.mostTrucks || head >= day.taskCount;
    let otherHead = NONE;
    let least = Infinity;
    for (let node = 0; node < day.taskCount + day.truckCount; node++) {
      const other = truckOf[node];
      if (other === NONE || other === truck || leaves[node] > reachBy[seed]) continue;
      const tail = next[node];
      const idle = schedule.taskCount[other] === 0;
      if (idle && (!mayAddTruck || head < day.taskCount)) continue;
      if (head >= day.taskCount && node >= day.taskCount && day.truckClass[truck] === day.truckClass[other]) continue;
      const newTail = tail < day.taskCount ? tail : day.endOf(truck);
      const added = day.leastKm(node, seed) + day.leastKm(head, newTail) - linkKm[tail];
      if (added >= least || leaves[node] + day.leastMinutes(node, seed) > reachBy[seed]) continue;
      if (leaves[head] + day.leastMinutes(head, newTail) > reachBy[newTail] || random.chance(SKIP_RATE)) continue;
      least = added;
      otherHead = node;
    }
    if (otherHead === NONE) return;

    const other = truckOf[otherHead];
    const otherTail = next[otherHead];
    const last = schedule.previous[day.endOf(truck)];
    const otherLast = schedule.previous[day.endOf(other)];
    this.attach(otherHead, seed, last, other);
    this.attach(head, otherTail, otherLast, truck);
    this.editor.mend(truck, this.loosen);
    this.editor.mend(other, this.loosen);
  }

  /** Makes the tasks from `first` to `last` the end of a truck's route. There are none if `first` is no task. */
  private attach(head: number, first: number, last: number, truck: number): void {
    const hasTasks = first < this.day.taskCount;
    if (hasTasks) this.schedule.join(head, first, UNDECIDED);
    this.schedule.join(hasTasks ? last : head, this.day.endOf(truck), NONE);
  }

  /** The task itself, and then those that could best stand in for it, lead to it, or follow it. */
  private neighboursOf(task: number): Int32Array {
    const known = this.neighbours[task];
    if (known) return known;
    const { day } = this;
    const { legs, entry, exit } = day;
    const apart = Float64Array.from({ length: day.taskCount }, (_, other) => {
      if (other === task) return -1;
      const standIn = (legs.km(entry[task], entry[other]) + legs.km(exit[task], exit[other])) / 2;
      return Math.min(standIn, day.leastKm(task, other), day.leastKm(other, task), Number.MAX_VALUE);
    });
    const others = this.random.shuffle(Array.from(apart.keys()));
    const nearest = Int32Array.from(others.sort((a, b) => apart[a] - apart[b]).slice(0, NEIGHBOURS));
    this.neighbours[task] = nearest;
    return nearest;
  }
}
