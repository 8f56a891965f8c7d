import { evaluate } from "../../domain/evaluate";
import type { Plan, Problem } from "../../domain/model/problem";

export type FrontAxis = "trucks" | "trips" | "satisfaction";

export interface FrontPoint<Result = Plan> {
  plan: Result;
  /** The plan's cost. Against satisfaction, it leaves out the price put on dissatisfaction, which is the other axis. */
  cost: number;
  /** The number of trucks or trips, or the mean satisfaction from 0 to 1. */
  value: number;
}

/** Differences smaller than these are rounding, not a choice to offer. */
const SAME_COST = 1e-6;
const SAME_LITRES = 1e-3;
const SAME_VALUE = 5e-4;

export function pointOf<Result extends Plan>(problem: Problem, plan: Result, axis: FrontAxis): FrontPoint<Result> {
  if (axis === "trucks" || plan.kind !== "fuel" || problem.kind !== "fuel") {
    return { plan, cost: plan.summary.cost, value: plan.summary.trucks };
  }
  if (axis === "trips") return { plan, cost: plan.summary.cost, value: plan.summary.trips };
  const { costParts, totals } = evaluate(problem, plan);
  return { plan, cost: plan.summary.cost - costParts.dissatisfaction, value: totals.satisfaction ?? 0 };
}

const shortLitresOf = (plan: Plan) => (plan.kind === "fuel" ? plan.summary.shortLitres : 0);

export function leavesMoreShort(plan: Plan, than: Plan): boolean {
  return shortLitresOf(plan) > shortLitresOf(than) + SAME_LITRES;
}

/** The points that no other beats on both axes, cheapest first, among those that leave no more short than the cheapest. */
export function nonDominated<Result extends Plan>(points: FrontPoint<Result>[], axis: FrontAxis): FrontPoint<Result>[] {
  const demerit = ({ value }: FrontPoint<Result>) => (axis === "satisfaction" ? -value : value);
  const byCost = points.toSorted((a, b) =>
    Math.abs(a.cost - b.cost) > SAME_COST ? a.cost - b.cost : demerit(a) - demerit(b),
  );
  const kept = byCost.slice(0, 1);
  for (const point of byCost.slice(1)) {
    const gains = demerit(point) < demerit(kept[kept.length - 1]) - SAME_VALUE;
    if (gains && !leavesMoreShort(point.plan, kept[0].plan)) kept.push(point);
  }
  return kept;
}
