import { useMemo } from "react";
import { useStocks } from "@/lib/client/queries";
import type { FuelProblem } from "@/lib/domain/model/fuel";
import type { FuelPlan } from "@/lib/domain/model/fuel-plan";
import { type TankWarning, tankWarnings } from "@/lib/domain/tanks/warnings";

/** The warnings of the plan on the screen, saved or not. */
export function useTankWarnings(day: string, problem?: FuelProblem, plan?: FuelPlan): TankWarning[] {
  const stocks = useStocks(day).data;
  return useMemo(
    () => (problem && plan && stocks?.day === day ? tankWarnings(problem, plan, stocks) : []),
    [problem, plan, stocks, day],
  );
}
