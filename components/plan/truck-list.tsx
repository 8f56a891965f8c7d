import clsx from "clsx";
import { memo, useMemo } from "react";
import { Swatch } from "@/components/ui";
import { formatCount, formatKm, formatLitres, formatPercent, formatTime } from "@/lib/client/format";
import type { Judged } from "@/lib/domain/edit/draft";
import { sum } from "@/lib/domain/evaluate/context";
import type { RouteReport } from "@/lib/domain/evaluate/report";
import type { Truck } from "@/lib/domain/model/fuel";
import { select } from "./actions";
import { DropZone } from "./dragging";
import { type Labels, labelsOf } from "./labels";
import { spanAt } from "./load-levels";
import { LongList } from "./long-list";
import { ActionsMenu } from "./menus";
import { usePlanStore } from "./store";
import { LoadBar } from "./tanker";
import { spanText } from "./timeline-rows";
import { TruckMarks } from "./truck-marks";

function statusOf(route: RouteReport, labels: Labels, time?: number): string {
  if (time === undefined) {
    const stops = sum(route.trips, (trip) => trip.stops.length);
    return `${formatLitres(route.litres)} · ${formatCount(stops, "stop")} · ${formatKm(route.km)}`;
  }
  const span = spanAt(route, time);
  if (span) return spanText(span, labels);
  return time < route.start ? `Starts at ${formatTime(route.start)}` : `Back since ${formatTime(route.end)}`;
}

const TruckRow = memo(function TruckRow({
  labels,
  truck,
  route,
}: {
  labels: Labels;
  truck: Truck;
  route?: RouteReport;
}) {
  const isSelected = usePlanStore((state) => state.selection.truck === truck.id);
  const isDragging = usePlanStore((state) => state.dragged !== undefined);
  const time = usePlanStore((state) => state.time);
  return (
    <div
      className={clsx("group relative border-line/60 border-b", isSelected ? "bg-accent-soft" : "hover:bg-sunken/60")}
    >
      <button
        type="button"
        aria-pressed={isSelected}
        onClick={() => select(isSelected ? {} : { truck: truck.id })}
        className="flex w-full flex-col gap-0.5 px-3 py-1.5 text-left"
      >
        <span className={clsx("flex w-full items-center gap-1.5", route && "pr-5")}>
          <Swatch colour={labels.truckColour(truck.id)} />
          <span className={clsx("truncate font-medium", !route && "text-muted")}>{labels.truck(truck.id)}</span>
          <TruckMarks truck={truck.id} />{" "}
          <span className="ml-auto whitespace-nowrap text-2xs text-muted">
            {route ? `${formatPercent(route.fill)} full` : "Not used"}
          </span>
        </span>{" "}
        {route && (
          <>
            <span className="flex w-full gap-1.5">
              {route.trips.map((trip) => (
                <LoadBar key={trip.start} trip={trip} labels={labels} time={time} />
              ))}
            </span>
            <span className="w-full truncate text-2xs text-muted">{statusOf(route, labels, time)}</span>
          </>
        )}
      </button>
      {route && (
        <span className="absolute top-1 right-1 flex">
          <ActionsMenu name={labels.truck(truck.id)} kind="truck" truck={truck.id} />
        </span>
      )}
      {isDragging && (
        <DropZone
          zone={{ kind: "truck", truck }}
          className="inset-0 ring-accent ring-inset data-over:bg-accent/10 data-over:ring-1"
        />
      )}
    </div>
  );
});

export function TruckList({ view, className }: { view: Judged; className?: string }) {
  const { problem, evaluation } = view;
  const selected = usePlanStore((state) => state.selection.truck);
  const routes = useMemo(() => new Map(evaluation.routes.map((route) => [route.truck.id, route])), [evaluation]);
  const labels = labelsOf(problem);
  return (
    <section aria-label="Trucks" className={clsx("flex min-h-0 min-w-0 flex-col bg-surface", className)}>
      <div className="flex h-9 shrink-0 items-center justify-between border-b px-3">
        <h2 className="font-medium">Trucks</h2>
        <span className="text-2xs text-muted">
          {evaluation.summary.trucks} of {problem.trucks.length} used
        </span>
      </div>
      <LongList
        label="Trucks"
        items={problem.trucks}
        keyOf={(truck) => truck.id}
        heightOf={(truck) => (routes.has(truck.id) ? 61 : 33)}
        reveal={problem.trucks.findIndex((truck) => truck.id === selected)}
      >
        {(truck) => <TruckRow labels={labels} truck={truck} route={routes.get(truck.id)} />}
      </LongList>
      <ul aria-label="Products" className="flex flex-wrap gap-x-3 border-t px-3 py-1.5 text-2xs text-muted">
        {problem.products.map(({ id }) => (
          <li key={id} className="flex items-center gap-1">
            <Swatch square colour={labels.productColour(id)} />
            {labels.product(id)}
          </li>
        ))}
      </ul>
    </section>
  );
}
