import type { ClashTerms } from "@/components/plans/saving-banner";
import { changeText } from "@/components/publish/comparison";
import { formatKm, formatLitres, formatMoney, formatNumber } from "@/lib/client/format";
import type { Judged } from "@/lib/domain/edit/draft";
import { comparePlans } from "@/lib/domain/evaluate/compare";
import { runningCostOf } from "@/lib/domain/evaluate/figures";
import { withFacts } from "./store";

export const FUEL_CLASH: ClashTerms<Judged> = {
  draftOf: withFacts,
  changes(base, plan) {
    const changes = comparePlans(base, plan);
    const told = changes.filter(({ change }) => change !== "time");
    return (told.length > 0 ? told : changes).map(changeText);
  },
  figures: ({ evaluation: { costParts, totals, summary, broken } }, currency) => ({
    "Running cost": formatMoney(runningCostOf(costParts), currency),
    Short: formatLitres(totals.short),
    Distance: formatKm(summary.km),
    Trucks: formatNumber(summary.trucks),
    "Broken rules": formatNumber(broken.length),
  }),
};
