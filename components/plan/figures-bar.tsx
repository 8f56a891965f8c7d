import { ChevronDown } from "lucide-react";
import type { ReactNode } from "react";
import { boardFor } from "@/components/running-day/use-board";
import { ClearDemoButton } from "@/components/settings/demo";
import { useCompany } from "@/components/shell";
import { Popover, Stat } from "@/components/ui";
import {
  formatCount,
  formatInstant,
  formatKm,
  formatLitres,
  formatMoney,
  formatNumber,
  formatPercent,
} from "@/lib/client/format";
import type { Judged } from "@/lib/domain/edit/draft";
import { penaltiesOf, runningCostOf } from "@/lib/domain/evaluate/figures";
import { confirmedOf } from "@/lib/domain/progress/board";
import { carrierJobsOf } from "@/lib/domain/progress/carrier-jobs";
import { CostBreakdown } from "./cost-breakdown";
import { CostCurve } from "./cost-curve";
import { type Panel, usePlanStore } from "./store";
import { Warnings } from "./warnings";

const CLICKABLE = "-mx-1.5 flex items-end gap-1 rounded-md px-1.5 hover:bg-sunken";

function PanelLink({ panel, children }: { panel: Panel; children: ReactNode }) {
  return (
    <button type="button" className={CLICKABLE} onClick={() => usePlanStore.setState({ panel })}>
      {children}
    </button>
  );
}

function PlanFigures({ view }: { view: Judged }) {
  const { currency } = useCompany();
  const record = usePlanStore((state) => state.record);
  const { totals, summary, costParts } = view.evaluation;
  const confirmed =
    record.facts.length > 0 ? confirmedOf(boardFor(view, record), carrierJobsOf(view, record)) : undefined;
  const penalties = penaltiesOf(costParts);
  const note = penalties >= 0.5 && `+ ${formatMoney(penalties, currency)} in penalties`;
  const cost = (
    <button type="button" className={CLICKABLE}>
      <Stat label="Running cost" value={formatMoney(runningCostOf(costParts), currency)} note={note} />
      <ChevronDown aria-hidden className="mb-0.5 size-3.5 text-muted" />
    </button>
  );
  return (
    <>
      {confirmed?.litres ? (
        <>
          <Stat label="Confirmed" value={formatLitres(confirmed.litres)} />
          <Stat label="Still planned" value={formatLitres(confirmed.dueLitres)} />
        </>
      ) : (
        <Stat
          label="Planned"
          value={formatPercent(totals.ordered > 0 ? totals.delivered / totals.ordered : 1, 1)}
          note={formatLitres(totals.delivered)}
        />
      )}
      {totals.outsourced > 0 && <Stat label="By carrier" value={formatLitres(totals.outsourced)} />}
      <PanelLink panel="shortfall">
        <Stat label="Short" value={formatLitres(totals.short)} tone={totals.short > 0 ? "bad" : "neutral"} />
      </PanelLink>
      <Stat label="Distance" value={formatKm(summary.km)} />
      <Stat label="Trucks" value={formatNumber(summary.trucks)} note={formatCount(summary.trips, "trip")} />
      <PanelLink panel="windows">
        <Stat
          label="Planned on time"
          value={totals.stops > 0 ? formatPercent(totals.onTimeShare) : "–"}
          tone={totals.lateStops > 0 ? "warn" : "neutral"}
        />
      </PanelLink>
      <Popover label="Cost breakdown" trigger={cost}>
        <CostBreakdown evaluation={view.evaluation} />
      </Popover>
    </>
  );
}

function DemandFigures({ view: { problem, evaluation } }: { view: Judged }) {
  return (
    <>
      <Stat label="Ordered" value={formatLitres(evaluation.totals.ordered)} />
      <Stat label="Orders" value={formatNumber(problem.orders.length)} />
      <Stat label="Stations" value={formatNumber(new Set(problem.orders.map((order) => order.station)).size)} />
      <Stat label="Trucks available" value={formatNumber(problem.trucks.length)} />
    </>
  );
}

function SaveStatus() {
  const status = usePlanStore((state) => (state.run ? "running" : state.saving.status));
  const info = usePlanStore((state) => state.info);
  const { timeZone } = useCompany();
  const text = {
    saved: info ? "Saved" : "",
    saving: "Saving…",
    running: "Optimising…",
    failed: "Not saved",
    conflict: "Not saved",
  }[status];
  return (
    <span
      role="status"
      aria-label="Saving"
      title={info && `Last saved by ${info.savedBy}, ${formatInstant(info.savedAt, timeZone)}`}
      className="min-w-10 text-right text-muted text-xs"
    >
      {text}
    </span>
  );
}

export function FiguresBar({ view, hasPlan }: { view: Judged; hasPlan: boolean }) {
  return (
    <section
      aria-label="The day's figures"
      className="flex shrink-0 flex-wrap items-center gap-x-6 gap-y-1.5 border-b bg-surface px-4 py-1.5"
    >
      {hasPlan ? <PlanFigures view={view} /> : <DemandFigures view={view} />}
      <CostCurve />
      <span className="ml-auto flex items-center gap-2">
        <Warnings />
        <ClearDemoButton size="sm" />
        <SaveStatus />
      </span>
    </section>
  );
}
