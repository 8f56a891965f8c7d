import { DEFAULT_TRACTOR_COST, type HaulageProblem } from "../../model/haulage";
import type { HaulagePlan } from "../../model/haulage-plan";
import { roadsOf } from "../../model/roads";
import { nameOf } from "../../model/words";
import { followRoute } from "./route";
import { followStock } from "./stock";
import type { HaulageEvaluation, HaulageRouteReport, HaulageViolation } from "./types";
import { violation } from "./types";

/** The judge of a haulage plan: its true figures, and each rule that it breaks. It trusts nothing in the plan. */
export function evaluateHaulage(
  problem: HaulageProblem,
  plan: Pick<HaulagePlan, "routes" | "outsourced">,
): HaulageEvaluation {
  const siteIndex = new Map(problem.sites.map((site, index) => [site.id, index]));
  const network = { sites: problem.sites, siteIndex, roads: roadsOf(problem) };
  const trucks = new Map(problem.trucks.map((truck) => [truck.id, truck]));
  const tasks = new Map(problem.tasks.map((task) => [task.id, task]));
  const broken: HaulageViolation[] = [];
  const costParts = { fixed: 0, distance: 0, own: 0, outsourced: 0 };
  const timesPlanned = new Map<string, number>();

  const claim = (id: string, truck?: string) => {
    const task = tasks.get(id);
    if (task) timesPlanned.set(id, (timesPlanned.get(id) ?? 0) + 1);
    else broken.push(violation({ code: "unknown/job", id }, { truck, task: id }));
    return task;
  };

  const routes: HaulageRouteReport[] = [];
  const driving = new Set<string>();
  for (const route of plan.routes) {
    const truck = trucks.get(route.truck);
    const fault = (breach: HaulageViolation["finding"]) => broken.push(violation(breach, { truck: route.truck }));
    if (!truck) {
      fault({ code: "unknown/truck", id: route.truck });
      continue;
    }
    if (driving.has(truck.id)) fault({ code: "once/truck", truck: nameOf(truck) });
    if (route.jobs.length === 0) fault({ code: "once/empty", truck: nameOf(truck) });
    driving.add(truck.id);

    const jobs = route.jobs.flatMap((job) => {
      const task = claim(job.task, truck.id);
      return task ? [{ job, task }] : [];
    });
    const report = followRoute(network, truck, jobs, broken);
    routes.push(report);
    costParts.fixed += truck.cost?.fixed ?? DEFAULT_TRACTOR_COST.fixed;
    costParts.distance += report.km * (truck.cost?.perKm ?? DEFAULT_TRACTOR_COST.perKm);
    for (const { task } of jobs) costParts.own += task.ownCost ?? 0;
  }
  for (const id of plan.outsourced) costParts.outsourced += claim(id)?.outsourcePrice ?? 0;

  for (const task of problem.tasks) {
    const times = timesPlanned.get(task.id) ?? 0;
    if (times !== 1) broken.push(violation({ code: "once/job", name: nameOf(task), count: times }, { task: task.id }));
  }

  const stock = followStock(problem, routes, broken);
  const summary = {
    cost: costParts.fixed + costParts.distance + costParts.own + costParts.outsourced,
    km: routes.reduce((total, route) => total + route.km, 0),
    trucks: routes.length,
  };
  return { kind: "haulage", summary, broken, costParts, routes, stock };
}
