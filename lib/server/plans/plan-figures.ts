import { type Evaluation, evaluate } from "../../domain/evaluate";
import { sum } from "../../domain/evaluate/context";
import { figuresOf, runningCostOf } from "../../domain/evaluate/figures";
import type { Truck } from "../../domain/model/fuel";
import type { PlanFigures, Solved } from "../../domain/model/saved-plan";
import { truckKind } from "../../domain/model/truck-kind";
import { boardOf, confirmedOf } from "../../domain/progress/board";
import { carrierJobsOf } from "../../domain/progress/carrier-jobs";
import type { DayRecord } from "../../domain/progress/fact";
import { ledgerOf } from "../../domain/progress/ledger";
import { listTrucks } from "../company/trucks";
import type { Transaction } from "../db/client";

const costsAlike = (one: Truck, other: Truck) => truckKind(one, ["cost"]) === truckKind(other, ["cost"]);

/**
 * The figures to store with a plan. Goals may reprice a problem's trucks to steer the search, but nobody pays those
 * prices, so the running cost is worked out at the costs in the fleet's records.
 */
export async function figuresToStore(
  tx: Transaction,
  solved: Solved,
  evaluation: Evaluation,
  record?: DayRecord,
): Promise<PlanFigures> {
  const figures = figuresOf(solved, evaluation);
  const { problem, plan } = solved;
  if (problem.kind !== "fuel" || plan.kind !== "fuel" || evaluation.kind !== "fuel" || !figures.fuel) return figures;
  const givenOut = sum(evaluation.orders, ({ status, ordered }) => (status === "outsourced" ? ordered : 0));
  figures.fuel.planned = sum(evaluation.routes, ({ litres }) => litres) + givenOut;
  if (record && record.facts.length > 0) {
    const confirmed = confirmedOf(
      boardOf({ problem, plan, evaluation }, record),
      carrierJobsOf({ problem, plan }, record),
    );
    figures.fuel.confirmed = { ...confirmed, isClosed: ledgerOf(record).closing !== undefined };
  }

  const fleet = new Map((await listTrucks(tx)).map((truck) => [truck.id, truck]));
  const trucks = problem.trucks.map((truck) => ({ ...truck, cost: (fleet.get(truck.id) ?? truck).cost }));
  if (trucks.every((truck, index) => costsAlike(truck, problem.trucks[index]))) return figures;
  const runningCost = runningCostOf(evaluate({ ...problem, trucks }, plan).costParts);
  return { ...figures, fuel: { ...figures.fuel, runningCost } };
}
