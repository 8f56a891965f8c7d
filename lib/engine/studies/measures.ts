import { runningCostOf } from "../../domain/evaluate/figures";
import { evaluateFuel } from "../../domain/evaluate/fuel";
import type { FuelEvaluation } from "../../domain/evaluate/report";
import { resolveTruck } from "../../domain/model/defaults";
import { purchaseOf } from "../../domain/supply/purchase";
import { type SolvedDay, sumOf } from "./study";

/** The evaluator's figures for some days together. */
export interface Measures {
  /** What the search minimises: the running cost, and the prices put on shortfall, lateness and waiting. */
  cost: number;
  /** Money that is spent: trucks that drive, and carriers. */
  runningCost: number;
  /** The daily cost of trucks that stay at home, which a plan's cost leaves out. */
  idleCost: number;
  /** What the fuel costs to buy. None without rack prices. */
  purchaseCost?: number;
  /** The part of `cost` that is fuel above its cheapest price. A scenario may move that price, so it is not compared. */
  fuelPremium?: number;
  km: number;
  /** On the busiest day. */
  trucks: number;
  trips: number;
  fill: number;
  ordered: number;
  short: number;
  onTime: number;
  /** None when no delivery has a due time. */
  satisfaction?: number;
  hours: number;
}

/** The prices put on shortfall, lateness and waiting, which nobody pays. */
export const penaltiesIn = ({ cost, runningCost, fuelPremium = 0 }: Measures) =>
  Math.max(0, cost - runningCost - fuelPremium);

function satisfactionsOf({ routes }: FuelEvaluation): number[] {
  const stops = routes.flatMap(({ trips }) => trips).flatMap(({ stops }) => stops);
  return stops.flatMap(({ deliveries }) => deliveries).flatMap(({ satisfaction }) => satisfaction ?? []);
}

function idleCostOf({ problem, plan }: SolvedDay): number {
  const driving = new Set(plan.routes.map(({ truck }) => truck));
  return sumOf(problem.trucks.map(resolveTruck), ({ id, cost }) => (driving.has(id) ? 0 : cost.fixed));
}

export function measure(days: SolvedDay[]): Measures {
  const evaluations = days.map(({ problem, plan }) => evaluateFuel(problem, plan));
  const total = (figure: (evaluation: FuelEvaluation) => number) => sumOf(evaluations, figure);
  const routes = evaluations.flatMap((evaluation) => evaluation.routes);
  const capacity = sumOf(routes, (route) => route.capacity);
  const stops = total(({ totals }) => totals.stops);
  const satisfactions = evaluations.flatMap(satisfactionsOf);
  const purchases = days.flatMap(({ problem }, index) => purchaseOf(problem, evaluations[index]) ?? []);
  return {
    ...(purchases.length > 0 && {
      purchaseCost: sumOf(purchases, ({ cost }) => cost),
      fuelPremium: total(({ costParts }) => costParts.fuel),
    }),
    cost: total(({ summary }) => summary.cost),
    runningCost: total(({ costParts }) => runningCostOf(costParts)),
    idleCost: sumOf(days, idleCostOf),
    km: total(({ summary }) => summary.km),
    trucks: Math.max(0, ...evaluations.map(({ summary }) => summary.trucks)),
    trips: total(({ summary }) => summary.trips),
    fill: capacity > 0 ? sumOf(routes, (route) => route.litres) / capacity : 0,
    ordered: total(({ totals }) => totals.ordered),
    short: total(({ totals }) => totals.short),
    onTime: stops > 0 ? 1 - total(({ totals }) => totals.lateStops) / stops : 1,
    satisfaction: satisfactions.length > 0 ? sumOf(satisfactions, (each) => each) / satisfactions.length : undefined,
    hours: total(({ totals }) => totals.workMinutes) / 60,
  };
}
