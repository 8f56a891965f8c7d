import clsx from "clsx";
import { CircleCheck } from "lucide-react";
import { useMemo } from "react";
import { LongList } from "@/components/plan/long-list";
import { useCompany } from "@/components/shell";
import { Badge, EmptyState, type Tone } from "@/components/ui";
import { formatCount, formatMoney } from "@/lib/client/format";
import { type OutsourcingReason, outsourcingReasons } from "@/lib/engine/haulage/reasons";
import { JobHeading, type PanelProps } from "./jobs-panel";
import { useSelection } from "./selection";
import { useIsChanging } from "./store";

const REASONS: Record<OutsourcingReason["kind"], [label: string, tone: Tone]> = {
  price: ["Carrier is cheaper", "good"],
  choice: ["By choice", "accent"],
  busy: ["Trucks are busy", "warn"],
  trailer: ["No trailer", "warn"],
  window: ["Window", "warn"],
  shift: ["Shift", "warn"],
  "no-road": ["No road", "warn"],
  "no-trucks": ["No trucks", "warn"],
};

/** The outsourced jobs, each with its price and the reason. */
export function CarrierPanel({ view, onMove }: PanelProps) {
  const { currency } = useCompany();
  const { problem, plan, evaluation } = view;
  const selected = useSelection(view).job;
  const isChanging = useIsChanging();
  const reasonFor = useMemo(
    () => (isChanging ? undefined : outsourcingReasons(problem, plan, (amount) => formatMoney(amount, currency))),
    [problem, plan, currency, isChanging],
  );
  const tasks = useMemo(() => plan.outsourced.flatMap((id) => view.tasks.get(id) ?? []), [plan, view]);
  if (tasks.length === 0) return <EmptyState icon={CircleCheck} title="Your own trucks do every job" />;
  return (
    <>
      <p className="shrink-0 border-b px-3 py-2 text-muted text-xs">
        {formatCount(tasks.length, "job")} to book with a carrier, for{" "}
        {formatMoney(evaluation.costParts.outsourced, currency)}
      </p>
      <LongList
        label="Outsourced jobs"
        items={tasks}
        keyOf={({ id }) => id}
        heightOf={() => 88}
        reveal={tasks.findIndex(({ id }) => id === selected)}
      >
        {({ id, from, to, outsourcePrice }) => {
          const reason = reasonFor?.(id);
          return (
            <div
              className={clsx(
                "flex flex-col gap-0.5 border-line/60 border-b px-3 pt-1 pb-2 text-xs",
                id === selected && "bg-accent-soft",
              )}
            >
              <JobHeading view={view} job={id} onMove={onMove} />
              <p className="flex justify-between gap-3">
                <span className="min-w-0 break-words">
                  {view.siteName(from)} → {view.siteName(to)}
                </span>
                <span className="pr-2">{formatMoney(outsourcePrice, currency)}</span>
              </p>
              {reason && (
                <p className="break-words text-muted">
                  <Badge tone={REASONS[reason.kind][1]}>{REASONS[reason.kind][0]}</Badge> {reason.text}
                </p>
              )}
            </div>
          );
        }}
      </LongList>
    </>
  );
}
