import { evaluateHaulage } from "../../domain/evaluate/haulage/evaluate-haulage";
import type { HaulageJob, HaulagePlan, HaulageRoute } from "../../domain/model/haulage-plan";
import { NONE } from "./day";
import type { Schedule } from "./schedule";
import { Stock } from "./stock";

/** A truck's jobs, each as early as it can be. Moving an exchange forward in `stock` never leaves a trailer missing. */
function jobsOf(schedule: Schedule, stock: Stock, truck: number): HaulageJob[] {
  const { day } = schedule;
  const { legs, exit } = day;
  let before = day.startOf(truck);
  let leaves = day.shiftStart[truck];

  return schedule.tasksOf(truck).map((task) => {
    const point = schedule.via[task];
    let arrival = leaves + legs.minutes(exit[before], point === NONE ? day.entry[task] : day.pointPlace[point]);
    let exchange: HaulageJob["exchange"];
    if (point !== NONE) {
      const [returned, taken] = [day.leavesWith[before], day.needs[task]];
      stock.cancel(task);
      const trailerFrom = taken === NONE ? 0 : stock.freeFrom(day.poolOf(point, taken));
      const at = Math.min(day.pointHours.earliest(point, Math.max(arrival, trailerFrom)), schedule.exchangeAt[task]);
      if (returned !== NONE) stock.giveBack(task, day.poolOf(point, returned), at);
      if (taken !== NONE) stock.take(task, day.poolOf(point, taken), at);
      exchange = { site: day.pointSites[point].id, at };
      arrival = at + day.onwardMinutes(point, task);
    }
    const pickupAt = day.pickups.earliest(task, arrival);
    const deliverAt = day.deliveries.earliest(task, pickupAt + day.loadedMinutes[task]);
    leaves = deliverAt + day.deliveryMinutes[task];
    before = task;
    return { task: day.problem.tasks[task].id, ...(exchange && { exchange }), pickupAt, deliverAt };
  });
}

/** The plan of a schedule that misses no trailer. */
export function writePlan(schedule: Schedule): HaulagePlan {
  const { problem } = schedule.day;
  const stock = new Stock(schedule.day);
  stock.copyFrom(schedule.stock);
  const routes = problem.trucks.flatMap(({ id }, truck): HaulageRoute[] =>
    schedule.taskCount[truck] > 0 ? [{ truck: id, jobs: jobsOf(schedule, stock, truck) }] : [],
  );
  const outsourced = problem.tasks.filter((_, task) => schedule.truckOf[task] === NONE).map((task) => task.id);
  const { summary } = evaluateHaulage(problem, { routes, outsourced });
  return { version: 1, kind: "haulage", routes, outsourced, summary };
}
