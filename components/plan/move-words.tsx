import { CircleAlert } from "lucide-react";
import { useCompany } from "@/components/shell";
import { formatChange, formatCount, formatKm, formatLitres, formatMoney } from "@/lib/client/format";
import type { Judged } from "@/lib/domain/edit/draft";
import { routeOf } from "@/lib/domain/edit/draft";
import type { Outcome, Source, Target } from "@/lib/domain/edit/move";
import { contextOf } from "@/lib/domain/evaluate/context";
import { penaltiesOf, runningCostOf } from "@/lib/domain/evaluate/figures";
import { labelsOf } from "./labels";
import { usePlanStore, viewOf } from "./store";

export function sourceText({ problem, plan }: Judged, source: Source): string {
  const labels = labelsOf(problem);
  if (source.kind === "trip") return `${labels.route(source)}, trip ${source.trip + 1}`;
  if (source.kind === "stop")
    return labels.site(routeOf(plan, source.truck)?.trips[source.trip]?.stops[source.stop]?.station ?? "");
  const order = contextOf(problem).orders.get(source.order);
  return order ? `${labels.site(order.station)}, ${labels.product(order.product)}` : source.order;
}

/** A place within its truck's day, such as "Trip 2, after Bedok". */
export function slotText({ problem, plan }: Judged, target: Target): string {
  if (target.kind === "out") return "Out of the plan";
  const trips = routeOf(plan, target.truck)?.trips ?? [];
  if (target.kind === "new-trip") {
    if (trips.length === 0) return "A new trip";
    return target.before === 0 ? "A new first trip" : `A new trip after trip ${target.before}`;
  }
  const previous = trips[target.trip].stops[target.before - 1];
  return `Trip ${target.trip + 1}, ${previous ? `after ${labelsOf(problem).site(previous.station)}` : "first stop"}`;
}

export function targetText(view: Judged, target: Target): string {
  const slot = slotText(view, target);
  return target.kind === "out" ? slot : `${labelsOf(view.problem).route(target)} · ${slot}`;
}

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
