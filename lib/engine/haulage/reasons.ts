import { formatClock } from "../../domain/model/clock";
import type { HaulageProblem } from "../../domain/model/haulage";
import type { HaulagePlan } from "../../domain/model/haulage-plan";
import { figure, nameOf } from "../../domain/model/words";
import type { HaulageDay } from "./day";
import { Mover } from "./moves";

export interface OutsourcingReason {
  kind: "no-trucks" | "no-road" | "window" | "shift" | "trailer" | "busy" | "price" | "choice";
  text: string;
}

/** Half of the smallest coin: a smaller saving is none. */
const SAME_MONEY = 0.005;

/** What keeps the job from every truck, even one that has nothing else to do. */
function impossibility(day: HaulageDay, task: number): OutsourcingReason | undefined {
  const { sites, tasks, trucks } = day.problem;
  const siteName = (id: string) => nameOf(sites.find((site) => site.id === id) ?? { id });
  const [from, to] = [siteName(tasks[task].from), siteName(tasks[task].to)];
  if (trucks.length === 0) return { kind: "no-trucks", text: "There are no trucks in service." };
  if (day.loadedKm[task] === Infinity) return { kind: "no-road", text: `There is no road from ${from} to ${to}.` };
  if (day.pickups.earliest(task, 0) === Infinity)
    return { kind: "window", text: `${from} is closed for the whole of the pickup window.` };
  if (day.deliveries.earliest(task, 0) === Infinity)
    return { kind: "window", text: `${to} is closed for the whole of the delivery window.` };

  const starts = trucks.map((_, truck) => ({
    truck,
    arrival: day.shiftStart[truck] + day.leastMinutes(day.startOf(truck), task),
  }));
  const arrival = starts.reduce((first, start) => Math.min(first, start.arrival), Infinity);
  if (arrival === Infinity && day.pointSites.length === 0 && !tasks[task].trailerWaits)
    return {
      kind: "trailer",
      text: `It needs a trailer of type ${tasks[task].trailer}, and there is no exchange point.`,
    };
  if (arrival === Infinity) return { kind: "no-road", text: `No truck has a road from its terminal to ${from}.` };

  const tooLate = (what: string, closes: number, first: number): OutsourcingReason => ({
    kind: "window",
    text: `${what} closes at ${formatClock(closes)}, and from a terminal the earliest arrival is ${formatClock(first)}.`,
  });
  const pickup = day.pickups.earliest(task, arrival);
  if (pickup === Infinity) return tooLate(`Pickup at ${from}`, day.pickups.latest(task, Infinity), arrival);
  if (day.finish(task, arrival) === Infinity)
    return tooLate(`Delivery at ${to}`, day.deliveries.latest(task, Infinity), pickup + day.loadedMinutes[task]);

  const fitsShift = starts.some(
    ({ truck, arrival }) => day.finish(task, arrival) + day.leastMinutes(task, day.endOf(truck)) <= day.shiftEnd[truck],
  );
  if (fitsShift) return undefined;
  const finish = formatClock(day.finish(task, arrival));
  return {
    kind: "shift",
    text: `It is delivered at ${finish} at the earliest, and then no truck ends within its shift.`,
  };
}

/**
 * Says why a plan leaves a job to a carrier, by trying the job at every place in every truck's day. It returns a
 * function, so that only the reasons that are shown are worked out. `money` writes an amount.
 */
export function outsourcingReasons(
  problem: HaulageProblem,
  plan: HaulagePlan,
  money: (amount: number) => string = figure,
) {
  const mover = new Mover(problem, plan);
  const driving = new Set(plan.routes.map((route) => route.truck));
  const known = new Map<string, OutsourcingReason>();

  function explain(taskId: string): OutsourcingReason {
    const index = problem.tasks.findIndex(({ id }) => id === taskId);
    const { trailer, outsourcePrice } = problem.tasks[index];
    const tries = problem.trucks.map((truck) => ({ truck, move: mover.toTruck(taskId, truck.id) }));
    const [cheapest] = tries
      .flatMap(({ truck, move }) => (typeof move === "string" || move.displaced.length > 0 ? [] : [{ truck, ...move }]))
      .sort((a, b) => a.costChange - b.costChange);

    if (cheapest) {
      const own = money(cheapest.costChange + outsourcePrice);
      const who = driving.has(cheapest.truck.id)
        ? nameOf(cheapest.truck)
        : `one more truck (${nameOf(cheapest.truck)})`;
      if (cheapest.costChange > -SAME_MONEY)
        return { kind: "price", text: `The carrier asks ${money(outsourcePrice)}. With ${who} it would cost ${own}.` };
      return {
        kind: "choice",
        text: `With ${who} it would cost ${own}, less than the carrier's ${money(outsourcePrice)}.`,
      };
    }
    const impossible = impossibility(mover.day, index);
    if (impossible) return impossible;
    if (tries.some(({ move }) => move !== "time"))
      return { kind: "trailer", text: `A truck has time for it, but no trailer of type ${trailer} is free by then.` };
    return { kind: "busy", text: "Every truck that could reach it in time is busy with other jobs." };
  }

  return (taskId: string): OutsourcingReason => {
    const reason = known.get(taskId) ?? explain(taskId);
    known.set(taskId, reason);
    return reason;
  };
}
