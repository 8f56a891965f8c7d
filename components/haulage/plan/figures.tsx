import { ChevronDown } from "lucide-react";
import { Fragment } from "react";
import { PlanStatus } from "@/components/plans/plan-status";
import { useCompany } from "@/components/shell";
import { DistancesUsed } from "@/components/travel/distances-used";
import { Popover, Progress, Stat } from "@/components/ui";
import { formatKm, formatMoney, formatNumber, formatPercent } from "@/lib/client/format";
import type { View } from "../view";
import { showPanel } from "./selection";
import { useDayState } from "./store";

const CLICKABLE = "-mx-1.5 flex items-end gap-1 rounded-md px-1.5 hover:bg-sunken";
const COST_PARTS = [
  ["fixed", "Trucks' fixed cost"],
  ["distance", "Driving"],
  ["own", "Own cost of jobs"],
  ["outsourced", "Carriers"],
] as const;
const SAVING_WORDS = { saved: "Saved", saving: "Saving…", failed: "Not saved", conflict: "Not saved" };

function PlanFigures({ view: { problem, plan, evaluation } }: { view: View }) {
  const { currency } = useCompany();
  const { summary, costParts, routes } = evaluation;
  const loadedKm = routes.reduce((sum, route) => sum + route.loadedKm, 0);
  const cost = (
    <button type="button" className={CLICKABLE}>
      <Stat label="Cost" value={formatMoney(summary.cost, currency)} />
      <ChevronDown aria-hidden className="mb-0.5 size-3.5 text-muted" />
    </button>
  );
  return (
    <>
      <Stat
        label="Own fleet"
        value={formatNumber(problem.tasks.length - plan.outsourced.length)}
        note={`of ${formatNumber(problem.tasks.length)}`}
      />
      <button type="button" className={CLICKABLE} onClick={() => showPanel("carrier")}>
        <Stat label="By carrier" value={formatNumber(plan.outsourced.length)} />
      </button>
      <button type="button" className={CLICKABLE} onClick={() => showPanel("fleet")}>
        <Stat label="Trucks" value={formatNumber(summary.trucks)} />
      </button>
      <Stat
        label="Distance"
        value={formatKm(summary.km)}
        note={summary.km > 0 && `${formatPercent(loadedKm / summary.km)} with a container`}
      />
      <Popover label="Cost breakdown" trigger={cost}>
        <dl className="grid grid-cols-[1fr_auto] gap-x-6 gap-y-1">
          {COST_PARTS.map(([part, label]) => (
            <Fragment key={part}>
              <dt className="text-muted">{label}</dt>
              <dd className="text-right">{formatMoney(costParts[part], currency)}</dd>
            </Fragment>
          ))}
        </dl>
      </Popover>
    </>
  );
}

export function Figures({ view, hasPlan }: { view: View; hasPlan: boolean }) {
  const spent = useDayState((state) => state.run && (state.spent ?? 0));
  const info = useDayState((state) => state.info);
  const status = useDayState(({ saving }) => saving.status);
  return (
    <section aria-label="The day's figures" className="flex flex-1 basis-96 flex-wrap items-center gap-x-6 gap-y-1.5">
      {hasPlan ? (
        <PlanFigures view={view} />
      ) : (
        <>
          <Stat label="Jobs" value={formatNumber(view.problem.tasks.length)} />
          <Stat label="Trucks available" value={formatNumber(view.problem.trucks.length)} />
        </>
      )}
      <span className="ml-auto flex items-center gap-2">
        <DistancesUsed travel={view.problem.travel} />
        {spent !== undefined ? (
          <Progress label="Optimising" value={spent} className="w-20" />
        ) : (
          info && <PlanStatus info={info} />
        )}
        <span role="status" aria-label="Saving" className="text-muted text-xs">
          {spent !== undefined ? "Optimising…" : hasPlan && SAVING_WORDS[status]}
        </span>
      </span>
    </section>
  );
}
