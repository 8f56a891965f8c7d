import clsx from "clsx";
import { memo, useMemo } from "react";
import { Swatch } from "@/components/ui";
import { formatCount, formatKm, formatLitres, formatPercent } from "@/lib/client/format";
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
import { routesByTruck } from "./selection";
import { usePlanStore } from "./store";
import { LoadBar } from "./tanker";
import { spanText } from "./timeline-rows";
import { TruckMarks } from "./truck-marks";

function statusOf(routes: RouteReport[], labels: Labels, time?: number): string {
  if (time === undefined) {
    const stops = sum(
      routes.flatMap(({ trips }) => trips),
      (trip) => trip.stops.length,
    );
    return `${formatLitres(sum(routes, ({ litres }) => litres))} · ${formatCount(stops, "stop")} · ${formatKm(sum(routes, ({ km }) => km))}`;
  }
  const route = routes.find(({ end }) => time < end) ?? routes[routes.length - 1];
  const span = spanAt(route, time);
  if (span) return spanText(span, labels);
  return time < route.start ? `Starts at ${labels.clock(route.start)}` : `Back since ${labels.clock(route.end)}`;
}

type RowProps = { labels: Labels; truck: Truck; routes: RouteReport[] };

const isSameRow = (a: RowProps, b: RowProps) =>
  a.labels === b.labels &&
  a.truck === b.truck &&
  a.routes.length === b.routes.length &&
  a.routes.every((route, index) => route === b.routes[index]);

const TruckRow = memo(function TruckRow({ labels, truck, routes }: RowProps) {
  const route = routes.at(0);
  const fill = sum(routes, ({ litres }) => litres) / (sum(routes, ({ capacity }) => capacity) || 1);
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
            {route ? `${formatPercent(fill)} full` : "Not used"}
          </span>
        </span>{" "}
        {route && (
          <>
            <span className="flex w-full gap-1.5">
              {routes
                .flatMap(({ trips }) => trips)
                .map((trip) => (
                  <LoadBar key={trip.start} trip={trip} labels={labels} time={time} />
                ))}
            </span>
            <span className="w-full truncate text-2xs text-muted">{statusOf(routes, labels, time)}</span>
            {route.driver && (
              <span className="w-full truncate text-2xs">
                {routes.map(({ driver }) => labels.driver(driver?.id ?? "")).join(", then ")}
              </span>
            )}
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
}, isSameRow);

export function TruckList({ view, className }: { view: Judged; className?: string }) {
  const { problem, evaluation } = view;
  const selected = usePlanStore((state) => state.selection.truck);
  const routes = useMemo(() => routesByTruck(evaluation), [evaluation]);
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
        heightOf={(truck) => (routes.has(truck.id) ? (problem.drivers ? 79 : 61) : 33)}
        reveal={problem.trucks.findIndex((truck) => truck.id === selected)}
      >
        {(truck) => <TruckRow labels={labels} truck={truck} routes={routes.get(truck.id) ?? []} />}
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
