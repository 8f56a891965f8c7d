"use client";

import { create } from "zustand";
import { persist } from "zustand/middleware";
import { formatKg, formatKm, formatLitres, formatMoney, formatNumber, formatPercent } from "@/lib/client/format";
import type { Names } from "@/lib/domain/scenarios/describe-change";
import type { DayRange, Scenario } from "@/lib/domain/scenarios/scenario";
import type { Outcome } from "@/lib/engine/studies/compare";
import { DEFAULT_FUEL_FACTORS, type FuelFactors, type Unit } from "@/lib/engine/studies/comparison-table";
import { comparisonSheets } from "@/lib/files/scenarios/comparison-sheets";

export interface Comparison {
  range: DayRange;
  /** As they were when it ran. */
  scenarios: Scenario[];
  outcomes: Outcome[];
  secondsEach: number;
}

export const useFuelFactors = create<FuelFactors>()(
  persist(() => DEFAULT_FUEL_FACTORS, { name: "ullage-fuel-factors" }),
);

export function formatterOf(unit: Unit, currency: string): (value: number) => string {
  const formatters: Record<Unit, (value: number) => string> = {
    money: (value) => formatMoney(value, currency),
    km: formatKm,
    count: (value) => formatNumber(value),
    share: (value) => formatPercent(value, 1),
    litres: formatLitres,
    hours: (value) => `${formatNumber(value, 1)} h`,
    kg: formatKg,
  };
  return formatters[unit];
}

export async function downloadComparison(
  { range, outcomes, secondsEach }: Comparison,
  context: { factors: FuelFactors; currency: string; names: Names },
): Promise<void> {
  // The workbook writer is large, and few visits need it.
  const { writeWorkbook } = await import("@/lib/files/sheets/write");
  const link = document.createElement("a");
  link.href = URL.createObjectURL(new Blob([writeWorkbook(comparisonSheets(outcomes, { ...context, secondsEach }))]));
  link.download = `scenarios-${range.from}.xlsx`;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}
