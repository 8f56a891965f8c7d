import { Clock } from "lucide-react";
import { useMemo } from "react";
import { type Column, EmptyState, Stat, Swatch, Table } from "@/components/ui";
import { formatDuration, formatNumber, formatPercent } from "@/lib/client/format";
import type { Judged } from "@/lib/domain/edit/draft";
import type { DeliveryReport, FuelEvaluation, StopReport } from "@/lib/domain/evaluate/report";
import { select } from "./actions";
import { type Labels, labelsOf } from "./labels";
import { isSameTrip } from "./selection";
import { usePlanStore } from "./store";

interface WindowRow {
  key: string;
  truck: string;
  driver?: string;
  trip: number;
  index: number;
  stop: StopReport;
  delivery: DeliveryReport;
}

/** A row for each stop, or several where its orders have different windows. In order of arrival. */
function rowsOf({ routes }: FuelEvaluation): WindowRow[] {
  const rows = new Map<string, WindowRow>();
  for (const { truck, driver, trips } of routes) {
    for (const [trip, { stops }] of trips.entries()) {
      for (const [index, stop] of stops.entries()) {
        for (const delivery of stop.deliveries) {
          const { earliest, due, latest } = delivery.window ?? {};
          const key = [trip, index, earliest, due, latest, truck.id, driver?.id].join();
          if (!rows.has(key)) rows.set(key, { key, truck: truck.id, driver: driver?.id, trip, index, stop, delivery });
        }
      }
    }
  }
  return [...rows.values()].sort((a, b) => a.stop.arrival - b.stop.arrival);
}

const NONE = <span className="text-muted">–</span>;
/** Lateness is never rounded away to nothing. */
const lateText = (minutes: number) => formatDuration(minutes > 0 ? Math.max(1, minutes) : 0);

function columnsOf(labels: Labels, hasDueTimes: boolean): Column<WindowRow>[] {
  const columns: Column<WindowRow>[] = [
    {
      header: "Stop",
      className: "w-full max-w-0",
      value: ({ stop }) => labels.site(stop.station),
      cell: ({ stop, truck }) => (
        <span className="block py-1" title={labels.site(stop.station)}>
          <span className="line-clamp-2 whitespace-normal break-words font-medium">{labels.site(stop.station)}</span>
          <span className="flex items-center gap-1 text-2xs text-muted">
            <Swatch colour={labels.truckColour(truck)} />
            <span className="truncate">{labels.truck(truck)}</span>
          </span>
        </span>
      ),
    },
    {
      header: "Window",
      className: "whitespace-nowrap",
      value: ({ delivery }) => delivery.window?.latest ?? Number.MAX_VALUE,
      cell: ({ delivery: { window } }) => (
        <>
          <span className={window ? undefined : "text-muted"}>{labels.window(window?.earliest, window?.latest)}</span>
          {window?.due !== undefined && (
            <span className="block text-2xs text-muted">due {labels.clock(window.due)}</span>
          )}
        </>
      ),
    },
    {
      header: "Arrives",
      align: "right",
      value: ({ stop }) => stop.arrival,
      cell: ({ stop }) => labels.clock(stop.arrival),
    },
    {
      header: "Wait",
      align: "right",
      value: ({ stop }) => stop.waitMinutes,
      cell: ({ stop }) => (stop.waitMinutes >= 0.5 ? formatDuration(stop.waitMinutes) : NONE),
    },
    {
      header: "Late",
      align: "right",
      value: ({ delivery }) => delivery.lateMinutes,
      cell: ({ delivery: { lateMinutes } }) =>
        lateMinutes > 0 ? <span className="font-semibold text-bad">{lateText(lateMinutes)}</span> : NONE,
    },
    {
      header: "Satisfied",
      align: "right",
      value: ({ delivery }) => delivery.satisfaction ?? 2,
      cell: ({ delivery: { satisfaction } }) =>
        satisfaction === undefined ? (
          NONE
        ) : (
          <span className={satisfaction < 0.5 ? "text-warn" : undefined}>{formatPercent(satisfaction)}</span>
        ),
    },
  ];
  // An empty column's width is better spent on the stations' names.
  return hasDueTimes ? columns : columns.filter(({ header }) => header !== "Satisfied");
}

export function WindowsPanel({ view: { problem, evaluation } }: { view: Judged }) {
  const selection = usePlanStore((state) => state.selection);
  const rows = useMemo(() => rowsOf(evaluation), [evaluation]);
  const { stops, lateStops, lateMinutes, waitMinutes, satisfaction } = evaluation.totals;
  const hasDueTimes = satisfaction !== undefined;
  const columns = useMemo(() => columnsOf(labelsOf(problem), hasDueTimes), [problem, hasDueTimes]);
  if (rows.length === 0) return <EmptyState icon={Clock} title="No stops are planned yet" />;
  const selected = rows.find((row) => isSameTrip(row, selection) && row.index === selection.stop);
  return (
    <>
      <div className="flex flex-wrap justify-between gap-x-4 border-b px-3 py-2">
        <Stat label="Stops on time" value={formatNumber(stops - lateStops)} note={`of ${formatNumber(stops)}`} />
        <Stat label="Waiting" value={formatDuration(waitMinutes)} />
        <Stat label="Lateness" value={lateText(lateMinutes)} tone={lateMinutes > 0 ? "bad" : "neutral"} />
        <Stat
          label="Satisfaction"
          value={satisfaction === undefined ? "–" : formatPercent(satisfaction)}
          note={satisfaction === undefined && "no due times"}
        />
      </div>
      <Table
        dense
        label="Time windows"
        rows={rows}
        columns={columns}
        rowKey={(row) => row.key}
        selected={selected?.key}
        onRowClick={({ truck, driver, trip, delivery }) => select({ truck, driver, trip, order: delivery.order })}
      />
    </>
  );
}
