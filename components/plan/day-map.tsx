import clsx from "clsx";
import { CircleMinus } from "lucide-react";
import { type ReactNode, useMemo } from "react";
import { type MapVehicle, RouteMap } from "@/components/map";
import { pairOf, pointAlong } from "@/components/map/geometry";
import { type Along, planPoints, planRoutes, tripPaths } from "@/components/map/plan-drawing";
import { DistancesUsed } from "@/components/travel/distances-used";
import { useRoadShapes } from "@/components/travel/use-road-shapes";
import { Swatch } from "@/components/ui";
import { formatLitres } from "@/lib/client/format";
import type { Judged } from "@/lib/domain/edit/draft";
import { contextOf } from "@/lib/domain/evaluate/context";
import { select } from "./actions";
import { DropZone } from "./dragging";
import { labelsOf } from "./labels";
import { shareDone, spanAt } from "./load-levels";
import { usePlanStore } from "./store";

/** Where each truck that is at work stands at a time of day. */
function vehiclesAt({ problem, evaluation }: Judged, time: number, along: Along): MapVehicle[] {
  const context = contextOf(problem);
  const labels = labelsOf(problem);
  const isPlane = problem.sites[0]?.lat === undefined;
  return evaluation.routes.flatMap((route) => {
    const span = spanAt(route, time);
    const to = span && pairOf(context.site(span.site));
    if (!span || !to) return [];
    const from = span.leg && pairOf(context.site(span.leg.origin));
    const [first, last] = span.leg?.share ?? [1, 1];
    const [lat, lon] =
      (from && pointAlong(along(from, to), first + (last - first) * shareDone(span.from, span.to, time))) ?? to;
    const { id } = route.truck;
    return {
      name: labels.truck(id),
      colour: labels.truckColour(id),
      position: isPlane ? { x: lon, y: lat } : { lat, lon },
    };
  });
}

function StationPopup({ view, station }: { view: Judged; station: string }) {
  const labels = labelsOf(view.problem);
  const orders = view.evaluation.orders.filter(({ order }) => order.station === station);
  return (
    <div className="flex flex-col gap-1">
      <p className="break-words font-semibold text-sm">{labels.site(station)}</p>
      {orders.length === 0 && (
        <p className="text-muted">
          {contextOf(view.problem).site(station).supply?.length === 0 ? "No fuel here" : "Terminal"}
        </p>
      )}
      {orders.map(({ order, ordered, short, status, visits }) => (
        <div key={order.id}>
          <p className="flex items-center gap-1.5 whitespace-nowrap">
            <Swatch square colour={labels.productColour(order.product)} />
            {labels.product(order.product)} · {formatLitres(ordered)}
            {order.window && (
              <span className="text-muted">{labels.window(order.window.earliest, order.window.latest)}</span>
            )}
          </p>
          <p className="pl-4 text-muted">
            {status === "outsourced" && "By carrier"}
            {visits.map(({ truck, start }) => `${labels.truck(truck)} at ${labels.clock(start)}`).join(", ")}{" "}
            {short > 0 && <b className="font-semibold text-bad">{formatLitres(short)} short</b>}
          </p>
        </div>
      ))}
    </div>
  );
}

function OutZone() {
  const isPlanned = usePlanStore(({ dragged }) => dragged !== undefined && dragged.kind !== "order");
  if (!isPlanned) return null;
  return (
    <DropZone
      zone={{ kind: "out" }}
      className={clsx(
        "inset-x-12 top-3 flex h-14 items-center justify-center gap-2 rounded-lg border border-bad",
        "border-dashed bg-surface/95 font-medium text-bad data-over:border-solid data-over:bg-bad-soft",
      )}
    >
      <CircleMinus aria-hidden className="size-4" />
      Drop here to take it out of the plan
    </DropZone>
  );
}

function Legend() {
  const item = "flex items-center gap-1";
  return (
    <p className="absolute top-2 left-2 z-1 flex gap-2.5 rounded-md border bg-surface/95 px-2 py-0.5 text-2xs text-muted">
      <span className={item}>
        <span className="size-2.5 rounded-xs bg-ink" /> Terminal
      </span>
      <span className={item}>
        <span className="size-2.5 rounded-full border-2 border-bad" /> Short
      </span>
      <span className={item}>
        <span className="w-3.5 border-muted border-t-2 border-dashed" /> Every second trip
      </span>
    </p>
  );
}

export function DayMap({ view, className, children }: { view: Judged; className?: string; children?: ReactNode }) {
  const { problem, evaluation } = view;
  const day = usePlanStore((state) => state.day);
  const selection = usePlanStore((state) => state.selection);
  const time = usePlanStore((state) => state.time);
  const isRunning = usePlanStore((state) => state.run !== undefined);
  const hasPlan = usePlanStore((state) => state.shown !== undefined);
  const paths = useMemo(
    () => (isRunning ? [] : tripPaths(problem, evaluation).map(({ path }) => path)),
    [problem, evaluation, isRunning],
  );
  const along = useRoadShapes(paths);
  const routes = useMemo(
    () => planRoutes(problem, evaluation, selection, along),
    [problem, evaluation, selection, along],
  );
  const points = useMemo(
    () => planPoints(problem, evaluation, selection, hasPlan),
    [problem, evaluation, selection, hasPlan],
  );
  const vehicles = useMemo(() => (time === undefined ? [] : vehiclesAt(view, time, along)), [view, time, along]);
  return (
    <RouteMap
      label="Map"
      fitKey={day}
      routes={routes}
      points={points}
      vehicles={vehicles}
      onPointClick={(station) => select({ truck: selection.truck, station })}
      onRouteClick={(truck) => select({ truck })}
      onMapClick={() => select({})}
      popup={(station) => <StationPopup view={view} station={station} />}
      className={clsx("min-h-0", className)}
    >
      {hasPlan && <Legend />}
      <span className="absolute bottom-9 left-2 z-1 flex rounded-md border bg-surface/95 px-1.5 py-0.5 sm:bottom-5">
        <DistancesUsed travel={problem.travel} />
      </span>
      <OutZone />
      {children}
    </RouteMap>
  );
}
