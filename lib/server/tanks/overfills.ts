import { withForecasts } from "../../domain/forecast/with-forecasts";
import type { FuelProblem } from "../../domain/model/fuel";
import type { FuelPlan } from "../../domain/model/fuel-plan";
import { isOverfill, type Overfill, tankWarnings } from "../../domain/tanks/warnings";
import type { Transaction } from "../db/client";
import { topUpsOf } from "../week/released-days";
import { forecastsFor } from "./forecasts";
import { stocksFor } from "./tank-stocks";

/** The drops of a released day that will not fit on arrival, by the latest readings. */
export async function overfillsOf(
  day: string,
  problem: FuelProblem,
  plan: FuelPlan,
  tx: Transaction,
  now = Date.now(),
): Promise<Overfill[]> {
  if ((await topUpsOf(day, tx)).size === 0) return [];
  const stocks = withForecasts(await stocksFor(day, tx, now), await forecastsFor(tx, now));
  return tankWarnings(problem, plan, stocks).filter(isOverfill);
}
