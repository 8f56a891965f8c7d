import clsx from "clsx";
import { type ReactNode, useMemo } from "react";
import { type MapPoint, type MapRoute, type MapVehicle, RouteMap } from "@/components/map";
import { pairsOf, pointAlong } from "@/components/map/geometry";
import { useRoadShapes } from "@/components/travel/use-road-shapes";
import { Swatch } from "@/components/ui";
import { formatTime } from "@/lib/client/format";
import { moveOfType } from "@/lib/domain/model/haulage-task-types";
import { nameOf } from "@/lib/domain/model/words";
import { describeCall, trailerName, type View } from "../view";
import { type Selection, select, useSelection } from "./selection";
import { useDayState, useIsChanging } from "./store";

const CALLS_IN_POPUP = 8;
const CARRIER_COLOUR = "#74829c";

/** Each call with the two ends of the drive that leads to it. */
function drivesOf({ problem, evaluation, sites }: View) {
  const terminals = new Map(problem.trucks.map(({ id, terminal }) => [id, terminal]));
  return evaluation.routes.flatMap(({ truck, calls }) =>
    calls.map((call, index) => {
      const ends = [calls[index - 1]?.site ?? terminals.get(truck), call.site];
      return { truck, call, ends: pairsOf(ends.map((id) => sites.get(id ?? "") ?? {})) };
    }),
  );
}

/** The bases, and the ports and depots, which the types of the day's tasks tell from customers. */
function hubsOf({ problem }: View): Set<string> {
  const ends = problem.tasks.flatMap(({ type, from, to }) => {
    const move = moveOfType(type);
    return move ? [...(move.from === "customer" ? [] : [from]), ...(move.to.includes("customer") ? [] : [to])] : [];
  });
  return new Set([...problem.trucks.map(({ terminal }) => terminal), ...ends]);
}

function pointsOf(view: View, { truck = "", job = "", site: selected }: Selection): MapPoint[] {
  const hubs = hubsOf(view);
  const calls = view.routes.get(truck)?.calls ?? [];
  const task = view.tasks.get(job);
  const inFocus = new Set([...calls.map(({ site }) => site), task?.from, task?.to]);
  return view.problem.sites.map((site) => {
    const first = calls.findIndex((call) => call.site === site.id);
    return {
      id: site.id,
      name: nameOf(site),
      position: site,
      kind: site.trailers ? "exchange" : hubs.has(site.id) ? "terminal" : "station",
      selected: site.id === selected,
      dimmed: (calls.length > 0 || task !== undefined) && !inFocus.has(site.id),
      ...(first >= 0 && { text: String(first + 1), colour: view.colourOf(truck) }),
    };
  });
}

function SitePopup({ view, site, truck }: { view: View; site: string; truck?: string }) {
  const trailers = view.sites.get(site)?.trailers;
  const calls = view.evaluation.routes
    .filter((route) => (truck ?? route.truck) === route.truck)
    .flatMap((route) => route.calls.filter((call) => call.site === site).map((call) => ({ truck: route.truck, call })))
    .sort((a, b) => a.call.start - b.call.start);
  const stock = Object.entries(trailers ?? {}).map(([type, count]) => `${count} × ${trailerName(type)}`);
  return (
    <div className="flex flex-col gap-1">
      <p className="break-words font-semibold text-sm">{view.siteName(site)}</p>
      {trailers && <p className="text-muted">Opens with {stock.join(" and ") || "no trailers"}</p>}
      {calls.slice(0, CALLS_IN_POPUP).map(({ truck, call }) => (
        <p key={`${truck} ${call.kind} ${call.task}`} className="flex items-center gap-1.5 whitespace-nowrap">
          {formatTime(call.start)} <Swatch colour={view.colourOf(truck)} /> {view.truckName(truck)}
          <span className="text-muted">{describeCall(call)}</span>
        </p>
      ))}
      {calls.length > CALLS_IN_POPUP && <p className="text-muted">and {calls.length - CALLS_IN_POPUP} more calls</p>}
    </div>
  );
}

function Legend() {
  const item = "flex items-center gap-1";
  return (
    <p className="absolute top-2 left-2 z-1 flex max-w-[calc(100%-4rem)] flex-wrap gap-x-2.5 rounded-md border bg-surface/95 px-2 py-0.5 text-2xs text-muted">
      <span className={item}>
        <span className="size-2.5 rounded-xs bg-ink" /> Port or depot
      </span>
      <span className={item}>
        <span className="size-2 rotate-45 bg-ink" /> Exchange point
      </span>
      <span className={item}>
        <span className="w-3.5 border-muted border-t-2" /> With a container
      </span>
      <span className={item}>
        <span className="w-3.5 border-muted border-t-2 border-dashed" /> Without
      </span>
    </p>
  );
}

export function RoutesMap({
  view,
  time,
  className,
  children,
}: {
  view: View;
  time?: number;
  className?: string;
  children?: ReactNode;
}) {
  const selection = useSelection(view);
  const day = useDayState((state) => state.day);
  const isChanging = useIsChanging();
  const drives = useMemo(() => drivesOf(view).filter(({ ends }) => ends.length === 2), [view]);
  const along = useRoadShapes(useMemo(() => (isChanging ? [] : drives.map(({ ends }) => ends)), [drives, isChanging]));
  const points = useMemo(() => pointsOf(view, selection), [view, selection]);

  const routes = useMemo(() => {
    const { truck, job } = selection;
    const lines = drives.map(
      ({ truck: id, call, ends }): MapRoute => ({
        id,
        colour: view.colourOf(id),
        path: along(ends[0], ends[1]),
        dashed: call.kind !== "delivery",
        dimmed: (truck ?? job) !== undefined && truck !== id,
        selected: truck === id && (job === undefined || job === call.task),
      }),
    );
    const outsourced = truck === undefined ? view.tasks.get(job ?? "") : undefined;
    if (!outsourced) return lines;
    const path = [outsourced.from, outsourced.to].map((id) => view.sites.get(id) ?? {});
    return [...lines, { id: "", colour: CARRIER_COLOUR, path, selected: true }];
  }, [view, drives, selection, along]);

  const vehicles = useMemo(() => {
    if (time === undefined) return [];
    const isPlane = view.problem.sites[0]?.lat === undefined;
    return drives
      .filter(({ call }) => call.left <= time && time < call.end)
      .map(({ truck, call, ends }): MapVehicle => {
        const share = time >= call.arrival ? 1 : (time - call.left) / (call.arrival - call.left);
        const [lat, lon] = pointAlong(along(ends[0], ends[1]), share) ?? ends[1];
        return {
          name: view.truckName(truck),
          colour: view.colourOf(truck),
          position: isPlane ? { x: lon, y: lat } : { lat, lon },
        };
      });
  }, [view, drives, time, along]);

  return (
    <RouteMap
      label="Map"
      fitKey={day}
      routes={routes}
      points={points}
      vehicles={vehicles}
      onPointClick={(site) => select({ ...selection, site })}
      onRouteClick={(truck) => select({ truck })}
      onMapClick={() => select({})}
      popup={(site) => <SitePopup view={view} site={site} truck={selection.truck} />}
      className={clsx("min-h-0", className)}
    >
      <Legend />
      {children}
    </RouteMap>
  );
}
