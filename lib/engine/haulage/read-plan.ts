import type { HaulagePlan } from "../../domain/model/haulage-plan";
import { NONE } from "./day";
import type { Editor } from "./editor";
import { UNDECIDED } from "./schedule";

const indexById = (items: { id: string }[]) => new Map(items.map((item, index) => [item.id, index]));

/**
 * Loads a plan into an empty schedule, with its exchanges at their own points and times. The plan may be stale: a task
 * that no longer fits is outsourced, and so are the shortest routes beyond the editor's limit on trucks.
 */
export function readPlan(editor: Editor, plan: Pick<HaulagePlan, "routes">): void {
  const { schedule } = editor;
  const { day } = schedule;
  const trucks = indexById(day.problem.trucks);
  const tasks = indexById(day.problem.tasks);
  const points = indexById(day.pointSites);

  for (const route of plan.routes.toSorted((a, b) => b.jobs.length - a.jobs.length)) {
    const truck = trucks.get(route.truck);
    if (truck === undefined || schedule.taskCount[truck] > 0 || schedule.trucksUsed >= editor.mostTrucks) continue;
    let before = day.startOf(truck);
    for (const { task: id, exchange } of route.jobs) {
      const task = tasks.get(id);
      if (task === undefined || schedule.truckOf[task] !== NONE) continue;
      const point = exchange && day.needsExchange(before, task) ? points.get(exchange.site) : undefined;
      schedule.link(task, before, point ?? UNDECIDED, NONE);
      schedule.exchangeAt[task] = exchange?.at ?? 0;
      before = task;
    }
    editor.mend(truck, undefined, true);
  }
  editor.settleStock();
}
