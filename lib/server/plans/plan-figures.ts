import { type Evaluation, evaluate } from "../../domain/evaluate";
import { figuresOf, runningCostOf } from "../../domain/evaluate/figures";
import type { Truck } from "../../domain/model/fuel";
import type { PlanFigures, Solved } from "../../domain/model/saved-plan";
import { truckKind } from "../../domain/model/truck-kind";
import { listTrucks } from "../company/trucks";
import type { Transaction } from "../db/client";

const costsAlike = (one: Truck, other: Truck) => truckKind(one, ["cost"]) === truckKind(other, ["cost"]);

/**
 * The figures to store with a plan. Goals may reprice a problem's trucks to steer the search, but nobody pays those
 * prices, so the running cost is worked out at the costs in the fleet's records.
 */
export async function figuresToStore(tx: Transaction, solved: Solved, evaluation: Evaluation): Promise<PlanFigures> {
  const figures = figuresOf(solved, evaluation);
  const { problem, plan } = solved;
  if (problem.kind !== "fuel" || plan.kind !== "fuel" || !figures.fuel) return figures;

  const fleet = new Map((await listTrucks(tx)).map((truck) => [truck.id, truck]));
  const trucks = problem.trucks.map((truck) => ({ ...truck, cost: (fleet.get(truck.id) ?? truck).cost }));
  if (trucks.every((truck, index) => costsAlike(truck, problem.trucks[index]))) return figures;
  const runningCost = runningCostOf(evaluate({ ...problem, trucks }, plan).costParts);
  return { ...figures, fuel: { ...figures.fuel, runningCost } };
}
