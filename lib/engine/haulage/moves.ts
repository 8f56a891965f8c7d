import type { HaulageProblem } from "../../domain/model/haulage";
import type { HaulagePlan } from "../../domain/model/haulage-plan";
import { HaulageDay, NONE } from "./day";
import { Editor } from "./editor";
import { readPlan } from "./read-plan";
import { Schedule, UNDECIDED } from "./schedule";
import { writePlan } from "./write-plan";

/** Far above any detour, and low enough that the detours still tell places apart. */
const MISSING_TRAILER_PENALTY = 1e9;

/** One way to move a job. */
export interface Move {
  costChange: number;
  /** Other jobs that go to a carrier as a result, as when they counted on a trailer that this job brought back. */
  displaced: string[];
  plan(): HaulagePlan;
}

/** Why a truck cannot take a job: there is no time for it, or there is time but no trailer. */
export type Obstacle = "time" | "trailer";

/** Tries changes to one plan by hand. Routes that a change does not touch keep their order and their exchanges. */
export class Mover {
  readonly day: HaulageDay;
  private readonly planned: Schedule;
  private readonly editor: Editor;

  constructor(problem: HaulageProblem, plan: Pick<HaulagePlan, "routes">) {
    this.day = new HaulageDay(problem);
    this.editor = new Editor(new Schedule(this.day));
    this.editor.links.penalty = MISSING_TRAILER_PENALTY;
    readPlan(this.editor, plan);
    this.planned = new Schedule(this.day).copyFrom(this.editor.schedule);
  }

  toCarrier(taskId: string): Move {
    const task = this.taskIndex(taskId);
    return this.moveOf(task, () => {
      this.lift(task);
      this.editor.settleStock();
    });
  }

  /** The cheapest place for the job in one truck's day, which may be its own. */
  toTruck(taskId: string, truckId: string): Move | Obstacle {
    const { day, editor } = this;
    const task = this.taskIndex(taskId);
    const truck = day.problem.trucks.findIndex(({ id }) => id === truckId);
    if (truck === NONE) throw new RangeError(`There is no truck "${truckId}"`);
    this.lift(task);
    let best: Move | Obstacle = "time";
    for (const before of [day.startOf(truck), ...editor.schedule.tasksOf(truck)]) {
      const place = () => {
        this.lift(task);
        if (!editor.insertAfter(task, before)) return false;
        this.findOtherTrailers();
        editor.settleStock();
        return true;
      };
      if (!place()) continue;
      if (editor.schedule.truckOf[task] === NONE) {
        if (best === "time") best = "trailer";
        continue;
      }
      const move = this.moveOf(task, place);
      if (
        typeof best === "string" ||
        (move.displaced.length - best.displaced.length || move.costChange - best.costChange) < 0
      )
        best = move;
    }
    return best;
  }

  private taskIndex(taskId: string): number {
    const task = this.day.problem.tasks.findIndex(({ id }) => id === taskId);
    if (task === NONE) throw new RangeError(`There is no job "${taskId}"`);
    return task;
  }

  /** Goes back to the plan, and takes one task off its truck. */
  private lift(task: number): void {
    const schedule = this.editor.schedule.copyFrom(this.planned);
    if (schedule.truckOf[task] === NONE) return;
    this.editor.outsource(task);
    this.findOtherTrailers();
  }

  /** Sends trucks that would find no trailer to another exchange point, or has them wait, for as long as that helps. */
  private findOtherTrailers(): void {
    const { editor } = this;
    const { schedule } = editor;
    for (let missing = Infinity; schedule.stock.missing > 0 && schedule.stock.missing < missing; ) {
      missing = schedule.stock.missing;
      const task = schedule.stock.overdrawingTask();
      const unchanged = new Schedule(this.day).copyFrom(schedule);
      const truck = schedule.truckOf[task];
      const tasks = schedule.taskCount[truck];
      schedule.join(schedule.previous[task], task, UNDECIDED);
      editor.mend(truck);
      if (schedule.taskCount[truck] < tasks || schedule.stock.missing >= missing) schedule.copyFrom(unchanged);
    }
  }

  /** Describes a change, and keeps the way to make it again rather than a whole schedule. */
  private moveOf(moved: number, change: () => void): Move {
    const { planned } = this;
    const { schedule } = this.editor;
    change();
    const displaced = this.day.problem.tasks.filter(
      (_, task) => task !== moved && planned.truckOf[task] !== NONE && schedule.truckOf[task] === NONE,
    );
    return {
      costChange: schedule.cost() - planned.cost(),
      displaced: displaced.map(({ id }) => id),
      plan: () => {
        change();
        return writePlan(schedule);
      },
    };
  }
}
