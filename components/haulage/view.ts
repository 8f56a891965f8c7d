import { truckColour } from "@/components/ui";
import { evaluateHaulage } from "@/lib/domain/evaluate/haulage/evaluate-haulage";
import type { Call } from "@/lib/domain/evaluate/haulage/types";
import type { Task } from "@/lib/domain/model/haulage";
import { moveOfType } from "@/lib/domain/model/haulage-task-types";
import type { Solved } from "@/lib/domain/model/saved-plan";
import { nameOf } from "@/lib/domain/model/words";

const byId = <Item extends { id: string }>(items: Item[]) => new Map(items.map((item) => [item.id, item]));

/** A plan as the evaluator judges it, with the names and colours that every screen gives its parts. */
export function viewOf({ problem, plan }: Solved<"haulage">) {
  const [sites, trucks, tasks] = [byId(problem.sites), byId(problem.trucks), byId(problem.tasks)];
  const colours = new Map(problem.trucks.map(({ id }, index) => [id, truckColour(index)]));
  const evaluation = evaluateHaulage(problem, plan);
  return {
    problem,
    plan,
    evaluation,
    sites,
    tasks,
    routes: new Map(evaluation.routes.map((route) => [route.truck, route])),
    truckOf: new Map(plan.routes.flatMap(({ truck, jobs }) => jobs.map(({ task }) => [task, truck] as const))),
    siteName: (id: string) => nameOf(sites.get(id) ?? { id }),
    truckName: (id: string) => nameOf(trucks.get(id) ?? { id }),
    jobName: (id: string) => nameOf(tasks.get(id) ?? { id }),
    colourOf: (truck: string) => colours.get(truck) ?? truckColour(0),
  };
}

export type View = ReturnType<typeof viewOf>;

/** "40 ft" for a size, and any other type of trailer as it is written. */
export const trailerName = (type: string) => (/^\d+$/.test(type) ? `${type} ft` : type);

/** "Import, laden · 40 ft". */
export const describeTask = (task: Task) =>
  [moveOfType(task.type)?.label, trailerName(task.trailer)].filter(Boolean).join(" · ");

/** What the driver does at a call. */
export function describeCall({ kind, comesWith, leavesWith }: Call): string {
  if (kind === "return") return "Back at base";
  if (kind === "pickup") return comesWith ? "Load the container" : "Hitch the waiting trailer";
  if (kind === "delivery") return leavesWith ? "Unload the container" : "Leave trailer and container";
  if (comesWith && leavesWith) return `Swap the ${trailerName(comesWith)} trailer for a ${trailerName(leavesWith)}`;
  return comesWith ? `Return the ${trailerName(comesWith)} trailer` : `Take a ${trailerName(leavesWith ?? "")} trailer`;
}

/** The times between which a call must start, if it has any. */
export function windowOf({ tasks }: View, { kind, task = "" }: Call) {
  return kind === "pickup" || kind === "delivery" ? tasks.get(task)?.[kind] : undefined;
}
