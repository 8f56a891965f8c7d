import type { Problem } from "../model/problem";
import type { PlanFigures, Solved, VersionInfo } from "../model/saved-plan";
import { contextOf } from "./context";
import type { CostParts, Evaluation, FuelEvaluation } from "./index";

/** What is paid out for a plan. Its cost also holds the prices put on shortfall, waiting and lateness, which are not. */
export const runningCostOf = ({ fixed, distance, hours, trips, outsourcing }: CostParts) =>
  fixed + distance + hours + trips + outsourcing;

/** The prices that the goals put on shortfall, waiting and lateness. Nobody pays them. */
export const penaltiesOf = ({ shortfall, waiting, lateness, dissatisfaction }: CostParts) =>
  shortfall + waiting + lateness + dissatisfaction;

/** What one plan adds to another's money spent, dearer fuel included, and to its penalties other than shortfall's. */
export function outlayBetween(before: FuelEvaluation["costParts"], after: FuelEvaluation["costParts"]) {
  const cost = (parts: typeof before) => runningCostOf(parts) + parts.fuel;
  const penalties = (parts: typeof before) => penaltiesOf({ ...parts, shortfall: 0 });
  return { cost: cost(after) - cost(before), penalties: penalties(after) - penalties(before) };
}

/** The figures that are stored beside a plan. */
export function figuresOf({ problem, plan }: Solved, evaluation: Evaluation): PlanFigures {
  const { cost, km, trucks } = evaluation.summary;
  const figures: PlanFigures = { cost, km, trucks, brokenRules: evaluation.broken.length };
  if (problem.kind === "haulage") figures.haulage = { tasks: problem.tasks.length, outsourced: plan.outsourced.length };
  if (evaluation.kind === "fuel") {
    const { ordered, delivered, outsourced, short, stops, lateStops, fill, workMinutes, satisfaction } =
      evaluation.totals;
    const { trips } = evaluation.summary;
    const runningCost = runningCostOf(evaluation.costParts);
    figures.fuel = {
      runningCost,
      trips,
      ordered,
      delivered,
      outsourced,
      short,
      stops,
      lateStops,
      fill,
      workMinutes,
      satisfaction,
    };
    const allStops = evaluation.routes.flatMap((route) => route.trips).flatMap((trip) => trip.stops);
    const byCarrier = plan.kind === "fuel" ? (plan.carrierLitres?.length ?? 0) : 0;
    const reported =
      byCarrier + allStops.filter(({ drops }) => drops.some((drop) => drop.actualLitres !== undefined)).length;
    if (reported > 0) figures.fuel.reported = { stops: reported, shortAt: shortStations(problem, evaluation) };
  }
  return figures;
}

/** The stations that are left short, the worst first. */
export function shortStations(problem: Problem, evaluation: Evaluation): VersionInfo["shortAt"] {
  if (problem.kind !== "fuel" || evaluation.kind !== "fuel") return [];
  const byStation = new Map<string, number>();
  for (const { order, short } of evaluation.orders)
    if (short > 0) byStation.set(order.station, (byStation.get(order.station) ?? 0) + short);
  return [...byStation]
    .map(([station, litres]) => ({ station, name: contextOf(problem).siteName(station), litres }))
    .sort((a, b) => b.litres - a.litres);
}
