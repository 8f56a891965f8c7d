import type { Random } from "../search/random";
import type { HaulageDay } from "./day";
import type { Editor } from "./editor";

/** How often tasks may be placed at a loss. Tasks that pay only together would otherwise never be tried. */
const HOPEFUL_RATE = 0.5;
const RANDOM_ORDER_RATE = 0.5;

/** Places loose tasks one by one, each at its best place, or leaves them to the carrier. */
export class Recreate {
  /** Orders to place tasks in: for each, a key by task, of which the smallest goes first. */
  private readonly orders: Float64Array[];
  private readonly day: HaulageDay;

  constructor(
    private readonly editor: Editor,
    private readonly random: Random,
    /** What it typically costs to drive one task. */
    private readonly taskCost: number,
  ) {
    const { day } = editor.schedule;
    this.day = day;
    const keyed = (key: (task: number) => number) =>
      Float64Array.from({ length: day.taskCount }, (_, task) => key(task));
    const opens = (task: number) => day.pickups.earliest(task, 0);
    this.orders = [
      keyed((task) => day.ownCost[task] - day.price[task]),
      keyed((task) => -day.loadedMinutes[task]),
      keyed((task) => day.lastStart[task] - opens(task)),
      keyed((task) => day.lastStart[task]),
      // A task that brings its own trailer goes first, as others may then use that trailer.
      keyed((task) => day.needs[task]),
    ];
  }

  run(tasks: Int32Array, count: number): void {
    const { random, editor } = this;
    random.shuffle(tasks, count);
    if (!random.chance(RANDOM_ORDER_RATE)) sortBy(random.pick(this.orders), tasks, count);
    const hopeful = random.chance(HOPEFUL_RATE);
    editor.fixedShare = hopeful ? random.next() : 1;
    const allowedLoss = hopeful ? random.next() * this.taskCost : 0;
    for (let index = 0; index < count; index++) editor.insert(tasks[index], this.day.price[tasks[index]] + allowedLoss);
  }
}

/** An insertion sort: the lists are short, and it allocates nothing. */
function sortBy(key: Float64Array, tasks: Int32Array, count: number): void {
  for (let sorted = 1; sorted < count; sorted++) {
    const task = tasks[sorted];
    let place = sorted;
    for (; place > 0 && key[tasks[place - 1]] > key[task]; place--) tasks[place] = tasks[place - 1];
    tasks[place] = task;
  }
}
