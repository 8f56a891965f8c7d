import { useMemo } from "react";
import { useCompany } from "@/components/shell";
import { Progress, Stat } from "@/components/ui";
import {
  formatChange,
  formatCostPer1000,
  formatCount,
  formatLitres,
  formatMoney,
  formatNumber,
} from "@/lib/client/format";
import { useWeek } from "@/lib/client/week/session";
import { thousandText } from "@/lib/domain/model/words";
import { weekFiguresOf } from "@/lib/engine/studies/week-study";
import type { Board } from "./rows";

/** The week in figures, and what the last step did to them. */
export function Figures({ board: { evaluation, isPlanned } }: { board: Board }) {
  const { currency } = useCompany();
  const { run, news, saving } = useWeek();
  const { running, litres, trips, stops, shortLitres } = useMemo(() => weekFiguresOf(evaluation), [evaluation]);
  const dry = evaluation.tanks.filter(({ dryAt }) => dryAt !== undefined).length;
  const money = (amount: number) => formatMoney(amount, currency);
  const { cost, unserved = 0 } = news ?? {};
  const effects = [
    cost !== undefined && `running cost ${formatChange(cost, money)}`,
    Math.abs(unserved) >= 1 && `${formatLitres(Math.abs(unserved))} ${unserved > 0 ? "more" : "less"} unsold or short`,
  ].filter(Boolean);
  return (
    <div className="flex min-h-9 shrink-0 flex-wrap items-center gap-x-7 gap-y-2">
      {isPlanned ? (
        <>
          <Stat label="Tanks that run dry" value={dry === 0 ? "None" : formatNumber(dry)} tone={dry ? "bad" : "good"} />
          {shortLitres >= 1 && <Stat label="Short" value={formatLitres(shortLitres)} tone="bad" />}
          <Stat label="Running cost" value={money(running)} />
          <Stat label={`Per ${thousandText()}`} value={formatCostPer1000((1000 * running) / litres, currency)} />
          <Stat
            label="Planned"
            value={formatLitres(litres)}
            note={`${formatCount(trips, "trip")}, ${formatCount(stops, "stop")}`}
          />
        </>
      ) : (
        <p>
          <span className="font-medium">Not planned yet.</span>{" "}
          <span className="text-muted">With no deliveries, {formatCount(dry, "tank")} would run dry.</span>
        </p>
      )}
      <div role="status" className="min-w-48 flex-1 text-muted text-xs lg:text-right" data-saving={saving}>
        {run ? `${run.label}…` : [news?.label, effects.join(", ")].filter(Boolean).join(": ")}
        {run?.stop && <Progress label={run.label} value={run.spent} className="mt-1 max-w-64 lg:ml-auto" />}
      </div>
    </div>
  );
}
