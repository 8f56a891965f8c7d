import { CircleAlert } from "lucide-react";
import { useCompany } from "@/components/shell";
import { formatChange, formatCount, formatKm, formatLitres, formatMoney } from "@/lib/client/format";
import type { Outcome } from "@/lib/domain/edit/move";
import { penaltiesOf, runningCostOf } from "@/lib/domain/evaluate/figures";
import { usePlanStore, viewOf } from "./store";

/** What a change would cost, or which rule it breaks. */
export function Verdict({ outcome }: { outcome: Outcome }) {
  const { currency } = useCompany();
  const { km, shortLitres, breaks, after } = outcome;
  const was = usePlanStore(viewOf)?.evaluation.costParts ?? after.evaluation.costParts;
  const cost = runningCostOf(after.evaluation.costParts) - runningCostOf(was);
  const penalties = penaltiesOf(after.evaluation.costParts) - penaltiesOf(was);
  const fuel = after.evaluation.costParts.fuel - was.fuel;
  const money = (amount: number) => formatMoney(amount, currency);
  if (breaks.length > 0) {
    return (
      <span className="flex gap-1.5 text-bad text-xs">
        <CircleAlert aria-hidden className="mt-px size-3.5 shrink-0" />
        <span>
          <b className="font-semibold">Breaks a rule.</b> {breaks[0].message}
          {breaks.length > 1 && ` And ${formatCount(breaks.length - 1, "other")}.`}
        </span>
      </span>
    );
  }
  return (
    <span className="block text-muted text-xs">
      <b className={`font-semibold ${cost < 0 ? "text-good" : "text-ink"}`}>Running cost {formatChange(cost, money)}</b>
      {` · ${formatChange(km, formatKm)}`}
      {shortLitres !== 0 && ` · ${formatLitres(Math.abs(shortLitres))} ${shortLitres > 0 ? "more" : "less"} short`}
      {Math.abs(fuel) >= 0.005 && ` · fuel ${formatChange(fuel, money)}`}
      {Math.abs(penalties) >= 0.005 && ` · penalties ${formatChange(penalties, money)}`}
    </span>
  );
}
