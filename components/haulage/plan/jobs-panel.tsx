import clsx from "clsx";
import { Repeat } from "lucide-react";
import { useMemo } from "react";
import { LongList } from "@/components/plan/long-list";
import { Button, EmptyState, Swatch } from "@/components/ui";
import { formatDuration, formatTime, formatWindow } from "@/lib/client/format";
import type { Call } from "@/lib/domain/evaluate/haulage/types";
import { describeCall, describeTask, type View, windowOf } from "../view";
import { select, useSelection } from "./selection";

export interface PanelProps {
  view: View;
  /** Opens the choice of trucks for a job. None while the plan cannot be changed. */
  onMove?(job: string): void;
}

/** A job's name and kind, which select it, and the button that moves it. */
export function JobHeading({ view, job, onMove }: PanelProps & { job: string }) {
  const task = view.tasks.get(job);
  const truck = view.truckOf.get(job);
  const isSelected = useSelection(view).job === job;
  return (
    <div className="flex items-center gap-2">
      <button
        type="button"
        aria-pressed={isSelected}
        onClick={() => select(isSelected ? { truck } : { job })}
        className="flex h-6 min-w-0 flex-1 items-center gap-1.5 text-left"
      >
        {truck !== undefined && (
          <>
            <Swatch colour={view.colourOf(truck)} />
            <span className="max-w-20 shrink-0 truncate text-muted">{view.truckName(truck)}</span>{" "}
          </>
        )}
        <span className="truncate font-medium text-sm">{view.jobName(job)}</span>{" "}
        <span className="truncate text-muted">{task && describeTask(task)}</span>
      </button>
      {onMove && (
        <Button size="sm" variant="ghost" aria-label={`Move ${view.jobName(job)}`} onClick={() => onMove(job)}>
          Move…
        </Button>
      )}
    </div>
  );
}

function CallLine({ view, call }: { view: View; call: Call }) {
  const window = windowOf(view, call);
  const wait = call.start - call.arrival;
  const notes = [window && `Window ${formatWindow(...window)}`, wait >= 1 && `Waits ${formatDuration(wait)}`].filter(
    Boolean,
  );
  return (
    <p className="grid grid-cols-[auto_minmax(0,1fr)] gap-x-2 pl-4 twelve-hour:grid-cols-[minmax(3.4rem,auto)_minmax(0,1fr)]">
      <span>{formatTime(call.start)}</span>
      <span className="break-words">
        {call.kind === "exchange" && <Repeat aria-hidden className="mr-1 inline size-3 text-accent" />}
        {view.siteName(call.site)} <span className="text-muted">· {describeCall(call)}</span>
        {notes.length > 0 && <span className="block text-muted">{notes.join(" · ")}</span>}
      </span>
    </p>
  );
}

/** The own fleet's jobs, truck by truck: all of them, or those of the selected truck. */
export function JobsPanel({ view, onMove }: PanelProps) {
  const { truck, job: selected } = useSelection(view);
  const jobs = useMemo(
    () =>
      view.plan.routes
        .filter((route) => (truck ?? route.truck) === route.truck)
        .flatMap((route) => {
          const calls = view.routes.get(route.truck)?.calls ?? [];
          return route.jobs.map(({ task }) => ({ job: task, calls: calls.filter((call) => call.task === task) }));
        }),
    [view, truck],
  );
  if (jobs.length === 0)
    return <EmptyState title="No truck has a job">Every job goes to a carrier. The Carrier tab says why.</EmptyState>;
  return (
    <>
      {truck !== undefined && (
        <p className="flex shrink-0 items-center justify-between border-b px-3 py-1 text-muted text-xs">
          <span className="truncate">Only the jobs of {view.truckName(truck)}</span>
          <Button size="sm" variant="ghost" onClick={() => select({})}>
            Show all
          </Button>
        </p>
      )}
      <LongList
        label="Planned jobs"
        items={jobs}
        keyOf={({ job }) => job}
        heightOf={({ calls }) => 36 + 16 * calls.length}
        reveal={jobs.findIndex(({ job }) => job === selected)}
      >
        {({ job, calls }) => (
          <div className={clsx("border-line/60 border-b px-3 pt-1 pb-2 text-xs", job === selected && "bg-accent-soft")}>
            <JobHeading view={view} job={job} onMove={onMove} />
            {calls.map((call) => (
              <CallLine key={call.kind} view={view} call={call} />
            ))}
          </div>
        )}
      </LongList>
    </>
  );
}
